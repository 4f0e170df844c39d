-- The sensitivity, condition and timeout clauses, alone and together (LRM 2008 10.2).
entity tb is
end;

architecture bench of tb is
  signal a, b : integer := 0;
  signal v    : bit_vector(0 to 3);
begin
  a <= 1 after 1 ns, 2 after 2 ns, 3 after 3 ns, 4 after 10 ns, 5 after 20 ns, 6 after 21 ns;
  b <= 1 after 5 ns, 2 after 30 ns;
  v <= "1000" after 40 ns, "1100" after 41 ns, "1110" after 42 ns, "0110" after 43 ns;

  process
    variable i : natural := 1;
  begin
    wait until a = 0 for 500 ps;
    assert now = 500 ps report "a true condition still waits for an event";
    wait until a = 3 for 6 ns;
    assert now = 3 ns;
    wait on a until b = 1;
    assert now = 10 ns report "the cancelled timeout and the event on b wake nothing";
    wait until a = 99 for 12 ns;
    assert now = 22 ns report "an event does not restart the timeout";
    wait on b for 8 ns;
    assert now = 30 ns and b'event;
    wait until i = 1 for 1 ns;
    assert now = 31 ns;
    wait on v(1 to 2);
    assert now = 41 ns;
    wait until v(1) = '1' for 500 ps;
    wait until v(i) = '1';
    assert now = 42 ns report "the longest static prefix is all of v";
    wait until v(1) = '1' for 5 ns;
    assert now = 47 ns;
    report "done";
    wait;
  end process;
end;
