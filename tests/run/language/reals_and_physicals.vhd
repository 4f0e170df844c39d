-- Rounding in conversions, and arithmetic on physical types (LRM 2008 5.2.4, 9.3.6).
entity tb is
end;

architecture bench of tb is
  type distance is range -1e9 to 1e9
    units
      um;
      mm = 1000 um;
      inch = 25400 um;
    end units;
  type ratio is range 0.0 to 1.0;
begin
  process
    variable r : real := 2.6;
    variable d : distance := 2 inch;
    variable t : time := 1.5 us;
    variable p : ratio := 0.25;
    variable n : integer := 3;
  begin
    assert integer(r) = 3 and integer(-r) = -3 and integer(r - 0.2) = 2 and real(n) / 2.0 = 1.5;
    r := 0.5;
    assert r ** n = 0.125 and r ** (-n) = 8.0 and abs (-r) = r and real(p) = r * r;
    assert 16#1.8#e1 = 24.0 and 1.0e-3 < r and -r < 0.0;
    assert d / 1 mm = 50 and d / n = 16933 um and d * r = inch and n * d - d = 4 inch;
    assert distance'pos(d) = 50800 and distance'val(n) = 3 um and distance'image(d) = "50800 um";
    assert t = 1500 ns and t / 1 ps = 1_500_000 and t / 4.0 = 375 ns and 0.1 * t = 150 ns;
    assert -t < 0 fs and abs (-t) = t and 2 hr / 1 min = 120 and t mod 400 ns = 300 ns;
    assert time'image(t) = "1500000000 fs" and time'value("2 ns") = 2000 ps;
    report "done";
    wait;
  end process;
end;
