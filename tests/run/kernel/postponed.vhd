-- A postponed process runs once, after the last delta of a time (LRM 2008 14.7.5.3).
entity tb is
end;

architecture bench of tb is
  signal a, b, c      : integer := 0;
  signal runs, sample : integer := 0;

  procedure settled (signal x, y : integer) is
  begin
    assert x = y;
  end;
begin
  b <= a;
  c <= b;
  postponed assert a = c;
  postponed settled(a, c);

  postponed process (a, b)
    variable count : natural;
  begin
    count := count + 1;
    assert not a'event;
    runs <= count after 1 ns;
    sample <= c after 1 ns;
  end process;

  process
  begin
    wait for 5 ns;
    a <= 1;
    wait for 0 ns;
    a <= 2;
    wait for 5 ns;
    assert runs = 2 and sample = 2;
    a <= 3;
    wait for 0 ns;
    a <= 2;
    wait for 5 ns;
    assert runs = 3 and sample = 2;
    report "done";
    wait;
  end process;
end;
