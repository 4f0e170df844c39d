-- VHDL-87: file declarations, and later reserved words as names.
-- options: --std 87
entity tb is
end tb;

architecture bench of tb is
  type numbers is file of integer;
  signal shared, group, xnor, pure : bit;

  procedure store is
    file f : numbers is out "numbers.bin";
  begin
    write(f, 12);
    write(f, -5);
  end store;

  procedure add_up (total : out integer) is
    file f : numbers is in "numbers.bin";
    variable n, sum : integer := 0;
  begin
    while not endfile(f) loop
      read(f, n);
      sum := sum + n;
    end loop;
    total := sum;
  end add_up;
begin
  xnor <= not (shared xor group);

  process
    variable total : integer;
  begin
    store;
    add_up(total);
    wait for 1 ns;
    assert total = 7 and xnor = '1';
    assert false report "done" severity note;
    wait;
  end process;
end bench;
