-- Every process runs once at time 0 and sees initial values, with no event (LRM 2008 14.7.5.2).
entity tb is
end;

architecture bench of tb is
  type colour is (red, green, blue);
  type pair is record
    c : colour;
    n : positive;
  end record;
  signal i    : integer;
  signal down : integer range 9 downto 2;
  signal r    : real range 0.5 to 2.0;
  signal p    : pair;
  signal a    : integer := 4;
  signal b, c : integer := 0;
  signal runs : natural;
begin
  b <= a + 1;
  c <= b + 1;

  process (a)
    variable count : natural;
  begin
    count := count + 1;
    runs <= count;
  end process;

  process
  begin
    assert now = 0 ns and i = integer'left and down = 9 and r = 0.5 and p = (red, 1);
    assert b = 0 and c = 0 and not a'event and not a'active;
    wait for 0 ns;
    assert b = 5 and c = 1 and b'event and runs = 1;
    wait for 0 ns;
    assert c = 6 and not b'event;
    wait for 1 ns;
    assert runs = 1;
    report "done";
    wait;
  end process;
end;
