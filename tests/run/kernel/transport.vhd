-- A transport assignment deletes only the transactions at or after its first (LRM 2008 10.5.2.2).
entity tb is
end;

architecture bench of tb is
  signal source, far : integer := 0;
  signal s           : integer := 0;
begin
  far <= transport source after 1 us;

  process
  begin
    for i in 1 to 300 loop
      wait for 1 ns;
      source <= i;
    end loop;
    wait;
  end process;

  process
    variable start : time;
    procedure expect (value : integer; delay : time) is
    begin
      wait on s for 2 hr;
      assert s = value and now - start = delay report integer'image(s);
    end;
  begin
    for i in 1 to 300 loop
      wait on far;
      assert far = i and now = 1 us + i * 1 ns;
    end loop;

    start := now;
    s <= transport 1 after 1 ns, 2 after 2 ns, 3 after 3 ns, 4 after 4 ns;
    s <= transport 5 after 3 ns;
    s <= transport 6 after 3 ns + 1 fs, 7 after 1 ms, 8 after 1 sec;
    expect(1, 1 ns);
    expect(2, 2 ns);
    expect(5, 3 ns);
    expect(6, 3 ns + 1 fs);
    expect(7, 1 ms);
    expect(8, 1 sec);
    report "done";
    wait;
  end process;
end;
