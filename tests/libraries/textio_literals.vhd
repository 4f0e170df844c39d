-- standards: 93 2008
-- Checks itself: forms that LRM 2008 16.4 lets READ accept, but that GHDL 2.0 refuses or misreads.
use std.textio.all;

entity textio_literals is
end entity;

architecture check of textio_literals is
begin
  process
    variable l : line;
    variable good : boolean;
    variable v : bit_vector(3 downto 0);
    variable i : integer;
    variable r : real;
    variable t : time;
    variable flag : boolean;
  begin
    l := new string'("10_01 1_000 1_000.5 2e3 0.000000038 ms 1.5e-3 us 1000000.000000001 us true");
    read(l, v);
    assert v = "1001";
    read(l, i);
    assert i = 1000;
    read(l, r);
    assert r = 1000.5;
    read(l, r);
    assert r = 2000.0;
    read(l, t);
    assert t = 38 ps;
    read(l, t);
    assert t = 1500 ps;
    read(l, t);
    assert t = 1 sec + 1 fs;
    read(l, flag);
    assert flag and l'length = 0;
    l := new string'("99999999999999999999 hr");
    read(l, i, good);
    assert not good;
    read(l, t, good);
    assert not good;
    -- With no digits given, a real is written with an exponent (LRM 2008 16.4). GHDL 2.0 writes 1.5.
    deallocate(l);
    write(l, 1.5);
    assert l.all = "1.500000e+00";
    report "done";
    wait;
  end process;
end architecture;
