-- An event on any element restarts 'stable, even as it is about to turn true (LRM 2008 14.7.4).
-- ghdl: misses both; nvc agrees with this bench
entity tb is
end;

architecture bench of tb is
  signal s : integer := 0;
  signal v : bit_vector(1 to 2);
begin
  s <= 1 after 10 ns, 2 after 13 ns;
  v <= "01" after 40 ns, "11" after 41 ns;

  process
  begin
    wait on s;
    wait until s'stable(3 ns);
    assert now = 16 ns;
    wait until not v'stable(5 ns);
    assert now = 40 ns and v(1)'stable(5 ns) and not v(1)'quiet(5 ns);
    wait until v(2)'stable(5 ns);
    assert now = 45 ns and not v'stable(5 ns);
    report "done";
    wait;
  end process;
end;
