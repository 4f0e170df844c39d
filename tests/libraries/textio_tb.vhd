-- standards: 93 2008
-- Writes values of every standard type, reads them back, and reads hand-made lines.
use std.textio.all;

entity textio_tb is
end entity;

architecture compare of textio_tb is
  -- Park and Miller's generator; `value` is below `limit`.
  procedure draw (seed : inout positive; limit : positive; value : out natural) is
    constant product : integer := 16807 * (seed mod 127773) - 2836 * (seed / 127773);
  begin
    if product > 0 then seed := product; else seed := product + 2147483647; end if;
    value := seed mod limit;
  end;

  -- Reads `source` as each type in turn, and prints what was read and what is left.
  procedure try (source : string) is
    variable l, o : line;
    variable good : boolean;
    variable b : bit;
    variable v : bit_vector(3 downto 0);
    variable flag : boolean;
    variable c : character;
    variable i : integer;
    variable s : string(2 to 4);
    variable t : time;
    procedure restart (name : string) is
    begin
      if good then write(o, " rest [" & l.all & "]"); end if;
      writeline(output, o);
      deallocate(l);
      write(l, source);
      write(o, name);
    end;
  begin
    write(o, "[" & source & "]");
    restart("bit ");
    read(l, b, good);
    if good then write(o, b); end if;
    restart("bit_vector ");
    read(l, v, good);
    if good then write(o, v); end if;
    restart("boolean ");
    read(l, flag, good);
    if good then write(o, flag); end if;
    restart("character ");
    read(l, c, good);
    if good then write(o, c); end if;
    restart("integer ");
    read(l, i, good);
    if good then write(o, i); end if;
    restart("string ");
    read(l, s, good);
    if good then write(o, s); end if;
    restart("time ");
    read(l, t, good);
    if good then write(o, t); end if;
    restart("");
  end;

  procedure try_real (source : string) is
    variable l, o : line;
    variable good : boolean;
    variable r : real;
  begin
    write(l, source);
    write(o, "[" & source & "] real ");
    read(l, r, good);
    if good then
      write(o, r, digits => 6);
      write(o, " rest [" & l.all & "]");
    end if;
    writeline(output, o);
  end;
begin
  process
    type times is array (0 to 5) of time;
    constant time_units : times := (fs, ps, ns, us, ms, sec);
    variable seed : positive := 4711;
    variable l : line;
    variable n, size, field, unit : natural;
    variable i : integer;
    variable t : time;
    variable justified : side;
  begin
    for round in 1 to 300 loop
      draw(seed, 30, size);
      draw(seed, 2 ** (size + 1), n);
      draw(seed, 14, field);
      draw(seed, 6, unit);
      justified := side'val(round mod 2);
      i := n - 2 ** size;
      t := i * time_units(round mod 3);
      write(l, i, justified, field);
      write(l, '|', justified, field / 4);
      write(l, i < 0, justified, field);
      write(l, bit'val(n mod 2), justified, field);
      write(l, bit_vector'("0110"), justified, field);
      write(l, string'("text"), justified, field);
      write(l, real(i) / 8.0, justified, field, 3 + unit);
      write(l, ' ');
      write(l, t, justified, 2 * field, time_units(unit));
      writeline(output, l);
      write(l, i, right, field);
      write(l, t, right, 30, time_units(round mod 3));
      read(l, i);
      read(l, t);
      write(l, i);
      write(l, t, right, 25, fs);
      writeline(output, l);
      assert l'length = 0;
    end loop;
    write(l, 2 hr, unit => min);
    write(l, 90 min, right, 10, hr);
    write(l, 0 ns, right, 10);
    write(l, integer'low, right, 12);
    write(l, 1.5, right, 20, 1);
    writeline(output, l);
    try("");
    try("   ");
    try("1");
    try(" 0110 1");
    try(ht & "1011x");
    try("012");
    try("-17,4");
    try("+5 ns");
    try("- 5");
    try("1000 ps next");
    try("2147483647");
    try("-2147483647 fs");
    try("1.5 us;");
    try("-0.25 NS");
    try("3 min");
    try("2 hr");
    try("7 sec 1");
    try("10 xs");
    try("TRUE ");
    try("  FALSE 1");
    try("True,");
    try("tru");
    try_real("1.5");
    try_real("  -2.25e2 x");
    try_real("+1.0E-3,");
    try_real("1.");
    try_real(".5");
    try_real("1.0e");
    try_real("x");
    try_real("");
    wait;
  end process;
end architecture;
