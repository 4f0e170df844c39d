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
  -- #let scalars = integer boolean std_ulogic valid_fpstate
  -- #let vectors = std_ulogic_vector unsigned signed ufixed sfixed float
  -- #include common/results.vhd
  -- Mostly numbers of like size, and also zeros, denormals, infinities and NaNs.
  procedure draw (seed : inout positive; f : inout float) is
    variable exponent : std_ulogic_vector(f'high downto 0);
    variable fraction : std_ulogic_vector(-f'low - 1 downto 0);
    variable pick : natural;
  begin
    draw(seed, exponent);
    draw(seed, fraction);
    draw(seed, 14, pick);
    if pick < 7 then
      exponent(f'high - 1 downto 0) := std_ulogic_vector(to_unsigned(2 ** (f'high - 1) - 3 + pick, f'high));
    end if;
    if pick = 7 then fraction := (others => '0'); end if;
    f := to_float(exponent & fraction, f);
    draw(seed, 40, pick);
    if pick = 0 then f := (f'range => 'U'); elsif pick = 1 then f(-1) := 'X'; end if;
  end;

  function is_finite (f : float) return boolean is
  begin return not (is_x(f) or isnan(f) or classfp(f) = pos_inf or classfp(f) = neg_inf); end;

  -- Whether GHDL can resize `f`. It stops on some exponents that wrap, and without `denormalize_in`.
  function can_resize (f : float; high, low : integer; denormalize_in : boolean) return boolean is
    variable exponent : integer;
  begin
    if is_x(f) then return false; elsif f'high <= high then return true; end if;
    if not denormalize_in and f'low >= low then return false; end if;
    exponent := logb(f);
    return exponent > -2 ** (high + 1) or not is_finite(f)
      or exponent mod 2 ** (high + 1) > 2 ** high + 2 ** (high - 1) + 1;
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
    variable pick, size, guard : natural;
    variable check, denormal, denormal_in : boolean;
    variable i, count : integer;
    variable x : real;
    variable y, sign : std_ulogic;
    variable style : round_type;
    variable os : fixed_overflow_style_type;
    variable rs : fixed_round_style_type;
    variable l : line;
    variable good : boolean;
    constant guards : integer_vector(0 to 7) := (0, 1, 2, 3, 3, 3, 4, 5);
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
    draw(seed, 2 ** 30, pick);
    x := x * (1.0 + real(pick mod 4) / real(pick + 2 ** 30));
    if pick mod 5 = 0 then x := x * 2.0 ** (pick mod 61 - 30); end if;
    draw(seed, 256, pick);
    -- GHDL's product needs fewer guard bits than fraction bits.
    guard := minimum(guards(pick mod 8), -a_low - 1);
    denormal := pick / 8 mod 4 > 0;
    denormal_in := pick / 32 mod 4 > 0;
    check := pick < 128 or not (is_finite(a) and is_finite(b) and is_finite(c));
    draw(seed, 21, pick);
    count := pick - 10;
    draw(seed, 32, pick);
    os := fixed_overflow_style_type'val(pick mod 2);
    rs := fixed_round_style_type'val(pick / 2 mod 2);
    y := std_ulogic'val(2 + pick / 4 mod 2);
    style := round_type'val(pick / 8);
    show_text("operands", to_string(a) & " " & to_string(b) & " " & to_string(c) & " " & to_string(style) & " "
      & to_string(os) & " " & to_string(rs) & " v " & to_string(v) & " i " & to_string(i) & " x "
      & to_string(x, "%.10g") & " count " & to_string(count) & " guard " & to_string(guard) & " "
      & to_string(check) & " " & to_string(denormal) & " " & to_string(denormal_in));
    show("classfp(a)", classfp(a));
    show("classfp(a, false)", classfp(a, false));
    show("abs a", abs a);
    show("-a", -a);
    show("is_negative(a)", is_negative(a));
    -- #let options = style, guard, check, denormal
    -- #for op in + - * = /= < <= > >= ?< ?<= ?> ?>=
    show("a {op} b", a {op} b);
    -- #end
    -- #for name in add subtract multiply
    show("{name}(a, b, {options})", {name}(a, b, {options}));
    -- #end
    show("mac(a, b, c)", mac(a, b, c));
    show("mac(a, b, c, {options})", mac(a, b, c, {options}));
    -- #for name in sqrt reciprocal
    show("{name}(a)", {name}(a));
    show("{name}(abs a, {options})", {name}(abs a, {options}));
    -- #end
    if a_low = b_low or not (is_x(a) or is_x(b)) then
      show("maximum(a, b)", maximum(a, b));
      show("minimum(a, b)", minimum(a, b));
    end if;
    if not (is_x(a) or is_x(b)) or (a_low = b_low and not (isnan(a) or isnan(b))) then
      show("a ?= b", a ?= b);
      show("a ?/= b", a ?/= b);
    end if;
    if not (is_x(a) or is_x(b)) then
      show("a / b", a / b);
      -- #for name in divide dividebyp2
      show("{name}(a, b, {options})", {name}(a, b, {options}));
      -- #end
      -- #for name in eq ne lt le gt ge nextafter
      show("{name}(a, b, check, denormal)", {name}(a, b, check, denormal));
      -- #end
      show("to_float64(a, style, check)", to_float64(a, style, check, denormal_in, denormal));
      show("to_float128(a, style, check)", to_float128(a, style, check, denormal_in, denormal));
    end if;
    -- GHDL stops if a lesser dividend has a narrower format.
    if a_low <= b_low and a_high >= b_high then
      -- #for op name in rem remainder, mod modulo
      show("a {op} b", a {op} b);
      show("{name}(a, b, {options})", {name}(a, b, {options}));
      -- #end
    end if;
    if can_resize(a, b_high, b_low, denormal_in) then
      show("resize(a, b, style)", resize(a, b, style));
      show("resize(a, b_high, -b_low, style, check)", resize(a, b_high, -b_low, style, check, denormal_in, denormal));
    end if;
    if can_resize(a, 8, -23, denormal_in) then
      show("to_float32(a, style, check)", to_float32(a, style, check, denormal_in, denormal));
    end if;
    show("std_match(a, b)", std_match(a, b));
    show("find_leftmost(a, y)", find_leftmost(a, y));
    show("find_rightmost(a, y)", find_rightmost(a, y));
    show("to_slv(a)", to_slv(a));
    -- #for format in a a_high,-a_low
    -- #for arg in i unsigned(v) signed(v)
    show("to_float({arg}, {format}, style)", to_float({arg}, {format}, style));
    -- #end
    -- #for arg in x uf sf
    show("to_float({arg}, {format}, style, denormal)", to_float({arg}, {format}, style, denormal));
    -- #end
    -- #end
    -- #for kind in uf sf
    if not denormal or count + 5 > -2 ** (a_high - 1) + 1 then
      show("to_float(scalb({kind}, count), a)", to_float(scalb({kind}, count), a, style, denormal));
    end if;
    -- #end
    -- #for kind in unsigned signed
    show("to_{kind}(a, size + 2, style, check)", to_{kind}(a, size / 4 + 2, style, check));
    show("to_{kind}(a, {kind}(v), style)", to_{kind}(a, {kind}(v), style));
    -- #end
    -- #for kind like in ufixed uf, sfixed sf
    show("to_{kind}(a, {like})", to_{kind}(a, {like}));
    show("to_{kind}(a, high, low, os, rs)", to_{kind}(a, count / 2, count / 2 - size - 1, os, rs, check, denormal));
    -- #end
    show("to_real(a, check, denormal)", to_real(a, check, denormal));
    show("realtobits(x)", realtobits(x));
    show("bitstoreal(realtobits(x))", bitstoreal(realtobits(x)));
    if abs to_real(a) < 2.0e9 then
      show("to_integer(a, style, check)", to_integer(a, style, check));
    end if;
    show("to_01(a, y)", to_01(a, y));
    show("is_x(a)", is_x(a));
    show("to_x01(a)", to_x01(a));
    show("to_x01z(a)", to_x01z(a));
    show("to_ux01(a)", to_ux01(a));
    if not is_x(a) then
      break_number(a, denormal, check, fract, expon, sign);
      show("fract", fract);
      show("expon", expon);
      show("sign", sign);
      show("normalize(fract & v, a)", normalize(resize(fract & unsigned(v(guard - 1 downto 0)), 64), expon, sign, y,
        a, style, denormal, guard));
      break_number(a, denormal, check, fixed_fract, expon, sign);
      show("fixed_fract", fixed_fract);
      show("normalize(fixed_fract, a)", normalize(fixed_fract, expon, sign, y, a, style, denormal, guard));
      show("normalize(v & fract, a_high, -a_low)", normalize(resize(unsigned(v(guard + 1 downto 0)) & fract, 64),
        to_signed(count / 3, a_high + 1), y, v(2), a_high, -a_low, style, denormal, guard));
      show("integer'(logb(a))", integer'(logb(a)));
      show("signed'(logb(a))", signed'(logb(a)));
      show("scalb(a, count)", scalb(a, 3 * count, style, check, denormal));
      show("scalb(a, to_signed(count, 5))", scalb(a, to_signed(count, 5), style, check, denormal));
      -- #for number in i x
      -- #for op in + - * / rem mod = /= < <= > >= ?= ?/= ?< ?<= ?> ?>=
      show("a {op} {number}", a {op} {number});
      show("{number} {op} a", {number} {op} a);
      -- #end
      -- #for name in maximum minimum
      show("{name}(a, {number})", {name}(a, {number}));
      show("{name}({number}, a)", {name}({number}, a));
      -- #end
      -- #end
    end if;
    show("not a", not a);
    -- #for op in and or nand nor xor xnor
    show("a {op} b", a {op} b);
    show("a {op} y", a {op} y);
    show("y {op} a", y {op} a);
    show("{op} a", {op} a);
    -- #end
    c := copysign(a, b);
    show("c", c);
    show("unordered(a, b)", unordered(a, b));
    show("finite(a)", finite(a));
    show("isnan(a)", isnan(a));
    -- #for name in zerofp nanfp qnanfp pos_inffp neg_inffp neg_zerofp
    show("{name}(a)", {name}(a));
    -- #end
    -- #for text write read in string write read, ostring owrite oread, hstring hwrite hread
    show_text("to_{text}(a)", to_{text}(a));
    show("from_{text}(to_{text}(a), a)", from_{text}(to_{text}(a), a));
    {write}(l, a, right, 12);
    show_text("{write}", l.all);
    {read}(l, b, good);
    show("{read} good", good);
    if good then show("{read}", b); end if;
    deallocate(l);
    -- #end
  end;
begin
  process
    constant formats : integer_vector(0 to 11) := (4, -4, 5, -10, 8, -23, 4, -7, 11, -52, 6, -9);
    variable seed : positive := 754;
    variable first, second : natural;
  begin
    for round in 1 to rounds loop
      draw(seed, 6, first);
      draw(seed, 15, second);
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
      if not (is_x(a) or is_x(b)) then
        show("quotient", a / b);
        show("remainder", a rem b);
        show("root", sqrt(abs a));
        show("mac", mac(a, b, a));
        show("double", to_float64(a) * to_float64(b));
        show("quadruple", to_float128(a) - to_float128(b));
      end if;
    end loop;
    wait;
  end process;
end architecture;
