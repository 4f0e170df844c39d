-- standards: 2008
-- reports: ignored
-- fixed_pkg on random operands and ranges. The guards leave out the cases that docs/libraries.md lists.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.fixed_float_types.all;
use ieee.fixed_pkg.all;
use std.textio.all;

entity fixed_pkg_tb is
  generic (rounds : natural := 100);
end entity;

architecture compare of fixed_pkg_tb is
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

  -- Now and then makes all bits weak, or puts in a metavalue.
  procedure spoil (seed : inout positive; v : inout std_ulogic_vector) is
    constant metavalues : std_ulogic_vector(0 to 3) := "UXZW";
    variable style, pick : natural;
  begin
    draw(seed, 16, style);
    if style = 0 and v'length > 0 then
      draw(seed, 4 * v'length, pick);
      v(v'low + pick / 4) := metavalues(pick mod 4);
    elsif style = 1 then
      v := (v'range => 'U');
    elsif style = 2 then
      for k in v'range loop v(k) := std_ulogic'val(std_ulogic'pos(v(k)) + 4); end loop;
    end if;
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

  procedure show (name : string; value : std_ulogic) is
  begin show_text(name, to_string(value)); end;

  procedure show (name : string; value : real) is
  begin show_text(name, to_string(value, "%.14e")); end;

  procedure show (name : string; value : std_ulogic_vector) is
  begin
    if value'length = 0 then show_text(name, "null");
    else show_text(name, to_string(value) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;

  procedure show (name : string; value : unsigned) is
  begin
    if value'length = 0 then show_text(name, "null");
    else show_text(name, to_string(value) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;

  procedure show (name : string; value : signed) is
  begin
    if value'length = 0 then show_text(name, "null");
    else show_text(name, to_string(value) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;

  procedure show (name : string; value : ufixed) is
  begin
    if value'length = 0 then show_text(name, "null");
    else show_text(name, to_string(to_slv(value)) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;

  procedure show (name : string; value : sfixed) is
  begin
    if value'length = 0 then show_text(name, "null");
    else show_text(name, to_string(to_slv(value)) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;

  procedure exercise (seed : inout positive; a_high, a_low, b_high, b_low, high, low : integer) is
    variable a : std_ulogic_vector(a_high - a_low downto 0);
    variable b : std_ulogic_vector(b_high - b_low downto 0);
    variable ua : ufixed(a_high downto a_low);
    variable ub : ufixed(b_high downto b_low);
    variable uc : ufixed(high downto low);
    variable usum : ufixed(maximum(a_high, b_high) downto minimum(a_low, b_low));
    variable sa : sfixed(ua'range);
    variable sb : sfixed(ub'range);
    variable sc : sfixed(uc'range);
    variable ssum : sfixed(usum'range);
    variable pick, n, guard : natural;
    variable i, count : integer;
    variable x : real;
    variable y, carry : std_ulogic;
    variable os : fixed_overflow_style_type;
    variable rs : fixed_round_style_type;
    variable l : line;
    variable good, clean, strong : boolean;
    constant operations : string := "+-*/1rRmMaAnNX";
  begin
    draw(seed, a);
    draw(seed, b);
    spoil(seed, a);
    spoil(seed, b);
    clean := not is_x(a) and not is_x(b);
    strong := clean and a = to_x01(a) and b = to_x01(b);
    ua := to_ufixed(a, ua);
    ub := to_ufixed(b, ub);
    sa := to_sfixed(a, sa);
    sb := to_sfixed(b, sb);
    draw(seed, 12, pick);
    draw(seed, 2 ** (pick + 1), n);
    i := n - 2 ** pick;
    draw(seed, 2 ** 13, pick);
    x := real(pick - 2 ** 12) * 2.0 ** (a_high - 10 - pick mod 7);
    draw(seed, 2 * a'length + 5, pick);
    count := pick - a'length - 2;
    draw(seed, 40, pick);
    os := fixed_overflow_style_type'val(pick mod 2);
    rs := fixed_round_style_type'val(pick / 2 mod 2);
    y := std_ulogic'val(2 + pick / 4 mod 2);
    guard := pick / 8;
    show_text("operands", to_string(a) & "@" & to_string(a_low) & " " & to_string(b) & "@" & to_string(b_low) & " to "
      & to_string(high) & ":" & to_string(low) & " " & to_string(os) & " " & to_string(rs) & " guard " & to_string(guard)
      & " n " & to_string(n) & " i " & to_string(i) & " x " & to_string(x, "%.10g") & " count " & to_string(count));
    show("ua + ub", ua + ub);
    show("ua - ub", ua - ub);
    show("ua * ub", ua * ub);
    show("ua / ub", ua / ub);
    show("ua = ub", ua = ub);
    show("ua /= ub", ua /= ub);
    show("ua < ub", ua < ub);
    show("ua <= ub", ua <= ub);
    show("ua > ub", ua > ub);
    show("ua >= ub", ua >= ub);
    show("ua ?= ub", ua ?= ub);
    show("ua ?/= ub", ua ?/= ub);
    show("ua ?< ub", ua ?< ub);
    show("ua ?<= ub", ua ?<= ub);
    show("ua ?> ub", ua ?> ub);
    show("ua ?>= ub", ua ?>= ub);
    show("minimum(ua, ub)", minimum(ua, ub));
    show("maximum(ua, ub)", maximum(ua, ub));
    show("divide(ua, ub, rs, guard)", divide(ua, ub, rs, guard));
    if strong and (or a) = '1' then
      show("reciprocal(ua, rs, guard)", reciprocal(ua, rs, guard));
    end if;
    if strong and (or b) = '1' then
      show("ua rem ub", ua rem ub);
      show("ua mod ub", ua mod ub);
      show("remainder(ua, ub, rs, guard)", remainder(ua, ub, rs, guard));
      show("modulo(ua, ub, rs, guard)", modulo(ua, ub, rs, guard));
    end if;
    if strong and a_high > 0 and a_low <= 0 then
      show("ua + n", ua + n);
      show("n + ua", n + ua);
      show("ua + abs x", ua + abs x);
      show("abs x + ua", abs x + ua);
      show("ua - n", ua - n);
      show("n - ua", n - ua);
      show("ua - abs x", ua - abs x);
      show("abs x - ua", abs x - ua);
      show("ua * n", ua * n);
      show("n * ua", n * ua);
      show("ua * abs x", ua * abs x);
      show("abs x * ua", abs x * ua);
      show("ua / n", ua / n);
      show("n / ua", n / ua);
      show("ua / abs x", ua / abs x);
      show("abs x / ua", abs x / ua);
      show("ua = n", ua = n);
      show("n = ua", n = ua);
      show("ua = abs x", ua = abs x);
      show("abs x = ua", abs x = ua);
      show("ua /= n", ua /= n);
      show("n /= ua", n /= ua);
      show("ua /= abs x", ua /= abs x);
      show("abs x /= ua", abs x /= ua);
      show("ua < n", ua < n);
      show("n < ua", n < ua);
      show("ua < abs x", ua < abs x);
      show("abs x < ua", abs x < ua);
      show("ua <= n", ua <= n);
      show("n <= ua", n <= ua);
      show("ua <= abs x", ua <= abs x);
      show("abs x <= ua", abs x <= ua);
      show("ua > n", ua > n);
      show("n > ua", n > ua);
      show("ua > abs x", ua > abs x);
      show("abs x > ua", abs x > ua);
      show("ua >= n", ua >= n);
      show("n >= ua", n >= ua);
      show("ua >= abs x", ua >= abs x);
      show("abs x >= ua", abs x >= ua);
      show("ua ?= n", ua ?= n);
      show("n ?= ua", n ?= ua);
      show("ua ?= abs x", ua ?= abs x);
      show("abs x ?= ua", abs x ?= ua);
      show("ua ?/= n", ua ?/= n);
      show("n ?/= ua", n ?/= ua);
      show("ua ?/= abs x", ua ?/= abs x);
      show("abs x ?/= ua", abs x ?/= ua);
      show("ua ?< n", ua ?< n);
      show("n ?< ua", n ?< ua);
      show("ua ?< abs x", ua ?< abs x);
      show("abs x ?< ua", abs x ?< ua);
      show("ua ?<= n", ua ?<= n);
      show("n ?<= ua", n ?<= ua);
      show("ua ?<= abs x", ua ?<= abs x);
      show("abs x ?<= ua", abs x ?<= ua);
      show("ua ?> n", ua ?> n);
      show("n ?> ua", n ?> ua);
      show("ua ?> abs x", ua ?> abs x);
      show("abs x ?> ua", abs x ?> ua);
      show("ua ?>= n", ua ?>= n);
      show("n ?>= ua", n ?>= ua);
      show("ua ?>= abs x", ua ?>= abs x);
      show("abs x ?>= ua", abs x ?>= ua);
      show("minimum(ua, n)", minimum(ua, n));
      show("minimum(n, ua)", minimum(n, ua));
      show("minimum(ua, abs x)", minimum(ua, abs x));
      show("minimum(abs x, ua)", minimum(abs x, ua));
      show("maximum(ua, n)", maximum(ua, n));
      show("maximum(n, ua)", maximum(n, ua));
      show("maximum(ua, abs x)", maximum(ua, abs x));
      show("maximum(abs x, ua)", maximum(abs x, ua));
      if ua /= 0 and n /= 0 and to_ufixed(abs x, ua) /= 0 then
        show("ua rem n", ua rem n);
        show("n rem ua", n rem ua);
        show("ua rem abs x", ua rem abs x);
        show("abs x rem ua", abs x rem ua);
        show("ua mod n", ua mod n);
        show("n mod ua", n mod ua);
        show("ua mod abs x", ua mod abs x);
        show("abs x mod ua", abs x mod ua);
      end if;
    end if;
    add_carry(ua, ub, y, usum, carry);
    show("usum", usum);
    show("ucarry", carry);
    show("scalb(ua, count)", scalb(ua, count));
    show("scalb(ua, to_signed(count, 8))", scalb(ua, to_signed(count, 8)));
    show("std_match(ua, ub)", std_match(ua, ub));
    show("ua sll count", ua sll count);
    show("ua srl count", ua srl count);
    show("ua rol count", ua rol count);
    show("ua ror count", ua ror count);
    show("ua sla count", ua sla count);
    show("ua sra count", ua sra count);
    show("shift_left(ua, abs count)", shift_left(ua, abs count));
    show("shift_right(ua, abs count)", shift_right(ua, abs count));
    show("not ua", not ua);
    show("ua and ub", ua and ub);
    show("ua and y", ua and y);
    show("y and ua", y and ua);
    show("and ua", and ua);
    show("ua or ub", ua or ub);
    show("ua or y", ua or y);
    show("y or ua", y or ua);
    show("or ua", or ua);
    show("ua nand ub", ua nand ub);
    show("ua nand y", ua nand y);
    show("y nand ua", y nand ua);
    show("nand ua", nand ua);
    show("ua nor ub", ua nor ub);
    show("ua nor y", ua nor y);
    show("y nor ua", y nor ua);
    show("nor ua", nor ua);
    show("ua xor ub", ua xor ub);
    show("ua xor y", ua xor y);
    show("y xor ua", y xor ua);
    show("xor ua", xor ua);
    show("ua xnor ub", ua xnor ub);
    show("ua xnor y", ua xnor y);
    show("y xnor ua", y xnor ua);
    show("xnor ua", xnor ua);
    show("find_leftmost(ua, y)", find_leftmost(ua, y));
    show("find_rightmost(ua, y)", find_rightmost(ua, y));
    if (strong or (is_x(a) and a_low <= high)) and a_high >= low - 1 then
      show("resize(ua, high, low, os, rs)", resize(ua, high, low, os, rs));
      show("resize(ua, uc)", resize(ua, uc));
    end if;
    if high >= 0 and low <= 0 then
      show("to_ufixed(n, high, low, os, rs)", to_ufixed(n, high, low, os, rs));
      show("to_ufixed(n, uc)", to_ufixed(n, uc));
    end if;
    show("to_ufixed(abs x, a_high, a_low, os, rs, guard)", to_ufixed(abs x, a_high, a_low, os, rs, guard));
    show("to_ufixed(abs x, uc)", to_ufixed(abs x, uc));
    show("to_ufixed(unsigned(a))", to_ufixed(unsigned(a)));
    show("to_real(ua)", to_real(ua));
    if strong and a'length >= low then
      show("to_ufixed(unsigned(a), high, low, os, rs)", to_ufixed(unsigned(a), high, low, os, rs));
      show("to_ufixed(unsigned(a), uc)", to_ufixed(unsigned(a), uc));
    end if;
    if strong and a_high >= -1 then
      show("to_unsigned(ua, b'length, os, rs)", to_unsigned(ua, b'length, os, rs));
      show("to_unsigned(ua, unsigned(b))", to_unsigned(ua, unsigned(b)));
    end if;
    if (strong or is_x(a)) and a_high >= 0 and a_high < 30 then
      show("to_integer(ua, os, rs)", to_integer(ua, os, rs));
    end if;
    for k in operations'range loop
      show("ufixed_high(ua, operations(k), ub)", ufixed_high(ua, operations(k), ub));
      show("ufixed_high(high, low, operations(k), b_high, b_low)",
        ufixed_high(high, low, operations(k), b_high, b_low));
      show("ufix_high(n, guard, operations(k), 9, 4)", ufix_high(n, guard, operations(k), 9, 4));
      show("ufixed_low(ua, operations(k), ub)", ufixed_low(ua, operations(k), ub));
      show("ufixed_low(high, low, operations(k), b_high, b_low)", ufixed_low(high, low, operations(k), b_high, b_low));
      show("ufix_low(n, guard, operations(k), 9, 4)", ufix_low(n, guard, operations(k), 9, 4));
    end loop;
    show("saturate(uc)", saturate(uc));
    show("to_01(ua, y)", to_01(ua, y));
    show("is_x(ua)", is_x(ua));
    show("to_x01(ua)", to_x01(ua));
    show("to_x01z(ua)", to_x01z(ua));
    show("to_ux01(ua)", to_ux01(ua));
    show("to_sulv(ua)", to_sulv(ua));
    show("to_ufix(a, a'length, guard)", to_ufix(a, a'length, guard));
    show_text("to_string(ua)", to_string(ua));
    if a_high >= -1 and a_low < 0 then
      show("ufixed'(from_string(to_string(ua)))", ufixed'(from_string(to_string(ua))));
      show("from_string(to_string(ua), ua)", from_string(to_string(ua), ua));
      write(l, ua, right, 12);
      show_text("write(ua)", l.all);
      read(l, ub, good);
      show("read(ub) good", good);
      if good then show("read(ub)", ub); end if;
      deallocate(l);
    end if;
    show_text("to_ostring(ua)", to_ostring(ua));
    if clean then
      show("ufixed'(from_ostring(to_ostring(ua)))", ufixed'(from_ostring(to_ostring(ua))));
      show("from_ostring(to_ostring(ua), ua)", from_ostring(to_ostring(ua), ua));
      owrite(l, ua, right, 12);
      show_text("owrite(ua)", l.all);
      oread(l, ub, good);
      show("oread(ub) good", good);
      if good then show("oread(ub)", ub); end if;
      deallocate(l);
    end if;
    show_text("to_hstring(ua)", to_hstring(ua));
    if clean then
      show("ufixed'(from_hstring(to_hstring(ua)))", ufixed'(from_hstring(to_hstring(ua))));
      show("from_hstring(to_hstring(ua), ua)", from_hstring(to_hstring(ua), ua));
      hwrite(l, ua, right, 12);
      show_text("hwrite(ua)", l.all);
      hread(l, ub, good);
      show("hread(ub) good", good);
      if good then show("hread(ub)", ub); end if;
      deallocate(l);
    end if;
    show("abs sa", abs sa);
    show("-sa", -sa);
    show("is_negative(sa)", is_negative(sa));
    show("to_sfixed(ua)", to_sfixed(ua));
    show("sa + sb", sa + sb);
    show("sa - sb", sa - sb);
    show("sa * sb", sa * sb);
    show("sa / sb", sa / sb);
    show("sa = sb", sa = sb);
    show("sa /= sb", sa /= sb);
    show("sa < sb", sa < sb);
    show("sa <= sb", sa <= sb);
    show("sa > sb", sa > sb);
    show("sa >= sb", sa >= sb);
    show("sa ?= sb", sa ?= sb);
    show("sa ?/= sb", sa ?/= sb);
    show("sa ?< sb", sa ?< sb);
    show("sa ?<= sb", sa ?<= sb);
    show("sa ?> sb", sa ?> sb);
    show("sa ?>= sb", sa ?>= sb);
    show("minimum(sa, sb)", minimum(sa, sb));
    show("maximum(sa, sb)", maximum(sa, sb));
    show("divide(sa, sb, rs, guard)", divide(sa, sb, rs, guard));
    if strong and (or a) = '1' then
      show("reciprocal(sa, rs, guard)", reciprocal(sa, rs, guard));
    end if;
    if strong and (or b) = '1' then
      show("sa rem sb", sa rem sb);
      show("sa mod sb", sa mod sb);
      show("remainder(sa, sb, rs, guard)", remainder(sa, sb, rs, guard));
      show("modulo(sa, sb, os, rs, guard)", modulo(sa, sb, os, rs, guard));
    end if;
    if strong and a_high > 0 and a_low <= 0 then
      show("sa + i", sa + i);
      show("i + sa", i + sa);
      show("sa + x", sa + x);
      show("x + sa", x + sa);
      show("sa - i", sa - i);
      show("i - sa", i - sa);
      show("sa - x", sa - x);
      show("x - sa", x - sa);
      show("sa * i", sa * i);
      show("i * sa", i * sa);
      show("sa * x", sa * x);
      show("x * sa", x * sa);
      show("sa / i", sa / i);
      show("i / sa", i / sa);
      show("sa / x", sa / x);
      show("x / sa", x / sa);
      show("sa = i", sa = i);
      show("i = sa", i = sa);
      show("sa = x", sa = x);
      show("x = sa", x = sa);
      show("sa /= i", sa /= i);
      show("i /= sa", i /= sa);
      show("sa /= x", sa /= x);
      show("x /= sa", x /= sa);
      show("sa < i", sa < i);
      show("i < sa", i < sa);
      show("sa < x", sa < x);
      show("x < sa", x < sa);
      show("sa <= i", sa <= i);
      show("i <= sa", i <= sa);
      show("sa <= x", sa <= x);
      show("x <= sa", x <= sa);
      show("sa > i", sa > i);
      show("i > sa", i > sa);
      show("sa > x", sa > x);
      show("x > sa", x > sa);
      show("sa >= i", sa >= i);
      show("i >= sa", i >= sa);
      show("sa >= x", sa >= x);
      show("x >= sa", x >= sa);
      show("sa ?= i", sa ?= i);
      show("i ?= sa", i ?= sa);
      show("sa ?= x", sa ?= x);
      show("x ?= sa", x ?= sa);
      show("sa ?/= i", sa ?/= i);
      show("i ?/= sa", i ?/= sa);
      show("sa ?/= x", sa ?/= x);
      show("x ?/= sa", x ?/= sa);
      show("sa ?< i", sa ?< i);
      show("i ?< sa", i ?< sa);
      show("sa ?< x", sa ?< x);
      show("x ?< sa", x ?< sa);
      show("sa ?<= i", sa ?<= i);
      show("i ?<= sa", i ?<= sa);
      show("sa ?<= x", sa ?<= x);
      show("x ?<= sa", x ?<= sa);
      show("sa ?> i", sa ?> i);
      show("i ?> sa", i ?> sa);
      show("sa ?> x", sa ?> x);
      show("x ?> sa", x ?> sa);
      show("sa ?>= i", sa ?>= i);
      show("i ?>= sa", i ?>= sa);
      show("sa ?>= x", sa ?>= x);
      show("x ?>= sa", x ?>= sa);
      show("minimum(sa, i)", minimum(sa, i));
      show("minimum(i, sa)", minimum(i, sa));
      show("minimum(sa, x)", minimum(sa, x));
      show("minimum(x, sa)", minimum(x, sa));
      show("maximum(sa, i)", maximum(sa, i));
      show("maximum(i, sa)", maximum(i, sa));
      show("maximum(sa, x)", maximum(sa, x));
      show("maximum(x, sa)", maximum(x, sa));
      if sa /= 0 and i /= 0 and to_sfixed(x, sa) /= 0 then
        show("sa rem i", sa rem i);
        show("i rem sa", i rem sa);
        show("sa rem x", sa rem x);
        show("x rem sa", x rem sa);
        show("sa mod i", sa mod i);
        show("i mod sa", i mod sa);
        show("sa mod x", sa mod x);
        show("x mod sa", x mod sa);
      end if;
    end if;
    add_carry(sa, sb, y, ssum, carry);
    show("ssum", ssum);
    show("scarry", carry);
    show("scalb(sa, count)", scalb(sa, count));
    show("scalb(sa, to_signed(count, 8))", scalb(sa, to_signed(count, 8)));
    show("std_match(sa, sb)", std_match(sa, sb));
    show("sa sll count", sa sll count);
    show("sa srl count", sa srl count);
    show("sa rol count", sa rol count);
    show("sa ror count", sa ror count);
    show("sa sla count", sa sla count);
    show("sa sra count", sa sra count);
    show("shift_left(sa, abs count)", shift_left(sa, abs count));
    show("shift_right(sa, abs count)", shift_right(sa, abs count));
    show("not sa", not sa);
    show("sa and sb", sa and sb);
    show("sa and y", sa and y);
    show("y and sa", y and sa);
    show("and sa", and sa);
    show("sa or sb", sa or sb);
    show("sa or y", sa or y);
    show("y or sa", y or sa);
    show("or sa", or sa);
    show("sa nand sb", sa nand sb);
    show("sa nand y", sa nand y);
    show("y nand sa", y nand sa);
    show("nand sa", nand sa);
    show("sa nor sb", sa nor sb);
    show("sa nor y", sa nor y);
    show("y nor sa", y nor sa);
    show("nor sa", nor sa);
    show("sa xor sb", sa xor sb);
    show("sa xor y", sa xor y);
    show("y xor sa", y xor sa);
    show("xor sa", xor sa);
    show("sa xnor sb", sa xnor sb);
    show("sa xnor y", sa xnor y);
    show("y xnor sa", y xnor sa);
    show("xnor sa", xnor sa);
    show("find_leftmost(sa, y)", find_leftmost(sa, y));
    show("find_rightmost(sa, y)", find_rightmost(sa, y));
    if (strong or (is_x(a) and a_low <= high)) and a_high >= low - 1 then
      show("resize(sa, high, low, os, rs)", resize(sa, high, low, os, rs));
      show("resize(sa, sc)", resize(sa, sc));
    end if;
    if high >= 0 and low <= 0 then
      show("to_sfixed(i, high, low, os, rs)", to_sfixed(i, high, low, os, rs));
      show("to_sfixed(i, sc)", to_sfixed(i, sc));
    end if;
    show("to_sfixed(x, a_high, a_low, os, rs, guard)", to_sfixed(x, a_high, a_low, os, rs, guard));
    show("to_sfixed(x, sc)", to_sfixed(x, sc));
    show("to_sfixed(signed(a))", to_sfixed(signed(a)));
    show("to_real(sa)", to_real(sa));
    if strong and a'length >= low then
      show("to_sfixed(signed(a), high, low, os, rs)", to_sfixed(signed(a), high, low, os, rs));
      show("to_sfixed(signed(a), sc)", to_sfixed(signed(a), sc));
    end if;
    if strong and a_high >= -1 then
      show("to_signed(sa, b'length, os, rs)", to_signed(sa, b'length, os, rs));
      show("to_signed(sa, signed(b))", to_signed(sa, signed(b)));
    end if;
    if (strong or is_x(a)) and a_high >= 0 and a_high < 30 then
      show("to_integer(sa, os, rs)", to_integer(sa, os, rs));
    end if;
    for k in operations'range loop
      show("sfixed_high(sa, operations(k), sb)", sfixed_high(sa, operations(k), sb));
      show("sfixed_high(high, low, operations(k), b_high, b_low)",
        sfixed_high(high, low, operations(k), b_high, b_low));
      show("sfix_high(n, guard, operations(k), 9, 4)", sfix_high(n, guard, operations(k), 9, 4));
      show("sfixed_low(sa, operations(k), sb)", sfixed_low(sa, operations(k), sb));
      show("sfixed_low(high, low, operations(k), b_high, b_low)", sfixed_low(high, low, operations(k), b_high, b_low));
      show("sfix_low(n, guard, operations(k), 9, 4)", sfix_low(n, guard, operations(k), 9, 4));
    end loop;
    show("saturate(sc)", saturate(sc));
    show("to_01(sa, y)", to_01(sa, y));
    show("is_x(sa)", is_x(sa));
    show("to_x01(sa)", to_x01(sa));
    show("to_x01z(sa)", to_x01z(sa));
    show("to_ux01(sa)", to_ux01(sa));
    show("to_sulv(sa)", to_sulv(sa));
    show("to_sfix(a, a'length, guard)", to_sfix(a, a'length, guard));
    show_text("to_string(sa)", to_string(sa));
    if a_high >= -1 and a_low < 0 then
      show("sfixed'(from_string(to_string(sa)))", sfixed'(from_string(to_string(sa))));
      show("from_string(to_string(sa), sa)", from_string(to_string(sa), sa));
      write(l, sa, right, 12);
      show_text("write(sa)", l.all);
      read(l, sb, good);
      show("read(sb) good", good);
      if good then show("read(sb)", sb); end if;
      deallocate(l);
    end if;
    show_text("to_ostring(sa)", to_ostring(sa));
    if clean then
      show("sfixed'(from_ostring(to_ostring(sa)))", sfixed'(from_ostring(to_ostring(sa))));
      show("from_ostring(to_ostring(sa), sa)", from_ostring(to_ostring(sa), sa));
      owrite(l, sa, right, 12);
      show_text("owrite(sa)", l.all);
      oread(l, sb, good);
      show("oread(sb) good", good);
      if good then show("oread(sb)", sb); end if;
      deallocate(l);
    end if;
    show_text("to_hstring(sa)", to_hstring(sa));
    if clean then
      show("sfixed'(from_hstring(to_hstring(sa)))", sfixed'(from_hstring(to_hstring(sa))));
      show("from_hstring(to_hstring(sa), sa)", from_hstring(to_hstring(sa), sa));
      hwrite(l, sa, right, 12);
      show_text("hwrite(sa)", l.all);
      hread(l, sb, good);
      show("hread(sb) good", good);
      if good then show("hread(sb)", sb); end if;
      deallocate(l);
    end if;
  end;
begin
  process
    variable seed : positive := 1076;
    variable bounds : integer_vector(0 to 5);
    variable size, low : natural;
  begin
    for round in 1 to rounds loop
      for k in 0 to 2 loop
        if round mod 8 = 0 then draw(seed, 45, size); else draw(seed, 9, size); end if;
        draw(seed, size + 7, low);
        bounds(2 * k to 2 * k + 1) := (3 - low + size, 3 - low);
      end loop;
      if round mod 4 = 1 then bounds(2 to 3) := bounds(0 to 1); end if;
      exercise(seed, bounds(0), bounds(1), bounds(2), bounds(3), bounds(4), bounds(5));
    end loop;
    wait;
  end process;

  -- Constant bounds, which are compiled differently.
  process
    variable seed : positive := 2008;
    variable a, b : std_ulogic_vector(15 downto 0);
    variable ua, ub : ufixed(5 downto -10);
    variable sa, sb : sfixed(3 downto -12);
    variable none : ufixed(-1 downto 0);
    variable rising : ufixed(0 to 3) := "0110";
  begin
    wait for 1 ns;
    for round in 1 to rounds loop
      draw(seed, a);
      draw(seed, b);
      ua := to_ufixed(a, ua);
      ub := to_ufixed(b, ub);
      sa := to_sfixed(a, sa);
      sb := to_sfixed(b, sb);
      show("unsigned", resize(ua * ub + ua - ub, ua));
      show("signed", resize(sa * sb + abs sa - sb, sa));
      show("quotient", resize(sa / sb, sa, fixed_wrap, fixed_truncate));
      show("order", sa < sb and ua >= ub);
      show("integer", to_integer(sa) + to_integer(ua));
    end loop;
    show("null sum", none + ua);
    show("null product", ua * none);
    show("null resize", resize(none, 3, 0));
    show("resize to null", resize(ua, none));
    show("null order", none < ua or none = none);
    show("null match", none ?= ua);
    show_text("null image", to_string(none));
    show("rising", rising + rising * rising);
    wait;
  end process;
end architecture;
