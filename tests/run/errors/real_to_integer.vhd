-- A real that no integer can hold does not convert.
-- ghdl: does not check this conversion; nvc does
-- status: 1
-- stderr: e30 is outside -2147483648.0 to 2147483647.0
-- stderr: n := integer(real(n) * 1.0e30);
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    n := integer(real(n) * 1.0e30);
    report "went on";
    wait;
  end process;
end;
