-- Modes, defaults, named and partial association, and conversions in calls (LRM 2008 4.2.2).
entity tb is
end;

architecture bench of tb is
  type pair is record
    a, b : integer;
  end record;

  procedure mix (a : integer; b : inout integer; c : out integer; scale : integer := 10) is
  begin
    b := b + 1;
    c := a * scale + b;
  end;

  procedure mark (v : inout bit_vector; left : out integer) is
  begin
    v(v'left) := '1';
    left := v'left;
  end;

  procedure fixed (v : inout bit_vector(1 to 4)) is
  begin
    v(4) := v(1);
  end;

  procedure swap (p : inout pair) is
  begin
    p := (p.b, p.a);
  end;

  procedure pulse (signal s : out bit_vector; at : natural) is
  begin
    s(at) <= '1', '0' after 2 ns;
  end;

  function halved (n : integer) return real is
  begin
    return real(n) / 2.0;
  end;

  function difference (p : pair) return integer is
  begin
    return p.a - p.b;
  end;

  signal s : bit_vector(7 downto 0);
begin
  process
    variable x, y : integer := 1;
    variable r    : real;
    variable v    : bit_vector(7 downto 0);
    variable list : integer_vector(0 to 2) := (0, 0, 0);
  begin
    mix(x, x, y);
    assert x = 2 and y = 12 report "a scalar is passed by copy";
    mix(scale => 2, halved(c) => r, b => x, a => 4);
    assert x = 3 and r = 5.5;
    x := 0;
    mix(1, x, list(x));
    assert list = (11, 0, 0) report "an actual is evaluated before the call";
    mark(v(5 downto 2), y);
    fixed(v(5 downto 2));
    assert v = "00100100" and y = 5;
    swap(p.a => x, p.b => y);
    assert x = 5 and y = 1 and difference(p.b => x, p.a => 7) = 2;
    pulse(s(6 downto 3), x);
    wait for 1 ns;
    assert s = "00100000";
    report "done";
    wait;
  end process;
end;
