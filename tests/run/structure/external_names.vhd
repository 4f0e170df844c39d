-- External names read, wait on and force signals anywhere in the design (LRM 2008 8.7).
-- ghdl: lacks them; nvc agrees with this bench
entity counter is
end;

architecture rtl of counter is
  constant step : positive := 3;
  signal count  : natural;
begin
  count <= count + step after 2 ns when count < 9;
end;

entity tb is
end;

architecture bench of tb is
begin
  lanes : for i in 1 to 2 generate
    dut : entity work.counter;
  end generate;

  process
    alias first is << signal .tb.lanes(1).dut.count : natural >>;
  begin
    wait on first;
    assert first = << constant lanes(2).dut.step : positive >> and now = 2 ns;
    << signal lanes(2).dut.count : natural >> <= force 100;
    wait for 10 ns;
    assert first = 9 and << signal lanes(2).dut.count : natural >> = 100;
    report "done";
    wait;
  end process;
end;
