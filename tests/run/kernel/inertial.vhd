-- An inertial assignment keeps only the old transactions that lead into its own value (LRM 2008 10.5.2.2).
entity tb is
end;

architecture bench of tb is
  signal a, y : bit;
  signal s    : integer := 0;
begin
  a <= '1' after 10 ns, '0' after 14 ns, '1' after 20 ns, '0' after 26 ns;
  y <= a after 5 ns;

  process
    variable start : time;
    procedure expect (value : integer; delay : time) is
    begin
      wait on s'transaction for 100 ns;
      assert s'active and s = value and now - start = delay
        report integer'image(s) & " after " & time'image(now - start);
    end;
  begin
    wait on y;
    assert y = '1' and now = 25 ns;
    wait on y;
    assert y = '0' and now = 31 ns;

    start := now;
    s <= 1 after 1 ns, 2 after 2 ns, 3 after 9 ns;
    s <= 4 after 5 ns, 5 after 6 ns;
    expect(4, 5 ns);
    expect(5, 6 ns);

    start := now;
    s <= 7 after 1 ns, 6 after 2 ns, 7 after 3 ns, 7 after 4 ns, 8 after 5 ns;
    s <= 7 after 5 ns;
    expect(7, 3 ns);
    expect(7, 4 ns);
    expect(7, 5 ns);

    start := now;
    s <= 1 after 8 ns;
    wait for 2 ns;
    s <= inertial 1 after 8 ns;
    expect(1, 8 ns);
    expect(1, 10 ns);

    s <= 2 after 3 ns;
    wait for 1 ns;
    s <= 1;
    wait on s for 10 ns;
    assert s = 1;
    report "done";
    wait;
  end process;
end;
