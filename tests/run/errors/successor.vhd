-- The last value of a type has no successor.
-- status: 1
-- stderr: report colour'image(colour'succ(colour'val(n)));
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  type colour is (red, green, blue, black);
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    report colour'image(colour'succ(colour'val(n)));
    report "went on";
    wait;
  end process;
end;
