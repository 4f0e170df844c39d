-- A guarded assignment to an ordinary signal is a latch, and guards nest (LRM 2008 11.2, 11.6).
-- ghdl: leaves a guard on 'stable open; nvc agrees with this bench
entity tb is
end;

architecture bench of tb is
  signal enable, clk, d           : bit;
  signal latched, both, free, flop, own : bit;
  signal seen                     : boolean;
begin
  outer : block (enable = '1')
  begin
    latched <= guarded d;
    free <= d;
    seen <= guard;
    inner : block (guard and clk = '1')
    begin
      both <= guarded d;
    end block;
  end block;

  edge : block (clk = '1' and not clk'stable)
  begin
    flop <= guarded d after 1 ns;
  end block;

  explicit : block
    signal guard : boolean;
  begin
    guard <= true after 20 ns;
    own <= guarded '1';
  end block;

  process
  begin
    d <= '1';
    wait for 2 ns;
    assert latched & both & free & flop = bit_vector'("0010") and not seen;
    enable <= '1';
    wait for 0 ns;
    wait for 0 ns;
    assert latched = '1' and both = '0' and seen report "a guard changes in the cycle of its signals";
    clk <= '1';
    wait for 2 ns;
    assert both = '1' and flop = '1';
    enable <= '0';
    d <= '0';
    wait for 2 ns;
    assert latched & both & free & flop & own = bit_vector'("11010");
    wait on own;
    assert now = 20 ns;
    report "done";
    wait;
  end process;
end;
