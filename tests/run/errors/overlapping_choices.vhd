-- Choices that only elaboration can compare overlap, and leave an element out.
-- ghdl: refuses the choices in analysis
-- status: 1
-- stderr: leave a gap or overlap
-- absent: note: done
entity tb is
end;

architecture bench of tb is
begin
  process
    variable n : natural := 0;
    variable v : integer_vector(0 to 2);
  begin
    v := (n => 1, 0 => 2, 2 => 3);
    report "done";
    wait;
  end process;
end;
