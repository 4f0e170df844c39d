-- standards: 2008
-- reports: ignored
-- float_pkg on random operands and formats. The guards leave out the cases that docs/libraries.md lists.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.fixed_float_types.all;
use ieee.fixed_pkg.all;
use ieee.float_pkg.all;
use std.textio.all;

entity float_pkg_tb is
  generic (rounds : natural := 100);
end entity;

architecture compare of float_pkg_tb is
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

  -- Mostly numbers of like size, and also zeros, denormals, infinities and NaNs.
  procedure draw (seed : inout positive; f : inout float) is
    variable exponent : std_ulogic_vector(f'high downto 0);
    variable fraction : std_ulogic_vector(-f'low - 1 downto 0);
    variable pick : natural;
  begin
    draw(seed, exponent);
    draw(seed, fraction);
    draw(seed, 14, pick);
    if pick < 7 then exponent(f'high - 1 downto 0) := std_ulogic_vector(to_unsigned(2 ** (f'high - 1) - 3 + pick, f'high)); end if;
    if pick = 7 then fraction := (others => '0'); end if;
    f := to_float(exponent & fraction, f);
    draw(seed, 40, pick);
    if pick = 0 then f := (f'range => 'U'); elsif pick = 1 then f(-1) := 'X'; end if;
  end;

  function is_normal (f : float) return boolean is
  begin return classfp(f) = pos_normal or classfp(f) = neg_normal; end;

  -- Finite and not zero.
  function is_number (f : float) return boolean is
  begin return is_normal(f) or classfp(f) = pos_denormal or classfp(f) = neg_denormal; end;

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

  procedure show (name : string; value : valid_fpstate) is
  begin show_text(name, to_string(value)); end;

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
    else show_text(name, to_string(value) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;

  procedure show (name : string; value : sfixed) is
  begin
    if value'length = 0 then show_text(name, "null");
    else show_text(name, to_string(value) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;

  procedure show (name : string; value : float) is
  begin
    if value'length = 0 then show_text(name, "null");
    else show_text(name, to_string(value) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;

  procedure exercise (seed : inout positive; a_high, a_low, b_high, b_low : integer) is
    variable a, c : float(a_high downto a_low);
    variable b : float(b_high downto b_low);
    variable v : std_ulogic_vector(11 downto 0);
    variable uf : ufixed(5 downto -6);
    variable sf : sfixed(5 downto -6);
    variable fract : unsigned(-a_low downto 0);
    variable fixed_fract : ufixed(0 downto a_low);
    variable expon : signed(a_high - 1 downto 0);
    variable pick, size : natural;
    variable i, count : integer;
    variable x : real;
    variable y, sign : std_ulogic;
    variable style : round_type;
    variable os : fixed_overflow_style_type;
    variable rs : fixed_round_style_type;
    variable l : line;
    variable good : boolean;
  begin
    draw(seed, a);
    draw(seed, b);
    draw(seed, c);
    draw(seed, v);
    uf := to_ufixed(v, uf);
    sf := to_sfixed(v, sf);
    draw(seed, 30, size);
    draw(seed, 2 ** (size + 1), pick);
    i := pick - 2 ** size;
    draw(seed, 2 ** 30, pick);
    x := real(pick - 2 ** 29) * 2.0 ** (pick mod 16 - 36);
    if abs x < 0.001 then x := 0.0; end if;
    draw(seed, 21, pick);
    count := pick - 10;
    draw(seed, 32, pick);
    os := fixed_overflow_style_type'val(pick mod 2);
    rs := fixed_round_style_type'val(pick / 2 mod 2);
    y := std_ulogic'val(2 + pick / 4 mod 2);
    style := round_type'val(pick / 8);
    show_text("operands", to_string(a) & " " & to_string(b) & " " & to_string(c) & " " & to_string(style) & " "
      & to_string(os) & " " & to_string(rs) & " v " & to_string(v) & " i " & to_string(i) & " x " & to_string(x, "%.10g")
      & " count " & to_string(count));
    show("classfp(a)", classfp(a));
    show("classfp(a, false)", classfp(a, false));
    show("abs a", abs a);
    show("-a", -a);
    show("is_negative(a)", is_negative(a));
    show("a + b", a + b);
    show("a - b", a - b);
    show("a * b", a * b);
    show("a = b", a = b);
    show("a /= b", a /= b);
    show("a < b", a < b);
    show("a <= b", a <= b);
    show("a > b", a > b);
    show("a >= b", a >= b);
    show("a ?< b", a ?< b);
    show("a ?<= b", a ?<= b);
    show("a ?> b", a ?> b);
    show("a ?>= b", a ?>= b);
    if a_low = b_low or not (is_x(a) or is_x(b)) then
      show("maximum(a, b)", maximum(a, b));
      show("minimum(a, b)", minimum(a, b));
    end if;
    if not (is_x(a) or is_x(b)) or (a_low = b_low and not (isnan(a) or isnan(b))) then
      show("a ?= b", a ?= b);
      show("a ?/= b", a ?/= b);
    end if;
    if a_low = b_low or (is_normal(a) and abs a > 0.1 and abs a < 100.0) then
      show("resize(a, b, style)", resize(a, b, style));
    end if;
    show("add(a, b, style)", add(a, b, style));
    show("subtract(a, b, style)", subtract(a, b, style));
    show("multiply(a, b, style, 0)", multiply(a, b, style, 0));
    if is_number(a) and is_number(b) then
      show("lt(a, b, false, false)", lt(a, b, false, false));
      show("eq(a, b, false, false)", eq(a, b, false, false));
      show("add(a, b, check_error => false)", add(a, b, check_error => false));
      show("add(a, b, denormalize => false)", add(a, b, denormalize => false));
      show("multiply(a, b, check_error => false)", multiply(a, b, check_error => false));
      show("multiply(a, b, denormalize => false)", multiply(a, b, denormalize => false));
    end if;
    if is_normal(a * b) then
      show("multiply(a, b, style)", multiply(a, b, style));
    end if;
    if not (is_x(a) or is_x(b)) and (is_normal(a / b) or not (is_number(a) and is_number(b))) then
      show("a / b", a / b);
      show("divide(a, b, round_zero)", divide(a, b, round_zero));
      show("divide(a, b, style, 0)", divide(a, b, style, 0));
    end if;
    if is_normal(a) and is_normal(b) and is_normal(a / b) then
      show("divide(a, b, check_error => false)", divide(a, b, check_error => false));
      show("divide(a, b, denormalize => false)", divide(a, b, denormalize => false));
      show("dividebyp2(a, b)", dividebyp2(a, b));
    end if;
    if is_normal(a) and is_normal(1 / a) then
      show("reciprocal(a)", reciprocal(a));
    end if;
    if a_low = b_low and not (is_number(a) and is_number(b)) then
      show("a rem b", a rem b);
      show("a mod b", a mod b);
    end if;
    if not is_number(a) or a < 0 then
      show("sqrt(a)", sqrt(a));
    end if;
    show("sqrt(to_float(count * count, 8, 23))", sqrt(to_float(count * count, 8, 23)));
    show("to_float(count) rem 3", to_float(count) rem 3);
    show("to_float(count) mod 3", to_float(count) mod 3);
    show("std_match(a, b)", std_match(a, b));
    show("find_leftmost(a, y)", find_leftmost(a, y));
    show("find_rightmost(a, y)", find_rightmost(a, y));
    show("to_slv(a)", to_slv(a));
    if not (is_x(a) or is_x(b)) then
      show("to_float64(a)", to_float64(a));
      show("nextafter(a, b)", nextafter(a, b));
    end if;
    if is_normal(a) and abs a > 0.1 and abs a < 100.0 then
      show("to_float32(a)", to_float32(a));
      show("resize(a, 5, 6, denormalize_in => false)", resize(a, 5, 6, denormalize_in => false));
      show("resize(a, 4, 6, denormalize => false)", resize(a, 4, 6, denormalize => false));
    end if;
    show("to_float(i, a)", to_float(i, a));
    show("to_float(i, a, style)", to_float(i, a, style));
    show("to_float(x, a)", to_float(x, a));
    show("to_float(x, a, style)", to_float(x, a, style));
    show("to_float(x, a, denormalize => false)", to_float(x, a, denormalize => false));
    show("to_float(unsigned(v), a, style)", to_float(unsigned(v), a, style));
    show("to_float(signed(v), a, style)", to_float(signed(v), a, style));
    show("to_float(uf, a, style)", to_float(uf, a, style));
    show("to_float(sf, a, style)", to_float(sf, a, style));
    show("to_unsigned(a, 6, round_zero)", to_unsigned(a, 6, round_zero));
    show("to_signed(a, 6, round_zero)", to_signed(a, 6, round_zero));
    show("to_unsigned(a, unsigned(v))", to_unsigned(a, unsigned(v)));
    show("to_signed(a, signed(v))", to_signed(a, signed(v)));
    show("to_real(a)", to_real(a));
    show("realtobits(x)", realtobits(x));
    show("bitstoreal(realtobits(x))", bitstoreal(realtobits(x)));
    if a_low > -6 then
      show("to_ufixed(a, 2, -8, fixed_saturate, rs)", to_ufixed(a, 2, -8, fixed_saturate, rs));
      show("to_sfixed(a, 2, -8, fixed_saturate, rs)", to_sfixed(a, 2, -8, fixed_saturate, rs));
    end if;
    show("to_ufixed(a, uf)", to_ufixed(a, uf));
    show("to_sfixed(a, sf)", to_sfixed(a, sf));
    show("to_ufixed(a, 2, -3, fixed_saturate, rs)", to_ufixed(a, 2, -3, fixed_saturate, rs));
    show("to_sfixed(a, 2, -3, fixed_saturate, rs)", to_sfixed(a, 2, -3, fixed_saturate, rs));
    if abs to_real(a) < 1.0e9 then
      show("to_integer(a)", to_integer(a));
      show("to_integer(a, round_zero)", to_integer(a, round_zero));
    end if;
    show("to_01(a, y)", to_01(a, y));
    show("is_x(a)", is_x(a));
    show("to_x01(a)", to_x01(a));
    show("to_x01z(a)", to_x01z(a));
    show("to_ux01(a)", to_ux01(a));
    if is_number(a) then
      break_number(a, true, true, fract, expon, sign);
      show("fract", fract);
      show("expon", expon);
      show("sign", sign);
      show("normalize(fract & ""000"", expon, sign, y, a, style)", normalize(fract & "000", expon, sign, y, a, style));
      break_number(a, true, true, fixed_fract, expon, sign);
      show("fixed_fract", fixed_fract);
      show("normalize(fixed_fract, expon, sign, '0', a)", normalize(fixed_fract, expon, sign, '0', a));
      show("normalize(unsigned(v(1 downto 0)) & fract, to_signed(count / 3, a_high + 1), y, '0', a)",
        normalize(unsigned(v(1 downto 0)) & fract, to_signed(count / 3, a_high + 1), y, '0', a));
      show("integer'(logb(a))", integer'(logb(a)));
      show("signed'(logb(a))", signed'(logb(a)));
    end if;
    show("a + i", a + i);
    show("x + a", x + a);
    show("a - i", a - i);
    show("x - a", x - a);
    show("a * i", a * i);
    show("x * a", x * a);
    show("a = i", a = i);
    show("x = a", x = a);
    show("a < i", a < i);
    show("x < a", x < a);
    show("a ?>= i", a ?>= i);
    show("x ?>= a", x ?>= a);
    show("maximum(a, i)", maximum(a, i));
    show("minimum(x, a)", minimum(x, a));
    show("not a", not a);
    show("a and b", a and b);
    show("a and y", a and y);
    show("y and a", y and a);
    show("and a", and a);
    show("a or b", a or b);
    show("a or y", a or y);
    show("y or a", y or a);
    show("or a", or a);
    show("a nand b", a nand b);
    show("a nand y", a nand y);
    show("y nand a", y nand a);
    show("nand a", nand a);
    show("a nor b", a nor b);
    show("a nor y", a nor y);
    show("y nor a", y nor a);
    show("nor a", nor a);
    show("a xor b", a xor b);
    show("a xor y", a xor y);
    show("y xor a", y xor a);
    show("xor a", xor a);
    show("a xnor b", a xnor b);
    show("a xnor y", a xnor y);
    show("y xnor a", y xnor a);
    show("xnor a", xnor a);
    c := copysign(a, b);
    show("c", c);
    show("unordered(a, b)", unordered(a, b));
    show("finite(a)", finite(a));
    show("isnan(a)", isnan(a));
    if is_normal(a) and is_normal(scalb(a, count)) then
      show("scalb(a, count, style)", scalb(a, count, style));
      show("scalb(a, to_signed(count, 5))", scalb(a, to_signed(count, 5)));
    end if;
    show("zerofp(a)", zerofp(a));
    show("nanfp(a)", nanfp(a));
    show("qnanfp(a)", qnanfp(a));
    show("pos_inffp(a)", pos_inffp(a));
    show("neg_inffp(a)", neg_inffp(a));
    show("neg_zerofp(a)", neg_zerofp(a));
    show_text("to_string(a)", to_string(a));
    show("from_string(to_string(a), a)", from_string(to_string(a), a));
    write(l, a, right, 12);
    show_text("write", l.all);
    read(l, b, good);
    show("read good", good);
    if good then show("read", b); end if;
    deallocate(l);
    show_text("to_ostring(a)", to_ostring(a));
    show("from_ostring(to_ostring(a), a)", from_ostring(to_ostring(a), a));
    owrite(l, a, right, 12);
    show_text("owrite", l.all);
    oread(l, b, good);
    show("oread good", good);
    if good then show("oread", b); end if;
    deallocate(l);
    show_text("to_hstring(a)", to_hstring(a));
    show("from_hstring(to_hstring(a), a)", from_hstring(to_hstring(a), a));
    hwrite(l, a, right, 12);
    show_text("hwrite", l.all);
    hread(l, b, good);
    show("hread good", good);
    if good then show("hread", b); end if;
    deallocate(l);
  end;
begin
  process
    constant formats : integer_vector(0 to 11) := (4, -4, 5, -10, 8, -23, 4, -7, 11, -52, 6, -9);
    variable seed : positive := 754;
    variable first, second : natural;
  begin
    for round in 1 to rounds loop
      draw(seed, 6, first);
      draw(seed, 24, second);
      if second > 5 then second := first; end if;
      exercise(seed, formats(2 * first), formats(2 * first + 1), formats(2 * second), formats(2 * second + 1));
    end loop;
    wait;
  end process;

  -- Constant bounds, which are compiled differently.
  process
    variable seed : positive := 854;
    variable a, b : float32;
  begin
    wait for 1 ns;
    for round in 1 to rounds loop
      draw(seed, a);
      draw(seed, b);
      show_text("operands", to_string(a) & " " & to_string(b));
      show("sum", a + b);
      show("product", a * b);
      show("order", a < b);
      if is_normal(a) and is_normal(b) and is_normal(a / b) then
        show("quotient", a / b);
        show("double", to_float64(a) * to_float64(b));
        show("quadruple", to_float128(a) - to_float128(b));
      end if;
    end loop;
    wait;
  end process;
end architecture;
