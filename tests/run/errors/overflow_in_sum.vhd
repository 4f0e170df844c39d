-- A sum that leaves its base type is an error, not a wrap-around.
-- status: 1
-- stderr: 2147483648
-- stderr: n := integer'high - 2 + n;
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
    n := integer'high - 2 + n;
    report "went on";
    wait;
  end process;
end;
