-- A delay may not be negative (LRM 2008 10.5.2.2).
-- status: 1
-- stderr: negative
-- stderr: s <= '1' after (2 - n) * 1 ns;
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  signal s : bit;
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    s <= '1' after (2 - n) * 1 ns;
    report "went on";
    wait;
  end process;
end;
