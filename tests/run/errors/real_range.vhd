-- Reals are checked against their range too.
-- status: 1
-- stderr: 1.5
-- stderr: 1.0
-- stderr: level := real(n) / 2.0;
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
begin
  process
    variable n : integer := 0;
    variable level : real range 0.0 to 1.0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    level := real(n) / 2.0;
    report "went on";
    wait;
  end process;
end;
