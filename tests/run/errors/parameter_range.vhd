-- An actual is checked against the subtype of its formal.
-- status: 1
-- stderr: value -3 is outside 0 to 2147483647
-- stderr: take(-n);
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  procedure take (count : natural) is
  begin
  end;
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    take(-n);
    report "went on";
    wait;
  end process;
end;
