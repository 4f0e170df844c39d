-- 'delayed is a transport copy, and 'transaction toggles whenever its prefix is active (LRM 2008 16.2.4).
entity tb is
end;

architecture bench of tb is
  type pair is record
    n : integer;
    r : real;
  end record;
  signal s       : integer := 7;
  signal p       : pair    := (1, 1.0);
  signal toggles : natural;
begin
  s <= 1 after 10 ns, 2 after 11 ns, 2 after 12 ns;
  p <= (2, 0.5) after 30 ns;

  process
  begin
    wait on s'transaction;
    toggles <= toggles + 1;
  end process;

  process
  begin
    assert s'delayed = 7 and s'delayed(5 ns) = 7 and p'delayed(1 ns) = (1, 1.0);
    wait on s;
    assert s'delayed = 7;
    wait for 0 ns;
    assert s'delayed = 1 and s'delayed'event and s'delayed'delayed = 7;
    wait on s'delayed(5 ns);
    assert now = 15 ns and s'delayed(5 ns) = 1;
    wait on s'delayed(5 ns);
    assert now = 16 ns and s'delayed(5 ns) = 2 and toggles = 3;
    wait until s'delayed(5 ns)'stable(2 ns);
    assert now = 18 ns;
    wait on p.n'delayed(2 ns);
    assert now = 32 ns and p'delayed(2 ns) = (2, 0.5) and p'delayed(3 ns) = (1, 1.0);
    report "done";
    wait;
  end process;
end;
