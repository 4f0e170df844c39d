-- The elements of a waveform must ascend in time (LRM 2008 10.5.2.2).
-- status: 1
-- stderr: s <= '1' after n * 1 ns, '0' after 3 ns;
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
    s <= '1' after n * 1 ns, '0' after 3 ns;
    report "went on";
    wait;
  end process;
end;
