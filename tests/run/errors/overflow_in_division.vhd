-- The most negative integer has no opposite.
-- ghdl: traps in the processor
-- status: 1
-- stderr: 2147483648
-- stderr: n := least / (2 - n);
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
begin
  process
    variable n : integer := 0;
    variable least : integer := integer'low;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    n := least / (2 - n);
    report "went on";
    wait;
  end process;
end;
