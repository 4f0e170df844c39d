-- standards: 2008
-- What VHDL-2008 adds to textio.
use std.textio.all;

entity textio_2008_tb is
end entity;

architecture compare of textio_2008_tb is
  procedure try (source : string; size : positive) is
    variable l, o : line;
    variable good : boolean;
    variable v : bit_vector(size - 1 downto 0);
    variable word : string(1 to 8);
    variable length : natural;
  begin
    swrite(o, "[" & source & "]", left, 16);
    l := new string'(source);
    hread(l, v, good);
    if good then
      hwrite(o, v, right, 5);
      bwrite(o, v, right, 14);
      swrite(o, " [" & l.all & "]");
    end if;
    swrite(o, " |");
    l := new string'(source);
    octal_read(l, v, good);
    if good then
      owrite(o, v, right, 5);
      swrite(o, " [" & l.all & "]");
    end if;
    l := new string'(source);
    sread(l, word, length);
    swrite(o, " | " & justify(word(1 to length), side'val(size mod 2), 6) & " [" & l.all & "]");
    writeline(output, o);
  end;
begin
  process
  begin
    for size in 1 to 12 loop
      try("", size);
      try("1", size);
      try(" 17 3", size);
      try("a_B_c", size);
      try("0123 x", size);
      try("  7654", size);
      try("1__1", size);
      try("_1", size);
      try("3G", size);
    end loop;
    wait;
  end process;
end architecture;
