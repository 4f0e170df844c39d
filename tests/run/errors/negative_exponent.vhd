-- An integer has no negative powers.
-- status: 1
-- stderr: -3
-- stderr: n := 2 ** (-n);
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
    n := 2 ** (-n);
    report "went on";
    wait;
  end process;
end;
