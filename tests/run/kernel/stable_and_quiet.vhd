-- 'stable follows events and 'quiet follows transactions, in the same cycle (LRM 2008 14.7.4).
entity tb is
end;

architecture bench of tb is
  signal s : integer := 0;
begin
  s <= 1 after 10 ns, 1 after 12 ns, 2 after 20 ns, 3 after 22 ns;

  process
  begin
    assert s'stable and s'quiet and s'stable(3 ns) and s'quiet(1 hr);
    wait on s;
    assert not s'stable and not s'quiet and not s'stable(3 ns) and not s'quiet(3 ns);
    wait for 0 ns;
    assert s'stable and s'quiet and not s'stable(3 ns);
    wait until not s'quiet;
    assert now = 12 ns and s'stable;
    wait until s'stable(3 ns);
    assert now = 13 ns and not s'quiet(3 ns);
    wait until s'quiet(3 ns);
    assert now = 15 ns;
    wait for 6 ns;
    wait until s'stable(3 ns);
    assert now = 25 ns;
    report "done";
    wait;
  end process;
end;
