-- standards: 93 2008
-- The operations of numeric_bit that every standard has.
library ieee;
use ieee.numeric_bit.all;
use std.textio.all;

entity numeric_bit_tb is
end entity;

architecture compare of numeric_bit_tb is
  type width_pair is array (0 to 1) of natural;
  type width_pairs is array (natural range <>) of width_pair;
  constant static_widths : width_pairs := (
    (1, 1), (2, 5), (8, 8), (12, 3), (31, 32), (32, 32), (33, 31), (63, 64), (64, 64), (65, 33), (7, 70));
  type integers is array (natural range <>) of integer;
  constant edge_widths : integers := (0, 1, 2, 3, 4, 8, 31, 32, 33, 63, 64, 65);
  constant edge_integers : integers := (0, 1, -1, 2, 128, -128, 2147483647, -2147483647 - 1);

  -- Park and Miller's generator; `value` is below `limit`.
  procedure draw (seed : inout positive; limit : positive; value : out natural) is
    constant product : integer := 16807 * (seed mod 127773) - 2836 * (seed / 127773);
  begin
    if product > 0 then seed := product; else seed := product + 2147483647; end if;
    value := seed mod limit;
  end;

  procedure draw (seed : inout positive; v : inout bit_vector) is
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
  end;

  procedure draw (seed : inout positive; a, b : inout bit_vector; x, y : out bit; i, count : out integer) is
    variable pick, size : natural;
  begin
    draw(seed, a);
    draw(seed, b);
    draw(seed, 5, pick);
    if pick = 0 and a'length = b'length then b := a; end if;
    draw(seed, 2, pick);
    x := bit'val(pick);
    draw(seed, 2, pick);
    y := bit'val(pick);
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

  procedure show (name : string; value : bit) is
  begin show_text(name, bit'image(value)); end;

  procedure show (name : string; value : bit_vector) is
    constant symbols : string := "01";
    variable image : string(1 to value'length);
    variable place : natural := 0;
  begin
    for k in value'range loop
      place := place + 1;
      image(place) := symbols(bit'pos(value(k)) + 1);
    end loop;
    show_text(name, image & " " & integer'image(value'left) & " " & integer'image(value'right) & " "
      & boolean'image(value'ascending));
  end;

  procedure show (name : string; value : unsigned) is
  begin show(name, bit_vector(value)); end;

  procedure show (name : string; value : signed) is
  begin show(name, bit_vector(value)); end;

  function is_zero (v : bit_vector) return boolean is
  begin
    for k in v'range loop
      if v(k) /= '0' then return false; end if;
    end loop;
    return v'length > 0;
  end;

  function up (size, offset : natural) return bit_vector is
    variable result : bit_vector(offset to offset + size - 1);
  begin return result; end;

  function down (size, offset : natural) return bit_vector is
    variable result : bit_vector(offset + size - 1 downto offset);
  begin return result; end;

  -- The same operations as in `static`, on bounds known only at run time.
  procedure exercise (seed : inout positive; a_shape, b_shape : bit_vector) is
    variable ua : unsigned(a_shape'range);
    variable ub : unsigned(b_shape'range);
    variable sa : signed(a_shape'range);
    variable sb : signed(b_shape'range);
    variable a : bit_vector(a_shape'range);
    variable b : bit_vector(b_shape'range);
    variable x, y : bit;
    variable n, i, count : integer;
  begin
    draw(seed, a, b, x, y, i, count);
    n := abs (i + boolean'pos(i < 0));
    ua := unsigned(a);
    ub := unsigned(b);
    sa := signed(a);
    sb := signed(b);
    show("a", a);
    show("b", b);
    show("x", x);
    show("y", y);
    show("i", i);
    show("count", count);
    show("ua + ub", ua + ub);
    show("ua + n", ua + n);
    show("n + ub", n + ub);
    show("ua - ub", ua - ub);
    show("ua - n", ua - n);
    show("n - ub", n - ub);
    show("ua * ub", ua * ub);
    show("ua * n", ua * n);
    show("n * ub", n * ub);
    show("ua < ub", ua < ub);
    show("ua < n", ua < n);
    show("n < ub", n < ub);
    show("ua <= ub", ua <= ub);
    show("ua <= n", ua <= n);
    show("n <= ub", n <= ub);
    show("ua > ub", ua > ub);
    show("ua > n", ua > n);
    show("n > ub", n > ub);
    show("ua >= ub", ua >= ub);
    show("ua >= n", ua >= n);
    show("n >= ub", n >= ub);
    show("ua = ub", ua = ub);
    show("ua = n", ua = n);
    show("n = ub", n = ub);
    show("ua /= ub", ua /= ub);
    show("ua /= n", ua /= n);
    show("n /= ub", n /= ub);
    if not is_zero(b) then
      show("ua / ub", ua / ub);
      show("n / ub", n / ub);
      show("ua rem ub", ua rem ub);
      show("ua mod ub", ua mod ub);
      show("n mod ub", n mod ub);
      if b'length > 30 or (b'length > 0 and n < 2 ** b'length) then
        show("n rem ub", n rem ub);
      end if;
    end if;
    if n /= 0 then
      show("ua / n", ua / n);
      show("ua rem n", ua rem n);
      show("ua mod n", ua mod n);
    end if;
    show("shift_left(ua, abs count)", shift_left(ua, abs count));
    show("shift_right(ua, abs count)", shift_right(ua, abs count));
    show("rotate_left(ua, abs count)", rotate_left(ua, abs count));
    show("rotate_right(ua, abs count)", rotate_right(ua, abs count));
    show("resize(ua, abs count)", resize(ua, abs count));
    show("ua sll count", ua sll count);
    show("ua srl count", ua srl count);
    show("ua rol count", ua rol count);
    show("ua ror count", ua ror count);
    show("not ua", not ua);
    show("to_unsigned(n, a'length)", to_unsigned(n, a'length));
    show("resize(ua, b'length)", resize(ua, b'length));
    if a'length <= 31 then
      show("to_integer(ua)", to_integer(ua));
    end if;
    if a'length = b'length then
      show("ua and ub", ua and ub);
      show("ua nand ub", ua nand ub);
      show("ua or ub", ua or ub);
      show("ua nor ub", ua nor ub);
      show("ua xor ub", ua xor ub);
      show("ua xnor ub", ua xnor ub);
    end if;
    show("sa + sb", sa + sb);
    show("sa + i", sa + i);
    show("i + sb", i + sb);
    show("sa - sb", sa - sb);
    show("sa - i", sa - i);
    show("i - sb", i - sb);
    show("sa * sb", sa * sb);
    show("sa * i", sa * i);
    show("i * sb", i * sb);
    show("sa < sb", sa < sb);
    show("sa < i", sa < i);
    show("i < sb", i < sb);
    show("sa <= sb", sa <= sb);
    show("sa <= i", sa <= i);
    show("i <= sb", i <= sb);
    show("sa > sb", sa > sb);
    show("sa > i", sa > i);
    show("i > sb", i > sb);
    show("sa >= sb", sa >= sb);
    show("sa >= i", sa >= i);
    show("i >= sb", i >= sb);
    show("sa = sb", sa = sb);
    show("sa = i", sa = i);
    show("i = sb", i = sb);
    show("sa /= sb", sa /= sb);
    show("sa /= i", sa /= i);
    show("i /= sb", i /= sb);
    if not is_zero(b) then
      show("sa / sb", sa / sb);
      show("i / sb", i / sb);
      show("sa rem sb", sa rem sb);
      show("i rem sb", i rem sb);
      show("sa mod sb", sa mod sb);
      show("i mod sb", i mod sb);
    end if;
    if i /= 0 then
      show("sa / i", sa / i);
      show("sa rem i", sa rem i);
      show("sa mod i", sa mod i);
    end if;
    show("shift_left(sa, abs count)", shift_left(sa, abs count));
    show("shift_right(sa, abs count)", shift_right(sa, abs count));
    show("rotate_left(sa, abs count)", rotate_left(sa, abs count));
    show("rotate_right(sa, abs count)", rotate_right(sa, abs count));
    show("resize(sa, abs count)", resize(sa, abs count));
    show("sa sll count", sa sll count);
    show("sa srl count", sa srl count);
    show("sa rol count", sa rol count);
    show("sa ror count", sa ror count);
    show("not sa", not sa);
    show("to_signed(i, a'length)", to_signed(i, a'length));
    show("resize(sa, b'length)", resize(sa, b'length));
    if a'length <= 32 and a'length /= 1 then
      show("to_integer(sa)", to_integer(sa));
    end if;
    if a'length = b'length then
      show("sa and sb", sa and sb);
      show("sa nand sb", sa nand sb);
      show("sa or sb", sa or sb);
      show("sa nor sb", sa nor sb);
      show("sa xor sb", sa xor sb);
      show("sa xnor sb", sa xnor sb);
    end if;
    show("abs sa", abs sa);
    show("-sa", -sa);
  end;
begin
  dynamic : process
    variable seed : positive := 20261;
    variable widths : width_pair;
    variable pick, offset : natural;
  begin
    for round in 1 to 100 loop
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
      variable ua : unsigned(static_widths(pair)(0) - 1 downto 0);
      variable ub : unsigned(pair to pair + static_widths(pair)(1) - 1);
      variable sa : signed(static_widths(pair)(0) - 1 downto 0);
      variable sb : signed(pair to pair + static_widths(pair)(1) - 1);
      variable a : bit_vector(static_widths(pair)(0) - 1 downto 0);
      variable b : bit_vector(pair to pair + static_widths(pair)(1) - 1);
      variable x, y : bit;
      variable n, i, count : integer;
    begin
      wait for (pair + 1) * 1 ns;
      for round in 1 to 6 loop
        draw(seed, a, b, x, y, i, count);
        n := abs (i + boolean'pos(i < 0));
        ua := unsigned(a);
        ub := unsigned(b);
        sa := signed(a);
        sb := signed(b);
        show("a", a);
        show("b", b);
        show("x", x);
        show("y", y);
        show("i", i);
        show("count", count);
        show("ua + ub", ua + ub);
        show("ua + n", ua + n);
        show("n + ub", n + ub);
        show("ua - ub", ua - ub);
        show("ua - n", ua - n);
        show("n - ub", n - ub);
        show("ua * ub", ua * ub);
        show("ua * n", ua * n);
        show("n * ub", n * ub);
        show("ua < ub", ua < ub);
        show("ua < n", ua < n);
        show("n < ub", n < ub);
        show("ua <= ub", ua <= ub);
        show("ua <= n", ua <= n);
        show("n <= ub", n <= ub);
        show("ua > ub", ua > ub);
        show("ua > n", ua > n);
        show("n > ub", n > ub);
        show("ua >= ub", ua >= ub);
        show("ua >= n", ua >= n);
        show("n >= ub", n >= ub);
        show("ua = ub", ua = ub);
        show("ua = n", ua = n);
        show("n = ub", n = ub);
        show("ua /= ub", ua /= ub);
        show("ua /= n", ua /= n);
        show("n /= ub", n /= ub);
        if not is_zero(b) then
          show("ua / ub", ua / ub);
          show("n / ub", n / ub);
          show("ua rem ub", ua rem ub);
          show("ua mod ub", ua mod ub);
          show("n mod ub", n mod ub);
          if b'length > 30 or (b'length > 0 and n < 2 ** b'length) then
            show("n rem ub", n rem ub);
          end if;
        end if;
        if n /= 0 then
          show("ua / n", ua / n);
          show("ua rem n", ua rem n);
          show("ua mod n", ua mod n);
        end if;
        show("shift_left(ua, abs count)", shift_left(ua, abs count));
        show("shift_right(ua, abs count)", shift_right(ua, abs count));
        show("rotate_left(ua, abs count)", rotate_left(ua, abs count));
        show("rotate_right(ua, abs count)", rotate_right(ua, abs count));
        show("resize(ua, abs count)", resize(ua, abs count));
        show("ua sll count", ua sll count);
        show("ua srl count", ua srl count);
        show("ua rol count", ua rol count);
        show("ua ror count", ua ror count);
        show("not ua", not ua);
        show("to_unsigned(n, a'length)", to_unsigned(n, a'length));
        show("resize(ua, b'length)", resize(ua, b'length));
        if a'length <= 31 then
          show("to_integer(ua)", to_integer(ua));
        end if;
        if a'length = b'length then
          show("ua and ub", ua and ub);
          show("ua nand ub", ua nand ub);
          show("ua or ub", ua or ub);
          show("ua nor ub", ua nor ub);
          show("ua xor ub", ua xor ub);
          show("ua xnor ub", ua xnor ub);
        end if;
        show("sa + sb", sa + sb);
        show("sa + i", sa + i);
        show("i + sb", i + sb);
        show("sa - sb", sa - sb);
        show("sa - i", sa - i);
        show("i - sb", i - sb);
        show("sa * sb", sa * sb);
        show("sa * i", sa * i);
        show("i * sb", i * sb);
        show("sa < sb", sa < sb);
        show("sa < i", sa < i);
        show("i < sb", i < sb);
        show("sa <= sb", sa <= sb);
        show("sa <= i", sa <= i);
        show("i <= sb", i <= sb);
        show("sa > sb", sa > sb);
        show("sa > i", sa > i);
        show("i > sb", i > sb);
        show("sa >= sb", sa >= sb);
        show("sa >= i", sa >= i);
        show("i >= sb", i >= sb);
        show("sa = sb", sa = sb);
        show("sa = i", sa = i);
        show("i = sb", i = sb);
        show("sa /= sb", sa /= sb);
        show("sa /= i", sa /= i);
        show("i /= sb", i /= sb);
        if not is_zero(b) then
          show("sa / sb", sa / sb);
          show("i / sb", i / sb);
          show("sa rem sb", sa rem sb);
          show("i rem sb", i rem sb);
          show("sa mod sb", sa mod sb);
          show("i mod sb", i mod sb);
        end if;
        if i /= 0 then
          show("sa / i", sa / i);
          show("sa rem i", sa rem i);
          show("sa mod i", sa mod i);
        end if;
        show("shift_left(sa, abs count)", shift_left(sa, abs count));
        show("shift_right(sa, abs count)", shift_right(sa, abs count));
        show("rotate_left(sa, abs count)", rotate_left(sa, abs count));
        show("rotate_right(sa, abs count)", rotate_right(sa, abs count));
        show("resize(sa, abs count)", resize(sa, abs count));
        show("sa sll count", sa sll count);
        show("sa srl count", sa srl count);
        show("sa rol count", sa rol count);
        show("sa ror count", sa ror count);
        show("not sa", not sa);
        show("to_signed(i, a'length)", to_signed(i, a'length));
        show("resize(sa, b'length)", resize(sa, b'length));
        if a'length <= 32 and a'length /= 1 then
          show("to_integer(sa)", to_integer(sa));
        end if;
        if a'length = b'length then
          show("sa and sb", sa and sb);
          show("sa nand sb", sa nand sb);
          show("sa or sb", sa or sb);
          show("sa nor sb", sa nor sb);
          show("sa xor sb", sa xor sb);
          show("sa xnor sb", sa xnor sb);
        end if;
        show("abs sa", abs sa);
        show("-sa", -sa);
      end loop;
      wait;
    end process;
  end generate;
end architecture;
