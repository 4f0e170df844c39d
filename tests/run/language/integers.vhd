-- Division, mod, rem and powers at every sign, and types wider than 32 bits (LRM 2008 9.2).
entity tb is
end;

architecture bench of tb is
  type long is range -2 ** 30 to 2 ** 30;
  type huge is range 0 to 1_000_000_000_000_000;
  subtype small is integer range -4 to 3;
begin
  process
    variable q    : integer;
    variable big  : huge := 999_999_999_999;
    variable s    : small := 3;
    variable l    : long := -7;
    variable most : integer := integer'high;
  begin
    for a in -20 to 20 loop
      for b in -5 to 5 loop
        next when b = 0;
        q := a / b;
        assert a = q * b + a rem b and abs (a rem b) < abs b and (a rem b) * a >= 0;
        assert (a - a mod b) rem b = 0 and abs (a mod b) < abs b and (a mod b) * b >= 0;
      end loop;
      assert a / 4 = a / (s + 1) and a mod 4 = a mod (s + 1) and a rem 4 = a rem (s + 1);
      assert a ** 3 = a * a * a and a ** (s - 3) = 1;
    end loop;
    assert l / 2 = -3 and l mod 8 = 1 and l rem 2 = -1 and -l mod 4 = -1 and abs l = 7;
    assert big * 1000 + 1000 = huge'high and integer(big / 1_000_000) = 999_999;
    assert huge'image(big) = "999999999999";
    s := s * 100 - 301;
    assert s = -1 report "only the result must be in the subtype";
    assert -most - 1 = integer'low and (most - 1) / 2 = 2 ** 30 - 1 and (-2) ** (s + 32) = integer'low;
    assert 16#FF# = 255 and 2#1_01#e2 = 20 and 1e3 = 1000 and 7#66# = 48;
    report "done";
    wait;
  end process;
end;
