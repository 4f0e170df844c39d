-- Of the assignments in one run of a process only the last counts, even if it restores the value.
entity tb is
end;

architecture bench of tb is
  signal s      : integer := 0;
  signal v      : bit_vector(7 downto 0);
  signal events : natural;
begin
  process
  begin
    wait on s, v;
    events <= events + 1;
  end process;

  process
  begin
    s <= 1;
    s <= 0;
    v <= x"FF";
    v(7 downto 4) <= x"0";
    v(3 downto 0) <= x"0";
    wait for 0 ns;
    assert s'active and not s'event and v'active and not v'event;
    wait for 1 ns;
    assert events = 0;
    v <= x"FF";
    v(2) <= '0';
    s <= 5 after 2 ns;
    s <= 6;
    wait for 5 ns;
    assert v = x"FB" and s = 6 and events = 1;
    s <= 7;
    s <= 8 after 1 ns;
    wait for 0 ns;
    assert s = 6 and not s'active;
    wait for 1 ns;
    assert s = 8;
    s <= 9;
    s <= transport 10 after 1 ns;
    wait for 0 ns;
    assert s = 9;
    wait for 1 ns;
    assert s = 10;
    report "done";
    wait;
  end process;
end;
