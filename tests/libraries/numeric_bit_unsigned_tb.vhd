-- standards: 2008
-- reports: ignored
-- numeric_bit_unsigned on random operands.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_bit_unsigned.all;
use std.textio.all;

entity numeric_bit_unsigned_tb is
  generic (rounds : natural := 30);
end entity;

architecture compare of numeric_bit_unsigned_tb is
  constant widths : integer_vector(0 to 11) := (1, 1, 3, 8, 8, 8, 31, 5, 64, 64, 70, 33);

  -- Park and Miller's generator; `value` is below `limit`.
  procedure draw (seed : inout positive; limit : positive; value : out natural) is
    constant product : integer := 16807 * (seed mod 127773) - 2836 * (seed / 127773);
  begin
    if product > 0 then seed := product; else seed := product + 2147483647; end if;
    value := seed mod limit;
  end;

  -- Random bits, or a pattern at an edge of the range.
  procedure draw (seed : inout positive; v : inout std_ulogic_vector) is
    variable shape, pick, place : natural := 0;
  begin
    draw(seed, 14, shape);
    for k in v'range loop
      case shape is
        when 0 => pick := 1;
        when 1 => pick := boolean'pos(place = 0);
        when 2 => pick := boolean'pos(place /= 0);
        when 3 => pick := 0;
        when others => if shape > 5 or place = 0 or place + 3 > v'length then draw(seed, 2, pick); end if;
      end case;
      if pick = 1 then v(k) := '1'; else v(k) := '0'; end if;
      place := place + 1;
    end loop;
  end;

  procedure show_text (name, value : string) is
    variable l : line;
  begin
    write(l, name & " => " & value);
    writeline(output, l);
  end;

  procedure show (name : string; value : integer) is
  begin show_text(name, to_string(value)); end;

  procedure show (name : string; value : boolean) is
  begin show_text(name, to_string(value)); end;

  procedure show (name : string; value : bit) is
  begin show_text(name, to_string(value)); end;

  procedure show (name : string; value : bit_vector) is
  begin
    if value'length = 0 then show_text(name, "null");
    else show_text(name, to_string(value) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;
begin
  sizes : for size in 0 to 5 generate
    process
      variable seed : positive := 1076 + size;
      variable a : bit_vector(widths(2 * size) - 1 downto 0);
      variable b : bit_vector(2 to widths(2 * size + 1) + 1);
      variable a_bits : std_ulogic_vector(a'range);
      variable b_bits : std_ulogic_vector(b'range);
      variable y : bit;
      variable n, pick : natural;
      variable count : integer;
    begin
      wait for size * 1 ns;
      for round in 1 to rounds loop
        draw(seed, a_bits);
        a := to_bitvector(a_bits);
        draw(seed, b_bits);
        b := to_bitvector(b_bits);
        draw(seed, 12, pick);
        draw(seed, 2 ** pick, n);
        if pick mod 2 = 0 then y := '0'; else y := '1'; end if;
        draw(seed, 2 * a'length + 5, pick);
        count := pick - a'length - 2;
        show_text("operands", to_string(a) & " " & to_string(b) & " " & to_string(n) & " " & to_string(count));
        show("a + b", a + b);
        show("a + n", a + n);
        show("n + b", n + b);
        show("a - b", a - b);
        show("a - n", a - n);
        show("n - b", n - b);
        show("a * b", a * b);
        show("a * n", a * n);
        show("n * b", n * b);
        show("a = b", a = b);
        show("a = n", a = n);
        show("n = b", n = b);
        show("a /= b", a /= b);
        show("a /= n", a /= n);
        show("n /= b", n /= b);
        show("a < b", a < b);
        show("a < n", a < n);
        show("n < b", n < b);
        show("a <= b", a <= b);
        show("a <= n", a <= n);
        show("n <= b", n <= b);
        show("a > b", a > b);
        show("a > n", a > n);
        show("n > b", n > b);
        show("a >= b", a >= b);
        show("a >= n", a >= n);
        show("n >= b", n >= b);
        show("a ?= b", a ?= b);
        show("a ?= n", a ?= n);
        show("n ?= b", n ?= b);
        show("a ?/= b", a ?/= b);
        show("a ?/= n", a ?/= n);
        show("n ?/= b", n ?/= b);
        show("a ?< b", a ?< b);
        show("a ?< n", a ?< n);
        show("n ?< b", n ?< b);
        show("a ?<= b", a ?<= b);
        show("a ?<= n", a ?<= n);
        show("n ?<= b", n ?<= b);
        show("a ?> b", a ?> b);
        show("a ?> n", a ?> n);
        show("n ?> b", n ?> b);
        show("a ?>= b", a ?>= b);
        show("a ?>= n", a ?>= n);
        show("n ?>= b", n ?>= b);
        show("a + y", a + y);
        show("y + b", y + b);
        show("a - y", a - y);
        show("y - b", y - b);
        if (or b) = '1' and n > 0 and b'length > 11 then
          show("n / b", n / b);
          show("n rem b", n rem b);
          show("n mod b", n mod b);
        end if;
        if (or b) = '1' and n > 0 then
          show("a / b", a / b);
          show("a / n", a / n);
          show("a rem b", a rem b);
          show("a rem n", a rem n);
          show("a mod b", a mod b);
          show("a mod n", a mod n);
        end if;
        show("minimum(a, b)", minimum(a, b));
        show("minimum(a, n)", minimum(a, n));
        show("minimum(n, b)", minimum(n, b));
        show("maximum(a, b)", maximum(a, b));
        show("maximum(a, n)", maximum(a, n));
        show("maximum(n, b)", maximum(n, b));
        show("find_leftmost(a, y)", find_leftmost(a, y));
        show("find_rightmost(a, y)", find_rightmost(a, y));
        show("shift_left(a, abs count)", shift_left(a, abs count));
        show("shift_right(a, abs count)", shift_right(a, abs count));
        show("rotate_left(a, abs count)", rotate_left(a, abs count));
        show("rotate_right(a, abs count)", rotate_right(a, abs count));
        show("resize(a, abs count)", resize(a, abs count));
        show("a sll count", a sll count);
        show("a srl count", a srl count);
        show("a rol count", a rol count);
        show("a ror count", a ror count);
        show("a sla count", a sla count);
        show("a sra count", a sra count);
        show("resize(a, b)", resize(a, b));
        if a'length < 32 then
          show("to_integer(a)", to_integer(a));
        end if;
        show("to_bv(n, abs count)", to_bv(n, abs count));
        show("to_bv(n, a)", to_bv(n, a));
      end loop;
      wait;
    end process;
  end generate;
end architecture;
