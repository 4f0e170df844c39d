-- A concurrent assignment is not sensitive to its time expressions (LRM 2008 11.6), and
-- `process (all)` is (11.3).
entity tb is
end;

architecture bench of tb is
  signal delay : time := 6 ns;
  signal limit : time := 1 ns;
  signal plain, rejecting, listed : bit;
begin
  delay <= 2 ns after 1 ns;
  limit <= 2 ns after 8 ns;
  plain <= '1' after delay;
  rejecting <= reject limit inertial '1' after 5 ns;
  process (all) begin listed <= '1' after delay; end process;

  process
  begin
    wait for 20 ns;
    assert plain'last_event = 14 ns and listed'last_event = 17 ns;
    assert rejecting'last_active = 15 ns;
    report "done";
    wait;
  end process;
end;
