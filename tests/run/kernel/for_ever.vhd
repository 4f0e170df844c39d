-- A delay of time'high means for ever, and what was cancelled is not due.
-- ghdl: lets the times overflow
entity tb is
end;

architecture bench of tb is
  signal go, never, cancelled, rejected : bit;
begin
  go <= '1' after 2 hr + 1 ns;

  process
  begin
    wait for 2 hr;
    never <= '1' after time'high;
    cancelled <= '1' after 1 hr;
    rejected <= '1' after 1 ns;
    rejected <= '0' after time'high;
    wait on go for 1 hr;
    cancelled <= '0';
    wait for 5 ns;
    assert rejected = '0';
    report "done";
    wait for time'high;
    assert false;
  end process;
end;
