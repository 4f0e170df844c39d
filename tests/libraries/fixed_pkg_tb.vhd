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
  -- #let scalars = integer boolean std_ulogic
  -- #let vectors = std_ulogic_vector unsigned signed ufixed sfixed
  -- #include common/results.vhd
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
    constant has_point : boolean := a_high >= -1 and a_low < 0;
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
      & to_string(high) & ":" & to_string(low) & " " & to_string(os) & " " & to_string(rs) & " guard "
      & to_string(guard) & " n " & to_string(n) & " i " & to_string(i) & " x " & to_string(x, "%.10g")
      & " count " & to_string(count));
    show("abs sa", abs sa);
    show("-sa", -sa);
    show("is_negative(sa)", is_negative(sa));
    show("to_sfixed(ua)", to_sfixed(ua));
    -- #for k vector int real in u unsigned n abs(x), s signed i x
    -- #for op in + - * / = /= < <= > >= ?= ?/= ?< ?<= ?> ?>=
    show("{k}a {op} {k}b", {k}a {op} {k}b);
    -- #end
    show("minimum({k}a, {k}b)", minimum({k}a, {k}b));
    show("maximum({k}a, {k}b)", maximum({k}a, {k}b));
    show("divide({k}a, {k}b, rs, guard)", divide({k}a, {k}b, rs, guard));
    if strong then
      show("reciprocal({k}a, rs, guard)", reciprocal({k}a, rs, guard));
      show("{k}a rem {k}b", {k}a rem {k}b);
      show("{k}a mod {k}b", {k}a mod {k}b);
      show("remainder({k}a, {k}b, rs, guard)", remainder({k}a, {k}b, rs, guard));
      -- #if {k} = u
      show("modulo(ua, ub, rs, guard)", modulo(ua, ub, rs, guard));
      -- #else
      show("modulo(sa, sb, os, rs, guard)", modulo(sa, sb, os, rs, guard));
      -- #end
    end if;
    -- #for number in {int} {real}
    -- An integer operand needs a range with integer bits.
    -- #if {number} = {int}
    if strong and a_high >= 0 then
    -- #else
    if strong then
    -- #end
      -- #for op in + - * / rem mod = /= < <= > >= ?= ?/= ?< ?<= ?> ?>=
      show("{k}a {op} {number}", {k}a {op} {number});
      show("{number} {op} {k}a", {number} {op} {k}a);
      -- #end
      -- #for name in minimum maximum
      show("{name}({k}a, {number})", {name}({k}a, {number}));
      show("{name}({number}, {k}a)", {name}({number}, {k}a));
      -- #end
    end if;
    -- #end
    add_carry({k}a, {k}b, y, {k}sum, carry);
    show("{k}sum", {k}sum);
    show("{k}carry", carry);
    show("scalb({k}a, count)", scalb({k}a, count));
    show("scalb({k}a, to_signed(count, 8))", scalb({k}a, to_signed(count, 8)));
    show("std_match({k}a, {k}b)", std_match({k}a, {k}b));
    -- #for op in sll srl rol ror sla sra
    show("{k}a {op} count", {k}a {op} count);
    -- #end
    show("shift_left({k}a, abs count)", shift_left({k}a, abs count));
    show("shift_right({k}a, abs count)", shift_right({k}a, abs count));
    show("not {k}a", not {k}a);
    -- #for op in and or nand nor xor xnor
    show("{k}a {op} {k}b", {k}a {op} {k}b);
    show("{k}a {op} y", {k}a {op} y);
    show("y {op} {k}a", y {op} {k}a);
    show("{op} {k}a", {op} {k}a);
    -- #end
    show("find_leftmost({k}a, y)", find_leftmost({k}a, y));
    show("find_rightmost({k}a, y)", find_rightmost({k}a, y));
    if strong or (is_x(a) and a_high <= high and a_low >= low) then
      show("resize({k}a, high, low, os, rs)", resize({k}a, high, low, os, rs));
      show("resize({k}a, {k}c)", resize({k}a, {k}c));
    end if;
    if high >= 0 then
      show("to_{k}fixed({int}, high, low, os, rs)", to_{k}fixed({int}, high, low, os, rs));
      show("to_{k}fixed({int}, {k}c)", to_{k}fixed({int}, {k}c));
    end if;
    show("to_{k}fixed({real}, a_high, a_low, os, rs, guard)", to_{k}fixed({real}, a_high, a_low, os, rs, guard));
    show("to_{k}fixed({real}, {k}c)", to_{k}fixed({real}, {k}c));
    show("to_{k}fixed({vector}(a))", to_{k}fixed({vector}(a)));
    show("to_real({k}a)", to_real({k}a));
    if strong then
      show("to_{k}fixed({vector}(a), high, low, os, rs)", to_{k}fixed({vector}(a), high, low, os, rs));
      show("to_{k}fixed({vector}(a), {k}c)", to_{k}fixed({vector}(a), {k}c));
      show("to_{vector}({k}a, b'length, os, rs)", to_{vector}({k}a, b'length, os, rs));
      show("to_{vector}({k}a, {vector}(b))", to_{vector}({k}a, {vector}(b)));
    end if;
    if (strong or is_x(a)) and a_high < 30 then
      show("to_integer({k}a, os, rs)", to_integer({k}a, os, rs));
    end if;
    for op in operations'range loop
      -- #for bound in high low
      show("{k}fixed_{bound}({k}a, op, {k}b)", {k}fixed_{bound}({k}a, operations(op), {k}b));
      show("{k}fixed_{bound}(high, low, op)", {k}fixed_{bound}(high, low, operations(op), b_high, b_low));
      show("{k}fix_{bound}(n, guard, op, 9, 4)", {k}fix_{bound}(n, guard, operations(op), 9, 4));
      -- #end
    end loop;
    show("saturate({k}c)", saturate({k}c));
    show("to_01({k}a, y)", to_01({k}a, y));
    -- #for name in is_x to_x01 to_x01z to_ux01 to_sulv
    show("{name}({k}a)", {name}({k}a));
    -- #end
    show("to_{k}fix(a, a'length, guard)", to_{k}fix(a, a'length, guard));
    -- #for text write read when in string write read has_point, ostring owrite oread clean, hstring hwrite hread clean
    show_text("to_{text}({k}a)", to_{text}({k}a));
    if {when} then
      show("{k}fixed'(from_{text}(to_{text}({k}a)))", {k}fixed'(from_{text}(to_{text}({k}a))));
      show("from_{text}(to_{text}({k}a), {k}a)", from_{text}(to_{text}({k}a), {k}a));
      {write}(l, {k}a, right, 12);
      show_text("{write}({k}a)", l.all);
      {read}(l, {k}b, good);
      show("{read}({k}b) good", good);
      if good then show("{read}({k}b)", {k}b); end if;
      deallocate(l);
    end if;
    -- #end
    -- #end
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
        draw(seed, size + 11, low);
        bounds(2 * k to 2 * k + 1) := (4 - low + size, 4 - low);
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
