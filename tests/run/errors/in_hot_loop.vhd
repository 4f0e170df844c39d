-- A check that fails after its loop has moved to machine code still shows its values.
-- status: 1
-- stderr: index 50001 is outside 1 to 50000
-- stderr: list(i) := i;
entity tb is
end;

architecture bench of tb is
begin
  process
    variable list : integer_vector(1 to 50000);
    variable i    : natural;
  begin
    loop
      i := i + 1;
      list(i) := i;
    end loop;
  end process;
end;
