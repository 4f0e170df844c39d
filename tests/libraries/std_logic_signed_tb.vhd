-- standards: 93 2008
-- The operations of std_logic_signed.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_signed.all;
use std.textio.all;

entity std_logic_signed_tb is
end entity;

architecture compare of std_logic_signed_tb is
  type width_pair is array (0 to 1) of natural;
  type width_pairs is array (natural range <>) of width_pair;
  constant static_widths : width_pairs := (
    (1, 1), (2, 5), (8, 8), (12, 3), (31, 32), (32, 32), (33, 31), (63, 64), (64, 64), (65, 33), (7, 70));
  type integers is array (natural range <>) of integer;
  constant edge_widths : integers := (1, 1, 2, 3, 4, 8, 31, 32, 33, 63, 64, 65);
  constant edge_integers : integers := (0, 1, -1, 2, 128, -128, 2147483647, -2147483647);

  -- Park and Miller's generator; `value` is below `limit`.
  procedure draw (seed : inout positive; limit : positive; value : out natural) is
    constant product : integer := 16807 * (seed mod 127773) - 2836 * (seed / 127773);
  begin
    if product > 0 then seed := product; else seed := product + 2147483647; end if;
    value := seed mod limit;
  end;

  procedure draw (seed : inout positive; v : inout std_logic_vector) is
    variable style, shape, pick, place : natural := 0;
  begin
    draw(seed, 14, style);
    draw(seed, 12, shape);
    for k in v'range loop
      case shape is
        when 0 => pick := 1;
        when 1 => pick := boolean'pos(place = 0);
        when 2 => pick := boolean'pos(place /= 0);
        when 3 => pick := 0;
        when others => if shape > 5 or place = 0 or place + 5 > v'length then draw(seed, 2, pick); end if;
      end case;
      if pick = 1 then v(k) := '1'; else v(k) := '0'; end if;
      place := place + 1;
    end loop;
    if style = 0 or style = 1 then
      for k in v'range loop
        draw(seed, 6 + 10 * style, pick);
        if pick = 0 then
          draw(seed, 9, pick);
          v(k) := std_ulogic'val(pick);
        end if;
      end loop;
    elsif style = 2 then
      for k in v'range loop v(k) := std_ulogic'val(std_ulogic'pos(v(k)) + 4); end loop;
    end if;
  end;

  procedure draw (seed : inout positive; a, b : inout std_logic_vector; x, y : out std_ulogic; i, count : out integer) is
    variable pick, size : natural;
  begin
    draw(seed, a);
    draw(seed, b);
    draw(seed, 5, pick);
    if pick = 0 and a'length = b'length then b := a; end if;
    draw(seed, 18, pick);
    if pick < 9 then x := std_ulogic'val(pick); else x := std_ulogic'val(2 + pick mod 2); end if;
    draw(seed, 9, pick);
    y := std_ulogic'val(pick);
    draw(seed, 30, size);
    draw(seed, 2 ** (size + 1), pick);
    if size mod 3 = 0 then i := pick mod 16 - 8;
    elsif size mod 6 = 1 then i := edge_integers(pick mod edge_integers'length);
    else i := pick - 2 ** size;
    end if;
    draw(seed, 2 * a'length + 5, pick);
    count := pick - a'length - 2;
  end;

  procedure show_text (name, value : string) is
    variable l : line;
  begin
    write(l, name & " " & value);
    writeline(output, l);
  end;

  procedure show (name : string; value : integer) is
  begin show_text(name, integer'image(value)); end;

  procedure show (name : string; value : boolean) is
  begin show_text(name, boolean'image(value)); end;

  procedure show (name : string; value : std_ulogic) is
  begin show_text(name, std_ulogic'image(value)); end;

  procedure show (name : string; value : std_logic_vector) is
    constant symbols : string := "UX01ZWLH-";
    variable image : string(1 to value'length);
    variable place : natural := 0;
  begin
    for k in value'range loop
      place := place + 1;
      image(place) := symbols(std_ulogic'pos(value(k)) + 1);
    end loop;
    show_text(name, image & " " & integer'image(value'left) & " " & integer'image(value'right) & " "
      & boolean'image(value'ascending));
  end;

  function up (size, offset : natural) return std_logic_vector is
    variable result : std_logic_vector(offset to offset + size - 1);
  begin return result; end;

  function down (size, offset : natural) return std_logic_vector is
    variable result : std_logic_vector(offset + size - 1 downto offset);
  begin return result; end;

  -- The same operations as in `static`, on bounds known only at run time.
  procedure exercise (seed : inout positive; a_shape, b_shape : std_logic_vector) is
    variable a : std_logic_vector(a_shape'range);
    variable b : std_logic_vector(b_shape'range);
    variable x, y : std_ulogic;
    variable n, i, count : integer;
  begin
    draw(seed, a, b, x, y, i, count);
    n := abs (i + boolean'pos(i < 0));
    show("a", a);
    show("b", b);
    show("x", x);
    show("y", y);
    show("i", i);
    show("count", count);
    show("a + b", a + b);
    show("a + i", a + i);
    show("i + b", i + b);
    show("a + x", a + x);
    show("x + b", x + b);
    show("a - b", a - b);
    show("a - i", a - i);
    show("i - b", i - b);
    show("a - x", a - x);
    show("x - b", x - b);
    show("a * b", a * b);
    show("+a", +a);
    show("-a", -a);
    show("abs a", abs a);
    show("a < b", a < b);
    show("a < i", a < i);
    show("i < b", i < b);
    show("a <= b", a <= b);
    show("a <= i", a <= i);
    show("i <= b", i <= b);
    show("a > b", a > b);
    show("a > i", a > i);
    show("i > b", i > b);
    show("a >= b", a >= b);
    show("a >= i", a >= i);
    show("i >= b", i >= b);
    show("a = b", a = b);
    show("a = i", a = i);
    show("i = b", i = b);
    show("a /= b", a /= b);
    show("a /= i", a /= i);
    show("i /= b", i /= b);
    if a'length <= 32 then
      show("conv_integer(a)", conv_integer(a));
    end if;
    if b'length <= 8 then
      show("shl(a, b)", shl(a, b));
      show("shr(a, b)", shr(a, b));
    end if;
  end;
begin
  dynamic : process
    variable seed : positive := 20261;
    variable widths : width_pair;
    variable pick, offset : natural;
  begin
    for round in 1 to 200 loop
      for k in widths'range loop
        draw(seed, 3, pick);
        draw(seed, 70, widths(k));
        if pick = 0 then widths(k) := widths(k) + 1; else widths(k) := edge_widths(widths(k) mod edge_widths'length); end if;
      end loop;
      if round mod 3 = 0 then widths(1) := widths(0); end if;
      draw(seed, 4, offset);
      if round mod 2 = 0 then exercise(seed, down(widths(0), offset), up(widths(1), 2 * offset));
      else exercise(seed, up(widths(0), offset), down(widths(1), 2 * offset));
      end if;
    end loop;
    wait;
  end process;

  static : for pair in static_widths'range generate
    process
      variable seed : positive := 7919 * (pair + 1);
      variable a : std_logic_vector(static_widths(pair)(0) - 1 downto 0);
      variable b : std_logic_vector(pair to pair + static_widths(pair)(1) - 1);
      variable x, y : std_ulogic;
      variable n, i, count : integer;
    begin
      wait for (pair + 1) * 1 ns;
      for round in 1 to 6 loop
        draw(seed, a, b, x, y, i, count);
        n := abs (i + boolean'pos(i < 0));
        show("a", a);
        show("b", b);
        show("x", x);
        show("y", y);
        show("i", i);
        show("count", count);
        show("a + b", a + b);
        show("a + i", a + i);
        show("i + b", i + b);
        show("a + x", a + x);
        show("x + b", x + b);
        show("a - b", a - b);
        show("a - i", a - i);
        show("i - b", i - b);
        show("a - x", a - x);
        show("x - b", x - b);
        show("a * b", a * b);
        show("+a", +a);
        show("-a", -a);
        show("abs a", abs a);
        show("a < b", a < b);
        show("a < i", a < i);
        show("i < b", i < b);
        show("a <= b", a <= b);
        show("a <= i", a <= i);
        show("i <= b", i <= b);
        show("a > b", a > b);
        show("a > i", a > i);
        show("i > b", i > b);
        show("a >= b", a >= b);
        show("a >= i", a >= i);
        show("i >= b", i >= b);
        show("a = b", a = b);
        show("a = i", a = i);
        show("i = b", i = b);
        show("a /= b", a /= b);
        show("a /= i", a /= i);
        show("i /= b", i /= b);
        if a'length <= 32 then
          show("conv_integer(a)", conv_integer(a));
        end if;
        if b'length <= 8 then
          show("shl(a, b)", shl(a, b));
          show("shr(a, b)", shr(a, b));
        end if;
      end loop;
      wait;
    end process;
  end generate;
end architecture;
