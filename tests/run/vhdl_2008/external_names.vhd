-- External names read, wait on and force what lies deep in the hierarchy.
-- options: --std 2008
-- ghdl: has no external names; nvc agrees with this bench
entity lane is
  generic (step : natural);
end entity;

architecture test of lane is
  constant doubled : natural := 2 * step;
  signal count : natural;
  signal tick : bit;
begin
  tick <= not tick after 5 ns when now < 50 ns;
  count <= count + step when rising_edge(tick);
end architecture;

entity tb is
end entity;

architecture test of tb is
begin
  lanes : for i in 1 to 2 generate
    one : entity work.lane generic map (i);
  end generate;

  process
    alias second is << signal .tb.lanes(2).one.count : natural >>;
  begin
    assert << constant lanes(2).one.doubled : natural >> = 4;
    wait until second = 6;
    assert now = 25 ns and << signal lanes(1).one.count : natural >> = 3;
    assert second'event and second'last_value = 4;
    second <= force 100;
    wait for 11 ns;
    assert second = 100 and second'last_event = 11 ns;
    second <= release;
    wait for 0 ns;
    assert second = 102;
    report "done";
    wait;
  end process;
end architecture;
