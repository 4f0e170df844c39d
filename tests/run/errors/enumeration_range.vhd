-- Values and bounds are shown by name.
-- status: 1
-- stderr: value black is outside red to green
-- stderr: warm := colour'val(n);
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  type colour is (red, green, blue, black);
begin
  process
    variable n : integer := 0;
    variable warm : colour range red to green;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    warm := colour'val(n);
    report "went on";
    wait;
  end process;
end;
