-- An intermediate result may not overflow either.
-- status: 1
-- stderr: 3000000000
-- stderr: n := n * 1_000_000_000 / 10;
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
    n := n * 1_000_000_000 / 10;
    report "went on";
    wait;
  end process;
end;
