-- The bounds and the values of array and record aggregates, also as targets (LRM 2008 9.3.3).
entity tb is
end;

architecture bench of tb is
  type colour is (red, green, blue);
  type integers is array (integer range <>) of integer;
  type by_colour is array (colour range <>) of natural;
  type matrix is array (natural range <>, natural range <>) of character;
  type item is record
    a, b : integer;
    c    : colour;
    v    : bit_vector(1 to 3);
  end record;

  constant positional : integers  := (5, 6, 7);
  constant named      : integers  := (4 => 1, 2 | 3 => 0);
  constant partial    : by_colour := (green => 1, blue => 2);
  constant words      : matrix    := ("abc", "def");

  function filled (low, high : integer; value : bit) return bit_vector is
  begin
    return (low to high => value);
  end;
begin
  process
    variable down : integers(5 downto 1);
    variable m    : matrix(1 to 2, 3 downto 1);
    variable r    : item;
    variable x, y : integer := 1;
    variable c    : colour;
    variable v    : bit_vector(2 downto 0);
  begin
    assert positional'left = integer'left and named'left = 2 and named = (0, 0, 1);
    assert partial'left = green and words'length(2) = 3 and words(1, 0) = 'd';
    down := (1 => 10, 4 downto 3 => x, others => 0);
    assert down = (0, 1, 1, 0, 10);
    down := (9, 8, others => x + 1);
    assert down(5) = 9 and down(3 downto 1) = (2, 2, 2);
    down := (down(1), down(2), down(3), down(4), down(5));
    assert down = (2, 2, 2, 8, 9) report "the value is complete before it is assigned";
    down(3 downto 2) := (others => -1);
    assert down = (2, 2, -1, -1, 9);
    m := (1 => (2 => 'x', others => '.'), 2 => "abc");
    assert m = (".x.", "abc") and m(2, 3) = 'a';
    r := (c => blue, v => (2 => '1', others => '0'), others => 4);
    r := (r.b + 1, r.a + 2, r.c, r.v);
    assert r = (5, 6, blue, "010");
    (x, y, c, v) := r;
    (x, y) := integers'(y, x);
    assert x = 6 and y = 5 and c = blue and v(1) = '1';
    assert filled(y, x, '1') = "11" and filled(x, y, '1') = "";
    report "done";
    wait;
  end process;
end;
