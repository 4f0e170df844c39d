-- Indices and quotients whose checks are dropped or simplified, at the ends of their intervals.
-- The last index can lie one past the end, so its check stays.
-- status: 1
-- stdout: inside
-- stderr: index 8 is outside 0 to 7
entity tb is
end;

architecture bench of tb is
begin
  process
    constant table : integer_vector(0 to 7) := (0, 1, 2, 3, 4, 5, 6, 7);
    variable small : integer range -8 to 8;
    variable sum   : integer := 0;
  begin
    for i in -8 to 8 loop
      small := i;
      assert small / 4 * 4 + small rem 4 = small and abs (small rem 4) < 4;
      assert small mod (-4) <= 0 and (small - small mod (-4)) rem 4 = 0;
      sum := sum + table(small mod 8) + table((small + 8) / 3) + table(abs small / 2);
    end loop;
    assert sum = 56 + 40 + 32 severity failure;
    report "inside";
    sum := table(small mod 9);
    wait;
  end process;
end;
