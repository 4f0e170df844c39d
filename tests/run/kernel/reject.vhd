-- A pulse rejection limit shorter than the delay spares the transactions before it (LRM 2008 10.5.2.2).
entity tb is
end;

architecture bench of tb is
  signal a, y : bit;
  signal s    : integer := 0;
begin
  a <= '1' after 10 ns, '0' after 11 ns, '1' after 20 ns, '0' after 23 ns;
  y <= reject 2 ns inertial a after 10 ns;

  process
    variable start, limit : time;
    procedure expect (value : integer; delay : time) is
    begin
      wait on s'transaction for 100 ns;
      assert s'active and s = value and now - start = delay
        report integer'image(s) & " after " & time'image(now - start);
    end;
  begin
    wait on y;
    assert now = 30 ns;
    wait on y;
    assert now = 33 ns;

    start := now;
    limit := 4 ns;
    s <= 1 after 2 ns, 2 after 5 ns, 3 after 7 ns, 9 after 8 ns, 4 after 12 ns;
    s <= reject limit inertial 9 after 10 ns, 5 after 11 ns;
    expect(1, 2 ns);
    expect(2, 5 ns);
    expect(9, 8 ns);
    expect(9, 10 ns);
    expect(5, 11 ns);

    start := now;
    s <= 1 after 1 ns;
    s <= reject 0 ns inertial 2 after 2 ns;
    expect(1, 1 ns);
    expect(2, 2 ns);
    report "done";
    wait;
  end process;
end;
