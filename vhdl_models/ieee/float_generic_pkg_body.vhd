-- The results are the bits that GHDL and nvc give, as found by running them: tests/libraries/float_pkg_tb.vhd compares
-- the two. Where those bits can be wrong, the right ones are computed as well, for the sake of a warning.
library ieee;
use ieee.math_real;
package body float_generic_pkg is
  constant fphdlsynth_or_real : boolean := true;
  constant no_bits : u_float(0 downto 1) := (others => '0');
  -- Conversions to vectors and to fixed point round by this many bits, whatever the generics say.
  constant conversion_guard_bits : natural := 3;
  type ordering is (less, same, greater, unordered_pair);

  procedure warn (message : string) is
  begin assert no_warning report "FLOAT_GENERIC_PKG." & message severity warning; end;
  procedure complain (message : string) is
  begin report "FLOAT_GENERIC_PKG." & message severity error; end;
  -- For an assertion, which unlike a procedure does not keep a design from becoming gates.
  function wrong (name : string) return string is
  begin return "FLOAT_GENERIC_PKG." & name & ": the result is mathematically wrong, as in the standard package"; end;

  function bits_of (arg : u_float) return u_unsigned is
    subtype result is u_unsigned(arg'length - 1 downto 0);
  begin return result(arg); end;

  -- The number whose rightmost bit has the index `low`.
  function placed (bits : u_unsigned; low : integer) return u_float is
    subtype result is u_float(low + (bits'length - 1) downto low);
  begin
    if bits'length = 0 then return no_bits; end if;
    return result(bits);
  end;

  function checked (given, correct : u_float; name : string) return u_float is
  begin
    -- The sign of a zero does not count.
    assert no_warning or bits_of(given) = bits_of(correct) or (bits_of(abs given) or bits_of(abs correct)) = 0
      report wrong(name) severity warning;
    return given;
  end;

  function filled (exponent_width, fraction_width : natural; element : std_ulogic) return u_float is
    constant result : u_float(exponent_width downto -fraction_width) := (others => element);
  begin return result; end;

  -- The widths of the fields. They are harmless for a range that is no format.
  function exponent_bits (arg : u_float) return natural is
  begin if arg'low = integer'low then return 1; else return maximum(arg'high, 1); end if; end;
  function fraction_bits (arg : u_float) return natural is
  begin if arg'low = integer'low then return 1; else return maximum(-arg'low, 1); end if; end;
  function bias (exponent_width : natural) return integer is
  begin return 2 ** (exponent_width - 1) - 1; end;

  function has_format (arg : u_float) return boolean is
  begin return arg'length > 0 and arg'high >= 1 and arg'low <= -1 and not arg'ascending; end;

  function sign_of (arg : u_float) return std_ulogic is
  begin return to_x01(arg(arg'high)); end;
  function exponent_of (arg : u_float) return u_unsigned is
  begin return bits_of(arg(arg'high - 1 downto 0)); end;
  function fraction_of (arg : u_float) return u_unsigned is
  begin return bits_of(arg(-1 downto arg'low)); end;

  function zero (sign : std_ulogic; exponent_width, fraction_width : natural) return u_float is
    variable result : u_float(exponent_width downto -fraction_width) := (others => '0');
  begin
    result(exponent_width) := sign;
    return result;
  end;

  function infinity (sign : std_ulogic; exponent_width, fraction_width : natural) return u_float is
    variable result : u_float(exponent_width downto -fraction_width) := zero(sign, exponent_width, fraction_width);
  begin
    result(exponent_width - 1 downto 0) := (others => '1');
    return result;
  end;

  function class_of (arg : u_float; check_error : boolean) return valid_fpstate is
    variable is_negative : boolean;
  begin
    if not has_format(arg) then
      complain("CLASSFP: the range of a floating-point number must descend from above 0 to below it");
      return isx;
    elsif is_x(bits_of(arg)) then
      return isx;
    end if;
    is_negative := sign_of(arg) = '1';
    if (or exponent_of(arg)) = '0' then
      if (or fraction_of(arg)) = '0' then
        if is_negative then return neg_zero; else return pos_zero; end if;
      end if;
      if is_negative then return neg_denormal; else return pos_denormal; end if;
    elsif check_error and (and exponent_of(arg)) = '1' then
      if (or fraction_of(arg)) = '0' then
        if is_negative then return neg_inf; else return pos_inf; end if;
      end if;
      if to_x01(arg(-1)) = '1' then return nan; else return quiet_nan; end if;
    end if;
    if is_negative then return neg_normal; else return pos_normal; end if;
  end;

  function is_nan (class : valid_fpstate) return boolean is
  begin return class = nan or class = quiet_nan; end;
  function is_infinite (class : valid_fpstate) return boolean is
  begin return class = neg_inf or class = pos_inf; end;
  function is_zero (class : valid_fpstate) return boolean is
  begin return class = neg_zero or class = pos_zero; end;

  -- A finite number is its significand times 2 ** its scale. Without denormals, the least exponent is like any other.
  function significand (arg : u_float; denormalize : boolean) return u_unsigned is
  begin
    if denormalize then return (or exponent_of(arg)) & to_01(fraction_of(arg)); end if;
    return ((or exponent_of(arg)) or (or fraction_of(arg))) & to_01(fraction_of(arg));
  end;

  function scale (arg : u_float; denormalize : boolean) return integer is
    constant least : natural := boolean'pos(denormalize or (or fraction_of(arg)) = '0');
  begin
    return maximum(to_integer(exponent_of(arg)), least) - bias(arg'high) + arg'low;
  end;

  -- The position of the leftmost '1', counted from the right, or -1.
  function leading_one (bits : u_unsigned) return integer is
    alias v : u_unsigned(bits'length - 1 downto 0) is bits;
  begin
    for i in v'range loop
      if v(i) = '1' then return i; end if;
    end loop;
    return -1;
  end;

  -- Shifts left, or right for a negative count. A '1' that falls off sets the rightmost bit, so rounding can see it.
  function sticky_shift (bits : u_unsigned; count : integer) return u_unsigned is
    variable result : u_unsigned(bits'length - 1 downto 0);
  begin
    if count >= 0 then
      result := shift_left(bits, count);
    else
      result := shift_right(bits, -count);
      if shift_left(result, -count) /= bits then result(0) := '1'; end if;
    end if;
    return result;
  end;

  -- `tail` is the last bit that is kept, the one after it, and whether any later one is set.
  function rounds_away (sign : std_ulogic; tail : u_unsigned(2 downto 0); style : round_type) return std_ulogic is
  begin
    case style is
      when round_nearest => return tail(1) and (tail(2) or tail(0));
      when round_inf => return (tail(1) or tail(0)) and not sign;
      when round_neginf => return (tail(1) or tail(0)) and sign;
      when round_zero => return '0';
    end case;
  end;

  -- An exponent as a signed vector of `size` bits keeps it, in the form that `break_number` gives: one less than it is.
  function wrapped (exponent : integer; size : positive) return integer is
  begin
    if size > 30 then return exponent; end if;
    return (exponent - 1 + 2 ** (size - 1)) mod 2 ** size - 2 ** (size - 1) + 1;
  end;

  -- The same, but the sign stays, as in numeric_std's `resize`.
  function narrowed (exponent : integer; size : positive) return integer is
  begin
    if size > 30 then return exponent; end if;
    return (exponent - 1) mod 2 ** (size - 1) - 2 ** (size - 1) * boolean'pos(exponent < 1) + 1;
  end;

  -- With no guard bits there is nothing to round by.
  function with_guard (style : round_type; guard : natural) return round_type is
  begin if guard = 0 then return round_zero; else return style; end if; end;

  -- Rounds magnitude * 2 ** weight to a format. Every result goes through here.
  -- With `flushes`, what is under half of the least denormal is zero in every style.
  function pack (sign : std_ulogic; magnitude : u_unsigned; weight : integer; exponent_width, fraction_width : natural;
    style : round_type; denormalize : boolean; flushes : boolean := true) return u_float is
    constant top : integer := leading_one(magnitude);
    constant least : natural := boolean'pos(denormalize);
    variable field : integer := maximum(top + weight + bias(exponent_width), least);
    variable wide : u_unsigned(maximum(magnitude'length, fraction_width + 3) - 1 downto 0);
    variable kept : u_unsigned(fraction_width + 1 downto 0);
    variable result : u_float(exponent_width downto -fraction_width) := zero(sign, exponent_width, fraction_width);
  begin
    if top < 0 or (not denormalize and top + weight + bias(exponent_width) < 0) then
      return result;
    elsif flushes and top + weight + bias(exponent_width) < -fraction_width then
      assert no_warning or rounds_away(sign, "001", style) = '0' report wrong("UNDERFLOW") severity warning;
      return result;
    end if;
    wide := sticky_shift(resize(magnitude, wide'length), weight + bias(exponent_width) - field + fraction_width + 2);
    kept := resize(wide(fraction_width + 2 downto 2), kept'length) + rounds_away(sign, wide(2 downto 0), style);
    if kept(fraction_width + 1) = '1' then field := field + 1; elsif kept(fraction_width) = '0' then field := 0; end if;
    if field > 2 * bias(exponent_width) then return infinity(sign, exponent_width, fraction_width); end if;
    result(exponent_width - 1 downto 0) := placed(to_unsigned(field, exponent_width), 0);
    result(-1 downto -fraction_width) := placed(kept(fraction_width - 1 downto 0), 0);
    return result;
  end;

  -- arg * 2 ** power in another format.
  function repack (arg : u_float; power : integer; ew, fw : natural; style : round_type;
    check_error, denormalize_in, denormalize : boolean) return u_float is
    constant class : valid_fpstate := class_of(arg, check_error);
  begin
    if class = isx then return filled(ew, fw, 'X');
    elsif is_nan(class) then return qnanfp(ew, fw);
    elsif is_infinite(class) then return infinity(sign_of(arg), ew, fw);
    end if;
    return pack(sign_of(arg), significand(arg, denormalize_in),
      scale(arg, denormalize_in) + maximum(minimum(power, 2 ** 29), -2 ** 29), ew, fw, style, denormalize);
  end;

  -- `resize`. Only a shorter fraction is rounded, and an exponent far outside the new format wraps.
  function reformat (arg : u_float; ew, fw : natural; style : round_type;
    check_error, denormalize_in, denormalize : boolean) return u_float is
    constant widens : boolean := ew >= exponent_bits(arg) and fw >= fraction_bits(arg);
    constant class : valid_fpstate := class_of(arg, check_error or widens);
    variable result : u_float(ew downto -fw);
    variable exponent, error : integer;
  begin
    if arg'high = ew and arg'low = -fw and not arg'ascending then
      return arg;
    elsif class = isx or (is_nan(class) and not widens) then
      return repack(arg, 0, ew, fw, style, true, true, true);
    elsif is_zero(class) and not widens then
      return zero('0', ew, fw);
    elsif widens and (is_nan(class) or is_infinite(class) or (ew = arg'high and not denormalize_in)) then
      result := (others => '0');
      result(ew downto 0) := (others => '1');
      if ew = arg'high then result(ew downto 0) := arg(ew downto 0); else result(ew) := arg(arg'high); end if;
      result(-1 downto arg'low) := arg(-1 downto arg'low);
      return result;
    end if;
    result := repack(arg, 0, ew, fw, style, check_error, denormalize_in, denormalize);
    if ew >= arg'high or is_infinite(class) then return result; end if;
    exponent := leading_one(significand(arg, denormalize_in)) + scale(arg, denormalize_in);
    error := narrowed(wrapped(exponent, maximum(arg'high, ew + 2)), ew + 2) - exponent;
    if error = 0 and fw < -arg'low then return result; end if;
    return checked(repack(arg, error, ew, fw, with_guard(style, maximum(-arg'low - fw, 0)), check_error, denormalize_in,
      denormalize), result, "RESIZE");
  end;

  -- An operand in the format of the result.
  function widened (arg : u_float; ew, fw : natural; denormalize : boolean) return u_float is
  begin return reformat(to_01(arg), ew, fw, round_zero, false, denormalize, denormalize); end;

  -- `pack` of bits that are followed by more, of which only `sticky` is known. It stays below any rounding bit.
  function pack_sticky (sign : std_ulogic; magnitude : u_unsigned; weight : integer; sticky : std_ulogic;
    ew, fw : natural; style : round_type; denormalize : boolean) return u_float is
    constant top : integer := leading_one(magnitude);
    constant places : positive := maximum(fw + 2 - top, 1);
    variable bits : u_unsigned(maximum(magnitude'length, fw + 3) downto 0);
  begin
    if top < 0 then return zero(sign, ew, fw); end if;
    bits := shift_left(resize(magnitude, bits'length), places);
    bits(0) := sticky;
    return pack(sign, bits, weight - places, ew, fw, style, denormalize);
  end;

  -- Whether one of the `count` rightmost bits is set.
  function any_below (bits : u_unsigned; count : integer) return std_ulogic is
  begin return or shift_left(bits, maximum(bits'length - count, 0)); end;

  -- The rounded sum of two exact values, each a sign, a magnitude and a weight.
  function pack_sum (a_sign : std_ulogic; a : u_unsigned; a_weight : integer; b_sign : std_ulogic; b : u_unsigned;
    b_weight : integer; exponent_width, fraction_width : natural; style : round_type; denormalize : boolean)
    return u_float is
    constant size : positive := maximum(maximum(a'length, b'length), fraction_width + 1) + 4;
    constant a_top : integer := leading_one(a);
    constant b_top : integer := leading_one(b);
    variable weight : integer := maximum(a_top + a_weight, b_top + b_weight) - (size - 2);
    variable x, y : u_unsigned(size - 1 downto 0);
    variable sign : std_ulogic := a_sign;
  begin
    if a_top < 0 then weight := b_weight; elsif b_top < 0 then weight := a_weight; end if;
    x := sticky_shift(resize(a, size), a_weight - weight);
    y := sticky_shift(resize(b, size), b_weight - weight);
    if a_sign = b_sign then
      x := x + y;
    elsif x < y then
      x := y - x;
      sign := b_sign;
    else
      x := x - y;
      if x = 0 then sign := '0'; end if;
    end if;
    return pack(sign, x, weight, exponent_width, fraction_width, style, denormalize);
  end;

  -- The sum by an adder with `guard` bits to the right of the fraction. `large` has the greater magnitude.
  function guarded_sum (large, small : u_float; style : round_type; guard : natural; denormalize : boolean)
    return u_float is
    constant distance : natural := scale(large, denormalize) - scale(small, denormalize);
    variable x, y : u_unsigned(guard - large'low + 1 downto 0);
    variable sign : std_ulogic := sign_of(large);
    variable sticky : std_ulogic := '0';
  begin
    x := shift_left(resize(significand(large, denormalize), x'length), guard);
    y := shift_left(resize(significand(small, denormalize), y'length), guard);
    if distance > 0 then sticky := any_below(y, distance + 1); end if;
    y := sticky_shift(y, -distance);
    if sign = sign_of(small) then x := x + y; else x := x - y; end if;
    if x = 0 then sign := sign and sign_of(small); end if;
    return pack_sticky(sign, x, scale(large, denormalize) - guard, sticky, large'high, -large'low, style, denormalize);
  end;

  function sum (l, r : u_float; r_flip : std_ulogic; style : round_type; guard : natural;
    check_error, denormalize : boolean) return u_float is
    constant ew : natural := maximum(exponent_bits(l), exponent_bits(r));
    constant fw : natural := maximum(fraction_bits(l), fraction_bits(r));
    constant a : valid_fpstate := class_of(l, check_error);
    constant b : valid_fpstate := class_of(r, check_error);
    variable correct, x, y : u_float(ew downto -fw);
  begin
    if a = isx or b = isx then return filled(ew, fw, 'X');
    elsif is_nan(a) or is_nan(b) then return qnanfp(ew, fw);
    elsif is_infinite(a) and is_infinite(b) and sign_of(l) /= (sign_of(r) xor r_flip) then return qnanfp(ew, fw);
    elsif is_infinite(a) then return infinity(sign_of(l), ew, fw);
    elsif is_infinite(b) then return infinity(sign_of(r) xor r_flip, ew, fw);
    end if;
    correct := pack_sum(sign_of(l), significand(l, denormalize), scale(l, denormalize), sign_of(r) xor r_flip,
      significand(r, denormalize), scale(r, denormalize), ew, fw, style, denormalize);
    -- Three guard bits are all that rounding needs. But without denormals, zero passes for more than the least numbers.
    if guard >= 3 and (denormalize or not (is_zero(a) or is_zero(b))) then return correct; end if;
    x := widened(l, ew, fw, denormalize);
    y := widened(r, ew, fw, denormalize);
    y(ew) := y(ew) xor r_flip;
    if scale(x, denormalize) < scale(y, denormalize)
      or (scale(x, denormalize) = scale(y, denormalize) and bits_of(abs x) < bits_of(abs y)) then
      return checked(guarded_sum(y, x, style, guard, denormalize), correct, "ADD");
    end if;
    return checked(guarded_sum(x, y, style, guard, denormalize), correct, "ADD");
  end;

  function product (l, r : u_float; style : round_type; guard : natural; check_error, denormalize : boolean)
    return u_float is
    constant ew : natural := maximum(exponent_bits(l), exponent_bits(r));
    constant fw : natural := maximum(fraction_bits(l), fraction_bits(r));
    constant a : valid_fpstate := class_of(l, check_error);
    constant b : valid_fpstate := class_of(r, check_error);
    variable bits : u_unsigned(fraction_bits(l) + fraction_bits(r) + 1 downto 0);
    variable result : u_float(ew downto -fw);
    variable weight, last : integer;
  begin
    if a = isx or b = isx then return filled(ew, fw, 'X');
    elsif is_nan(a) or is_nan(b) or (is_infinite(a) and is_zero(b)) or (is_zero(a) and is_infinite(b)) then
      return qnanfp(ew, fw);
    elsif is_infinite(a) or is_infinite(b) then return infinity(sign_of(l) xor sign_of(r), ew, fw);
    end if;
    bits := significand(l, denormalize) * significand(r, denormalize);
    weight := scale(l, denormalize) + scale(r, denormalize);
    result := pack(sign_of(l) xor sign_of(r), bits, weight, ew, fw, style, denormalize);
    if guard /= 1 then return result; end if;
    -- The last guard bit is sticky as well. If it is the only one, a tie can go up.
    last := leading_one(significand(l, denormalize)) + leading_one(significand(r, denormalize)) - fw - 1;
    return checked(pack_sticky(sign_of(l) xor sign_of(r), bits, weight, any_below(bits, last + 1), ew, fw, style,
      denormalize), result, "MULTIPLY");
  end;

  -- l * r + c of one format, by an adder with `guard` bits to the right of the fraction and two to its left. A sum of 4
  -- or more wraps. So does a difference below 0: it takes the term with the lesser exponent from the other, before the
  -- product is normalised, and if the exponents are equal it takes the greater term from the lesser.
  function guarded_mac (l, r, c : u_float; style : round_type; guard : natural; denormalize : boolean) return u_float is
    constant fw : natural := -l'low;
    constant a : u_unsigned := significand(l, denormalize);
    constant b : u_unsigned := significand(r, denormalize);
    constant places : natural := (fw - leading_one(a)) mod (fw + 1) + (fw - leading_one(b)) mod (fw + 1);
    constant whole : u_unsigned := shift_left(resize(a * b, 2 * fw + guard + 2), places + guard);
    constant lost : std_ulogic := any_below(whole, fw);
    constant distance : integer := scale(l, denormalize) + scale(r, denormalize) + fw - places - scale(c, denormalize);
    variable x : u_unsigned(fw + guard + 1 downto 0) := whole(whole'left downto fw);
    variable y : u_unsigned(x'range) := shift_left(resize(significand(c, denormalize), x'length), guard);
    variable sign : std_ulogic := sign_of(l) xor sign_of(r);
    constant subtracts : boolean := sign /= sign_of(c);
    variable kept, aligned : u_unsigned(x'range);
    variable sticky : std_ulogic := lost;
    variable shift : natural;
  begin
    if distance > 0 or (distance = 0 and x <= y) then
      kept := x;
      aligned := sticky_shift(y, -distance);
      if distance > 0 then sticky := sticky or any_below(y, distance + 1); end if;
    else
      kept := y;
      sign := sign_of(c);
      -- A product that lies beyond the fraction is only a sticky bit.
      if -distance > fw then shift := x'length; else shift := -distance; end if;
      aligned := sticky_shift(x, -shift);
      sticky := sticky or any_below(x, shift);
    end if;
    aligned(0) := aligned(0) or lost;
    if subtracts then kept := kept - aligned; else kept := kept + aligned; end if;
    return pack_sticky(sign, kept, scale(c, denormalize) + maximum(distance, 0) - guard, sticky, l'high, fw, style,
      denormalize);
  end;

  function fused (l, r, c : u_float; style : round_type; guard : natural; check_error, denormalize : boolean)
    return u_float is
    constant ew : natural := maximum(maximum(exponent_bits(l), exponent_bits(r)), exponent_bits(c));
    constant fw : natural := maximum(maximum(fraction_bits(l), fraction_bits(r)), fraction_bits(c));
    constant a : valid_fpstate := class_of(l, check_error);
    constant b : valid_fpstate := class_of(r, check_error);
    constant addend : valid_fpstate := class_of(c, check_error);
    variable given : u_float(ew downto -fw);
  begin
    if a = isx or b = isx or addend = isx then return filled(ew, fw, 'X');
    elsif is_nan(a) or is_nan(b) or is_nan(addend) or (is_infinite(a) and is_zero(b)) or (is_zero(a) and is_infinite(b))
    then
      return qnanfp(ew, fw);
    elsif is_infinite(a) or is_infinite(b) or is_infinite(addend) then
      -- The sign of c is ignored.
      given := infinity(sign_of(l) xor sign_of(r), ew, fw);
      assert no_warning or not is_infinite(addend) or sign_of(c) = sign_of(given) report wrong("MAC") severity warning;
      return given;
    end if;
    given := guarded_mac(widened(l, ew, fw, denormalize), widened(r, ew, fw, denormalize),
      widened(c, ew, fw, denormalize), style, guard, denormalize);
    if no_warning then return given; end if;
    return checked(given, pack_sum(sign_of(l) xor sign_of(r), significand(l, denormalize) * significand(r, denormalize),
      scale(l, denormalize) + scale(r, denormalize), sign_of(c), significand(c, denormalize), scale(c, denormalize),
      ew, fw, style, denormalize), "MAC");
  end;

  -- With `by_power`, the fraction of the divisor is taken to be zero. Without, every quotient is rounded as if inexact.
  function quotient (l, r : u_float; by_power : boolean; style : round_type; check_error, denormalize : boolean)
    return u_float is
    constant ew : natural := maximum(exponent_bits(l), exponent_bits(r));
    constant fw : natural := maximum(fraction_bits(l), fraction_bits(r));
    constant a : valid_fpstate := class_of(l, check_error);
    constant b : valid_fpstate := class_of(r, check_error);
    variable dividend, bits : u_unsigned(2 * fw + 4 downto 0);
    variable divisor : u_unsigned(fraction_bits(r) downto 0);
    variable given : u_float(ew downto -fw);
    variable places, weight : integer;
    variable sign : std_ulogic;
  begin
    if a = isx or b = isx then return filled(ew, fw, 'X'); end if;
    sign := sign_of(l) xor sign_of(r);
    if by_power and is_nan(a) and (is_zero(b) or is_infinite(b)) then
      assert no_warning report wrong("DIVIDEBYP2") severity warning;
      if is_zero(b) then return infinity(sign, ew, fw); else return zero(sign, ew, fw); end if;
    elsif is_nan(a) or is_nan(b) or (is_infinite(a) and is_infinite(b)) or (is_zero(a) and is_zero(b)) then
      return qnanfp(ew, fw);
    elsif is_infinite(b) or is_zero(a) then
      return zero(sign, ew, fw);
    elsif is_infinite(a) or is_zero(b) then
      if is_zero(b) then complain("DIVIDE: floating point divide by zero"); end if;
      return infinity(sign, ew, fw);
    end if;
    divisor := significand(r, denormalize);
    if by_power then
      if (or fraction_of(r)) = '1' then complain("DIVIDEBYP2: the divisor is not a normal power of two"); end if;
      weight := scale(l, denormalize) - scale(r, denormalize);
      places := scale(widened(r, ew, fw, denormalize), denormalize) + fw - scale(r, denormalize);
      return checked(pack(sign, significand(l, denormalize), weight - places, ew, fw, round_zero, denormalize),
        pack(sign, significand(l, denormalize), weight - leading_one(divisor), ew, fw, style, denormalize),
        "DIVIDEBYP2");
    end if;
    dividend := resize(significand(l, denormalize), dividend'length);
    places := dividend'left - leading_one(significand(l, denormalize));
    dividend := shift_left(dividend, places);
    bits := dividend / divisor;
    weight := scale(l, denormalize) - places - scale(r, denormalize);
    given := pack(sign, bits(bits'left downto 1) & '1', weight, ew, fw, style, denormalize);
    if no_warning or bits(0) = '1' or dividend rem divisor /= 0 then return given; end if;
    return checked(given, pack(sign, bits, weight, ew, fw, style, denormalize), "DIVIDE");
  end;

  -- The greatest exponent gives an infinity. The least has no hidden bit, even without denormals.
  function inverse (arg : u_float; style : round_type; check_error, denormalize : boolean) return u_float is
    constant ew : natural := exponent_bits(arg);
    constant fw : natural := fraction_bits(arg);
    constant class : valid_fpstate := class_of(arg, check_error);
    constant result : u_float := quotient(to_float(1, ew, fw), arg, false, style, check_error, denormalize);
  begin
    if is_zero(class) or is_infinite(class) then
      return checked(abs result, result, "RECIPROCAL");
    elsif (class = pos_normal or class = neg_normal) and exponent_of(arg) = 2 * bias(ew) then
      return checked(infinity(sign_of(arg), ew, fw), result, "RECIPROCAL");
    elsif (class = pos_denormal or class = neg_denormal) and not denormalize then
      return checked(quotient(to_float(2, ew, fw), arg, false, style, check_error, true), result, "RECIPROCAL");
    end if;
    return result;
  end;

  -- What is left after taking a whole number of r from l, with the sign of l. Both have one format, and l is no less.
  function exact_residue (l, r : u_float; denormalize : boolean) return u_float is
    constant divisor : u_unsigned := significand(r, denormalize);
    variable rest : u_unsigned(2 * divisor'length - 1 downto 0);
    variable weight : integer := scale(l, denormalize);
    variable step : natural;
  begin
    rest := resize(significand(l, denormalize), rest'length);
    loop
      step := minimum(weight - scale(r, denormalize), divisor'length);
      rest := resize(shift_left(rest, step) rem divisor, rest'length);
      weight := weight - step;
      exit when weight = scale(r, denormalize);
    end loop;
    return pack(sign_of(l), rest, weight, l'high, -l'low, round_zero, denormalize);
  end;

  -- The divisor is aligned with the dividend, and loses what falls beyond the guard bits.
  function residue (l, r : u_float; style : round_type; guard : natural; check_error, denormalize : boolean)
    return u_float is
    constant ew : natural := maximum(exponent_bits(l), exponent_bits(r));
    constant fw : natural := maximum(fraction_bits(l), fraction_bits(r));
    constant a : valid_fpstate := class_of(l, check_error);
    constant b : valid_fpstate := class_of(r, check_error);
    variable x, y : u_float(ew downto -fw);
    variable given : u_float(ew downto -fw) := zero('0', ew, fw);
    variable dividend, divisor : u_unsigned(fw + guard downto 0);
    variable distance : natural;
  begin
    if a = isx or b = isx then return filled(ew, fw, 'X');
    elsif is_nan(a) or is_nan(b) or is_infinite(a) or is_zero(b) then return qnanfp(ew, fw);
    elsif is_infinite(b) then return given;
    end if;
    x := widened(l, ew, fw, denormalize);
    y := widened(r, ew, fw, denormalize);
    if bits_of(abs x) < bits_of(abs y) then return x; end if;
    distance := scale(x, denormalize) - scale(y, denormalize);
    dividend := shift_left(resize(significand(x, denormalize), dividend'length), guard);
    divisor := shift_right(shift_left(resize(significand(y, denormalize), divisor'length), guard), distance);
    if divisor /= 0 then
      given := pack(sign_of(l), dividend rem divisor, scale(x, denormalize) - guard, ew, fw, style, denormalize);
    end if;
    if no_warning or distance <= guard then return given; end if;
    return checked(given, exact_residue(x, y, denormalize), "REMAINDER");
  end;

  -- The remainder with the sign of r.
  function modulus (l, r : u_float; style : round_type; guard : natural; check_error, denormalize : boolean)
    return u_float is
    constant rest : u_float := residue(l, r, style, guard, check_error, denormalize);
    constant class : valid_fpstate := class_of(rest, true);
  begin
    if is_zero(class) and not is_infinite(class_of(r, check_error)) then return copysign(rest, to_x01(l)); end if;
    if class = isx or is_nan(class) or is_zero(class) or sign_of(l) = sign_of(r) then return rest; end if;
    return sum(rest, r, '0', style, guard, check_error, denormalize);
  end;

  -- One bit of the root for each pair of bits, as in long division.
  function exact_root (arg : u_float; style : round_type; denormalize : boolean) return u_float is
    constant fw : natural := -arg'low;
    variable rest, bits, trial : u_unsigned(2 * fw + 7 downto 0) := (others => '0');
    variable places : integer := rest'left - leading_one(significand(arg, denormalize));
  begin
    places := places - (scale(arg, denormalize) - places) mod 2;
    rest := shift_left(resize(significand(arg, denormalize), rest'length), places);
    for pair in fw + 3 downto 0 loop
      trial := bits + shift_left(to_unsigned(1, rest'length), 2 * pair);
      bits := shift_right(bits, 1);
      if rest >= trial then
        rest := rest - trial;
        bits(2 * pair) := '1';
      end if;
    end loop;
    if rest /= 0 then bits(0) := '1'; end if;
    return pack('0', bits, (scale(arg, denormalize) - places) / 2, arg'high, fw, style, denormalize);
  end;

  -- Newton's iteration from 1, in fixed point. Its steps are too few for a small denormal.
  function newton_root (arg : u_float; style : round_type; guard : natural; denormalize : boolean) return u_float is
    constant places : natural := guard - arg'low;
    constant exponent : integer := scale(arg, denormalize) - arg'low;
    -- Each quotient has four places more than x, and is rounded to them as the fixed-point package would.
    constant extra : natural := fixed_guard_bits;
    variable square, ratio : u_unsigned(2 * places + extra + 5 downto 0);
    variable x : u_unsigned(places + 1 downto 0) := (others => '0');
    variable up : std_ulogic := '0';
  begin
    square := resize(significand(arg, denormalize), square'length);
    square := shift_left(square, exponent mod 2 + guard + places + 4 + extra);
    x(places) := '1';
    for step in 1 to places / 4 + 2 loop
      ratio := square / x;
      if fixed_round_style = fixed_round and extra > 0 then
        up := ratio(extra - 1) and (ratio(extra) or any_below(ratio, extra - 1));
      end if;
      x := resize(shift_right(shift_right(shift_right(ratio, extra) + up, 4) + x, 1), x'length);
    end loop;
    return pack('0', x, (exponent - exponent mod 2) / 2 - places, arg'high, -arg'low, style, denormalize);
  end;

  function root (arg : u_float; style : round_type; guard : natural; check_error, denormalize : boolean)
    return u_float is
    constant ew : natural := exponent_bits(arg);
    constant fw : natural := fraction_bits(arg);
    constant class : valid_fpstate := class_of(arg, check_error);
  begin
    if class = isx then return filled(ew, fw, 'X');
    elsif is_zero(class) then return zero(sign_of(arg), ew, fw);
    elsif class = pos_inf then return infinity('0', ew, fw);
    elsif is_nan(class) or sign_of(arg) = '1' then return qnanfp(ew, fw);
    elsif no_warning then return newton_root(arg, style, guard, denormalize);
    end if;
    return checked(newton_root(arg, style, guard, denormalize), exact_root(arg, style, denormalize), "SQRT");
  end;

  -- The exponent is summed in one bit more than it has, and wraps. An infinity is taken for a number.
  function scaled (y : u_float; n : integer; style : round_type; check_error, denormalize : boolean) return u_float is
    constant ew : natural := exponent_bits(y);
    constant fw : natural := fraction_bits(y);
    constant class : valid_fpstate := class_of(y, check_error);
    constant correct : u_float := repack(y, n, ew, fw, style, check_error, denormalize, denormalize);
    variable exponent : integer;
  begin
    if class = isx or is_nan(class) then return correct; end if;
    exponent := wrapped(scale(y, denormalize) + fw + wrapped(n, ew + 1), ew + 1);
    return checked(pack(sign_of(y), significand(y, denormalize), exponent - fw, ew, fw, round_zero, denormalize),
      correct, "SCALB");
  end;

  function compare (l, r : u_float; check_error, denormalize : boolean) return ordering is
    constant ew : natural := maximum(exponent_bits(l), exponent_bits(r));
    constant fw : natural := maximum(fraction_bits(l), fraction_bits(r));
    constant a : valid_fpstate := class_of(l, check_error);
    constant b : valid_fpstate := class_of(r, check_error);
    variable x, y : u_unsigned(ew + fw - 1 downto 0);
  begin
    if a = isx or b = isx or is_nan(a) or is_nan(b) then return unordered_pair;
    elsif is_zero(a) and is_zero(b) then return same;
    elsif sign_of(l) > sign_of(r) then return less;
    elsif sign_of(l) < sign_of(r) then return greater;
    elsif l'high = r'high and l'low = r'low then
      x := resize(bits_of(l), x'length);
      y := resize(bits_of(r), y'length);
    else
      x := resize(bits_of(repack(l, 0, ew, fw, round_zero, check_error, denormalize, denormalize)), x'length);
      y := resize(bits_of(repack(r, 0, ew, fw, round_zero, check_error, denormalize, denormalize)), y'length);
    end if;
    if x = y then return same; elsif (x < y) = (sign_of(l) = '0') then return less; else return greater; end if;
  end;

  function has_dont_care (arg : u_float) return boolean is
  begin return arg'length > 0 and maximum(std_ulogic_vector(bits_of(arg))) = '-'; end;

  -- '1' when the ordering of l and r lies in low to high.
  function match_order (l, r : u_float; name : string; low, high : ordering) return std_ulogic is
    variable found : ordering;
  begin
    if has_dont_care(l) or has_dont_care(r) then
      complain("""" & name & """: '-' found in compare string");
      return 'X';
    elsif is_x(l) or is_x(r) then
      return 'X';
    end if;
    found := compare(l, r, float_check_error, float_denormalize);
    if found >= low and found <= high then return '1'; else return '0'; end if;
  end;

  function match_equal (l, r : u_float) return std_ulogic is
  begin
    if not is_x(l) and not is_x(r) then return match_order(l, r, "?=", same, same);
    elsif l'high /= r'high or l'low /= r'low then return 'X';
    else return to_sulv(l) ?= to_sulv(r);
    end if;
  end;

  function extreme (l, r : u_float; wanted : ordering) return u_float is
    constant ew : natural := maximum(exponent_bits(l), exponent_bits(r));
    constant fw : natural := maximum(fraction_bits(l), fraction_bits(r));
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    if (l > r) = (wanted = greater) then return resize(l, ew, fw); end if;
    return resize(r, ew, fw);
  end;

  function neighbour (x, y : u_float; check_error, denormalize : boolean) return u_float is
    constant order : ordering := compare(x, y, check_error, denormalize);
    constant class : valid_fpstate := class_of(x, check_error);
  begin
    if class = isx or is_x(y) then return filled(exponent_bits(x), fraction_bits(x), 'X');
    elsif class = nan or class_of(y, check_error) = nan then return nanfp(x);
    elsif order = unordered_pair then return qnanfp(x);
    elsif order = same then return x;
    elsif is_zero(class) then return placed(bits_of(zero(sign_of(y), x'high, -x'low)) + 1, x'low);
    elsif (order = less) = (sign_of(x) = '0') then return placed(bits_of(x) + 1, x'low);
    else return placed(bits_of(x) - 1, x'low);
    end if;
  end;

  -- bits * 2 ** weight, in two's complement if `is_signed`.
  function from_bits (bits : u_unsigned; weight : integer; is_signed : boolean; ew, fw : natural; style : round_type;
    denormalize : boolean) return u_float is
  begin
    if bits'length = 0 then return no_bits;
    elsif is_x(bits) then return filled(ew, fw, 'X');
    elsif is_signed and to_x01(bits(bits'left)) = '1' then
      return pack('1', "0" - bits, weight, ew, fw, style, denormalize, flushes => false);
    else return pack('0', to_01(bits), weight, ew, fw, style, denormalize, flushes => false);
    end if;
  end;

  -- Without denormals, the exponent of a number that is too small wraps, as does one that is far too great.
  function from_fixed (bits : u_unsigned; weight : integer; is_signed : boolean; ew, fw : natural; style : round_type;
    denormalize : boolean) return u_float is
    constant result : u_float := from_bits(bits, weight, is_signed, ew, fw, style, denormalize);
    variable exponent, given : integer;
  begin
    if denormalize or bits'length = 0 or is_x(bits) or (or bits) = '0' then return result; end if;
    exponent := logb(from_bits(bits, 0, is_signed, 16, fw, style, false)) + weight;
    given := wrapped(exponent, ew + 2);
    if given < 1 then given := narrowed(given, ew); end if;
    if given = exponent then return result; end if;
    return checked(from_bits(bits, weight + given - exponent, is_signed, ew, fw, style, false), result, "TO_FLOAT");
  end;

  -- Scaling by powers of two is exact, and splits a real into 53 bits and a weight.
  function from_real (arg : real; ew, fw : natural; style : round_type; denormalize : boolean) return u_float is
    variable rest : real := abs arg;
    variable weight : integer := -52;
    variable upper : natural;
    variable bits : u_unsigned(52 downto 0);
    variable result, given : u_float(ew downto -fw);
    variable sign : std_ulogic := '0';
  begin
    if arg = 0.0 then return zero('0', ew, fw); elsif arg < 0.0 then sign := '1'; end if;
    if rest >= real'high then return infinity(sign, ew, fw); end if;
    while rest >= 65536.0 loop rest := rest / 65536.0; weight := weight + 16; end loop;
    while rest < 1.0 loop rest := rest * 65536.0; weight := weight - 16; end loop;
    while rest >= 2.0 loop rest := rest / 2.0; weight := weight + 1; end loop;
    rest := rest * 2.0 ** 26;
    upper := integer(math_real.floor(rest));
    bits := to_unsigned(upper, 27) & to_unsigned(integer((rest - real(upper)) * 2.0 ** 26), 26);
    result := pack(sign, bits, weight, ew, fw, style, denormalize);
    if weight + 52 + bias(ew) = -fw then
      -- It is under the least denormal, and is not rounded.
      return checked(zero(sign, ew, fw), result, "TO_FLOAT");
    elsif weight + 52 = bias(ew) + 1 then
      -- It takes the exponent of the infinities as if that were any other, and a carry out of it is lost.
      given := pack(sign, bits, weight - 1, ew, fw, style, denormalize);
      given(ew - 1 downto 0) := placed(exponent_of(given) + 1, 0);
      return checked(given, result, "TO_FLOAT");
    end if;
    return result;
  end;

  function real_of (arg : u_float; check_error, denormalize : boolean) return real is
    constant class : valid_fpstate := class_of(arg, check_error);
    variable bits : u_unsigned(fraction_bits(arg) downto 0);
    variable exponent : integer;
    variable result : real := 0.0;
    variable weight : real := 1.0;
  begin
    if class = isx or is_nan(class) or is_zero(class) then return 0.0; end if;
    bits := significand(arg, denormalize);
    exponent := scale(arg, denormalize) - arg'low;
    -- A fraction that is longer than a real's is rounded at each step.
    for i in bits'left - 1 downto 0 loop
      weight := weight * 0.5;
      if bits(i) = '1' then result := result + weight; end if;
    end loop;
    if bits(bits'left) = '1' then result := result + 1.0; end if;
    if is_infinite(class) or exponent + boolean'pos(result = 2.0) > 1023 then result := real'high;
    else result := result * 2.0 ** maximum(minimum(exponent + 1022, 0), -60) * 2.0 ** maximum(exponent, -1022);
    end if;
    if sign_of(arg) = '1' then return -result; else return result; end if;
  end;

  -- The magnitude in units of 2 ** low, modulo 2 ** size, followed by the two bits that `rounds_away` needs.
  -- Only `guard` bits below the unit count.
  function units_of (arg : u_float; size : natural; low : integer; guard : natural; denormalize : boolean)
    return u_unsigned is
    constant room : positive := maximum(size + 2, fraction_bits(arg) + 1);
    constant unseen : natural := maximum(low - guard - scale(arg, denormalize), 0);
    constant seen : u_unsigned := shift_left(shift_right(significand(arg, denormalize), unseen), unseen);
  begin
    return resize(sticky_shift(resize(seen, room), scale(arg, denormalize) - low + 2), size + 2);
  end;

  function reaches (arg : u_float; power : integer; denormalize : boolean) return boolean is
    constant top : integer := leading_one(significand(arg, denormalize));
  begin return top >= 0 and top + scale(arg, denormalize) >= power; end;

  -- The nearest integer that fits `size` bits. Only `precision` bits count, and `guard` after the point.
  function whole (arg : u_float; size : natural; is_signed : boolean; style : round_type; precision,
    guard : natural; check_error : boolean) return u_unsigned is
    constant class : valid_fpstate := class_of(arg, check_error);
    variable bits : u_unsigned(size + 1 downto 0);
    variable magnitude : u_unsigned(size downto 0) := (others => '1');
    variable result : u_unsigned(size - 1 downto 0) := (others => '1');
    variable away : std_ulogic;
  begin
    if size = 0 then return result;
    elsif class = isx or is_nan(class) then return bits_of(filled(size - 1, 0, 'X'));
    elsif not is_signed and sign_of(arg) = '1' then return not result;
    elsif not is_infinite(class) and not reaches(arg, size, true) then
      bits := units_of(arg, size, 0, minimum(guard, precision - 1 - (scale(arg, true) - arg'low)), true);
      -- In every style, less than a half is dropped.
      away := rounds_away(sign_of(arg), bits(2 downto 0), style) and bits(1);
      assert no_warning or away = rounds_away(sign_of(arg), units_of(arg, 1, 0, 2 ** 20, true), style)
        report wrong("ROUNDING TO AN INTEGER") severity warning;
      magnitude := resize(bits(size + 1 downto 2), size + 1) + away;
    end if;
    if (or magnitude(size downto size - boolean'pos(is_signed))) = '0' then
      result := magnitude(result'range);
      if sign_of(arg) = '1' then result := "0" - result; end if;
    elsif is_signed then
      result(size - 1) := '0';
      if sign_of(arg) = '1' then result := not result; end if;
    end if;
    return result;
  end;

  -- `arg` with guard bits and a sign, to be resized to high downto low. The magnitude saturates, even to be wrapped.
  function near_fixed (arg : u_float; high, low : integer; is_signed : boolean; overflow : fixed_overflow_style_type;
    check_error, denormalize : boolean) return u_sfixed is
    constant class : valid_fpstate := class_of(arg, check_error);
    constant size : integer := high - low + 1 - boolean'pos(is_signed);
    variable bits : u_unsigned(size + 2 downto 0) := (others => '0');
    subtype result is u_sfixed(low + size downto low - 2);
  begin
    if class = isx or is_nan(class) then return (result'range => 'X'); end if;
    if not is_signed and sign_of(arg) = '1' then return result(bits); end if;
    if is_infinite(class) and is_signed then
      bits(size + 1 downto 2) := (others => '1');
      if sign_of(arg) = '1' then bits := bits + 4; end if;
    elsif is_infinite(class) or reaches(arg, low + size, denormalize) then
      assert no_warning or overflow = fixed_saturate report wrong("WRAPPING TO FIXED POINT") severity warning;
      bits(size + 1 downto 0) := (others => '1');
    else
      bits := resize(units_of(arg, size, low, conversion_guard_bits, denormalize), bits'length);
    end if;
    if sign_of(arg) = '1' then bits := "0" - bits; end if;
    return result(bits);
  end;

  function same_range (l, r : u_float; name : string) return boolean is
  begin
    if l'high = r'high and l'low = r'low then return true; end if;
    warn("""" & name & """: range error L'RANGE /= R'RANGE");
    return false;
  end;

  function find (arg : u_float; y : std_ulogic; first, last, step : integer) return integer is
  begin
    for i in 0 to arg'length - 1 loop
      if arg(first + i * step) ?= y then return first + i * step; end if;
    end loop;
    return last + step;
  end;

  -- Reads digits of `bits` bits each. Colons and points are skipped.
  procedure scan (l : inout line; value : out u_float; bits : positive; good : out boolean) is
    variable padded : u_float(value'low + (value'length + bits - 1) / bits * bits - 1 downto value'low);
    variable next_bit : integer := padded'high;
    variable digit : std_ulogic_vector(bits - 1 downto 0);
    variable symbol : line;
    variable c, previous : character := ' ';
    variable ok : boolean;
  begin
    value := (value'range => 'U');
    good := value'length = 0;
    while next_bit >= padded'low loop
      read(l, c, ok);
      if not ok then return;
      elsif c = ' ' or c = ht or c = character'val(160) then
        if previous /= ' ' then return; end if;
        c := ' ';
      elsif c = '_' then
        if next_bit = padded'high or previous = '_' then return; end if;
      elsif c /= ':' and c /= '.' then
        write(symbol, c);
        if bits = 1 then read(symbol, digit, ok);
        elsif bits = 3 then oread(symbol, digit, ok);
        else hread(symbol, digit, ok);
        end if;
        deallocate(symbol);
        if not ok then return; end if;
        padded(next_bit downto next_bit - bits + 1) := placed(u_unsigned(digit), 0);
        next_bit := next_bit - bits;
      end if;
      previous := c;
    end loop;
    if (or bits_of(padded(padded'high downto value'high + 1))) = '1' then return; end if;
    value := padded(value'high downto value'low);
    good := true;
  end;

  procedure scan (l : inout line; value : out u_float; bits : positive; name : string) is
    variable good : boolean;
  begin
    scan(l, value, bits, good);
    if not good then
      complain(name & ": no number of the range " & to_string(value'high) & " downto " & to_string(value'low)
        & " was read");
    end if;
  end;

  function parse (text : string; ew, fw : natural; bits : positive; name : string) return u_float is
    variable l : line := new string'(text);
    variable result : u_float(ew downto -fw);
    variable good : boolean;
  begin
    scan(l, result, bits, good);
    deallocate(l);
    if not good then complain(name & ": bad string " & text); end if;
    return result;
  end;

  function classfp (x : u_float; check_error : boolean := float_check_error) return valid_fpstate is
  begin return class_of(x, check_error); end;

  function "abs" (arg : u_float) return u_float is
    variable result : u_float(arg'high downto arg'low);
  begin
    if arg'length = 0 then return no_bits; end if;
    result := to_01(arg, 'X');
    result(arg'high) := '0';
    return result;
  end;

  function "-" (arg : u_float) return u_float is
    variable result : u_float(arg'high downto arg'low);
  begin
    if arg'length = 0 then return no_bits; end if;
    result := to_01(arg, 'X');
    result(arg'high) := not result(arg'high);
    return result;
  end;

  function "+" (l, r : u_float) return u_float is
  begin return add(l, r); end;
  function "-" (l, r : u_float) return u_float is
  begin return subtract(l, r); end;
  function "*" (l, r : u_float) return u_float is
  begin return multiply(l, r); end;
  function "/" (l, r : u_float) return u_float is
  begin return divide(l, r); end;
  function "rem" (l, r : u_float) return u_float is
  begin return remainder(l, r); end;
  function "mod" (l, r : u_float) return u_float is
  begin return modulo(l, r); end;
  function add (l, r : u_float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return u_float is
  begin return sum(l, r, '0', with_guard(round_style, guard), guard, check_error, denormalize); end;
  function subtract (l, r : u_float; round_style : round_type := float_round_style;
    guard : natural := float_guard_bits; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_float is
  begin return sum(l, r, '1', with_guard(round_style, guard), guard, check_error, denormalize); end;
  function multiply (l, r : u_float; round_style : round_type := float_round_style;
    guard : natural := float_guard_bits; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_float is
  begin return product(l, r, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function divide (l, r : u_float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return u_float is
  begin return quotient(l, r, false, with_guard(round_style, guard), check_error, denormalize); end;
  function remainder (l, r : u_float; round_style : round_type := float_round_style;
    guard : natural := float_guard_bits; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_float is
  begin return residue(l, r, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function modulo (l, r : u_float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return u_float is
  begin return modulus(l, r, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function dividebyp2 (l, r : u_float; round_style : round_type := float_round_style;
    guard : natural := float_guard_bits; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_float is
  begin return quotient(l, r, true, with_guard(round_style, guard), check_error, denormalize); end;

  function reciprocal (arg : u_float; round_style : round_type := float_round_style;
    guard : natural := float_guard_bits; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_float is
  begin return inverse(arg, with_guard(round_style, guard), check_error, denormalize); end;
  function mac (l, r, c : u_float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return u_float is
  begin return fused(l, r, c, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function sqrt (arg : u_float; round_style : round_type := float_round_style; guard : natural := float_guard_bits;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return u_float is
  begin return root(arg, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function is_negative (arg : u_float) return boolean is
  begin return arg'length > 0 and sign_of(arg) = '1'; end;
  function eq (l, r : u_float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin return compare(l, r, check_error, denormalize) = same; end;
  function "=" (l, r : u_float) return boolean is
  begin return eq(l, r); end;
  function ne (l, r : u_float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin return compare(l, r, check_error, denormalize) /= same; end;
  function "/=" (l, r : u_float) return boolean is
  begin return ne(l, r); end;
  function lt (l, r : u_float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin return compare(l, r, check_error, denormalize) = less; end;
  function "<" (l, r : u_float) return boolean is
  begin return lt(l, r); end;
  function gt (l, r : u_float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin return compare(l, r, check_error, denormalize) = greater; end;
  function ">" (l, r : u_float) return boolean is
  begin return gt(l, r); end;
  function le (l, r : u_float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin return compare(l, r, check_error, denormalize) <= same; end;
  function "<=" (l, r : u_float) return boolean is
  begin return le(l, r); end;
  function ge (l, r : u_float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return boolean is
  begin return compare(r, l, check_error, denormalize) <= same; end;
  function ">=" (l, r : u_float) return boolean is
  begin return ge(l, r); end;
  function "?=" (l, r : u_float) return std_ulogic is
  begin return match_equal(l, r); end;
  function "?/=" (l, r : u_float) return std_ulogic is
  begin return not match_equal(l, r); end;
  function "?<" (l, r : u_float) return std_ulogic is
  begin return match_order(l, r, "?<", less, less); end;
  function "?<=" (l, r : u_float) return std_ulogic is
  begin return match_order(l, r, "?<=", less, same); end;
  function "?>" (l, r : u_float) return std_ulogic is
  begin return match_order(l, r, "?>", greater, greater); end;
  function "?>=" (l, r : u_float) return std_ulogic is
  begin return match_order(l, r, "?>=", same, greater); end;
  function std_match (l, r : u_float) return boolean is
  begin return same_range(l, r, "STD_MATCH") and std_match(bits_of(l), bits_of(r)); end;
  function find_leftmost (arg : u_float; y : std_ulogic) return integer is
  begin return find(arg, y, arg'high, arg'low, -1); end;
  function find_rightmost (arg : u_float; y : std_ulogic) return integer is
  begin return find(arg, y, arg'low, arg'high, 1); end;
  function maximum (l, r : u_float) return u_float is
  begin return extreme(l, r, greater); end;
  function minimum (l, r : u_float) return u_float is
  begin return extreme(l, r, less); end;

  function resize (arg : u_float; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize_in : boolean := float_denormalize;
    denormalize : boolean := float_denormalize) return u_float is
  begin
    return reformat(arg, exponent_width, fraction_width, round_style, check_error, denormalize_in, denormalize);
  end;

  function resize (arg : u_float; size_res : u_float; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize_in : boolean := float_denormalize;
    denormalize : boolean := float_denormalize) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return resize(arg, size_res'high, -size_res'low, round_style, check_error, denormalize_in, denormalize);
  end;

  function to_float32 (arg : u_float; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize_in : boolean := float_denormalize;
    denormalize : boolean := float_denormalize) return u_float32 is
  begin return resize(arg, 8, 23, round_style, check_error, denormalize_in, denormalize); end;
  function to_float64 (arg : u_float; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize_in : boolean := float_denormalize;
    denormalize : boolean := float_denormalize) return u_float64 is
  begin return resize(arg, 11, 52, round_style, check_error, denormalize_in, denormalize); end;
  function to_float128 (arg : u_float; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize_in : boolean := float_denormalize;
    denormalize : boolean := float_denormalize) return u_float128 is
  begin return resize(arg, 15, 112, round_style, check_error, denormalize_in, denormalize); end;
  function to_slv (arg : u_float) return std_logic_vector is
  begin return to_sulv(arg); end;

  function to_sulv (arg : u_float) return std_ulogic_vector is
  begin
    if arg'length = 0 then return std_ulogic_vector(no_bits); end if;
    return std_ulogic_vector(bits_of(arg));
  end;

  function to_float (arg : std_ulogic_vector; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
    subtype result is u_float(exponent_width downto -fraction_width);
  begin
    if arg'length = 0 then return no_bits; end if;
    return result(arg);
  end;

  function to_float (arg : std_ulogic_vector; size_res : u_float) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return to_float(arg, size_res'high, -size_res'low);
  end;

  function to_float (arg : integer; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style) return u_float is
  begin
    return from_bits(u_unsigned(to_signed(arg, 32)), 0, true, exponent_width, fraction_width, round_style, false);
  end;

  function to_float (arg : integer; size_res : u_float; round_style : round_type := float_round_style) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return to_float(arg, size_res'high, -size_res'low, round_style);
  end;

  function to_float (arg : real; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return u_float is
  begin return from_real(arg, exponent_width, fraction_width, round_style, denormalize); end;

  function to_float (arg : real; size_res : u_float; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return to_float(arg, size_res'high, -size_res'low, round_style, denormalize);
  end;

  function to_float (arg : u_unsigned; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style) return u_float is
  begin return from_bits(arg, 0, false, exponent_width, fraction_width, round_style, false); end;

  function to_float (arg : u_unsigned; size_res : u_float;
    round_style : round_type := float_round_style) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return to_float(arg, size_res'high, -size_res'low, round_style);
  end;

  function to_float (arg : u_signed; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style) return u_float is
  begin return from_bits(u_unsigned(arg), 0, true, exponent_width, fraction_width, round_style, false); end;

  function to_float (arg : u_signed; size_res : u_float;
    round_style : round_type := float_round_style) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return to_float(arg, size_res'high, -size_res'low, round_style);
  end;

  function to_float (arg : u_ufixed; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return u_float is
  begin
    return from_fixed(u_unsigned(to_sulv(arg)), arg'low, false, exponent_width, fraction_width, round_style,
      denormalize);
  end;

  function to_float (arg : u_ufixed; size_res : u_float; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return to_float(arg, size_res'high, -size_res'low, round_style, denormalize);
  end;

  function to_float (arg : u_sfixed; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return u_float is
  begin
    return from_fixed(u_unsigned(to_sulv(arg)), arg'low, true, exponent_width, fraction_width, round_style,
      denormalize);
  end;

  function to_float (arg : u_sfixed; size_res : u_float; round_style : round_type := float_round_style;
    denormalize : boolean := float_denormalize) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return to_float(arg, size_res'high, -size_res'low, round_style, denormalize);
  end;

  function to_unsigned (arg : u_float; size : natural; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return u_unsigned is
  begin return whole(arg, size, false, round_style, size, conversion_guard_bits, check_error); end;
  function to_unsigned (arg : u_float; size_res : u_unsigned; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return u_unsigned is
  begin return to_unsigned(arg, size_res'length, round_style, check_error); end;
  function to_signed (arg : u_float; size : natural; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return u_signed is
  begin return u_signed(whole(arg, size, true, round_style, size, conversion_guard_bits, check_error)); end;
  function to_signed (arg : u_float; size_res : u_signed; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return u_signed is
  begin return to_signed(arg, size_res'length, round_style, check_error); end;

  function to_ufixed (arg : u_float; left_index : integer; right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_ufixed is
    constant near : u_sfixed := near_fixed(arg, left_index, right_index, false, overflow_style, check_error,
      denormalize);
  begin return resize(u_ufixed(near), left_index, right_index, overflow_style, round_style); end;

  function to_sfixed (arg : u_float; left_index : integer; right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_sfixed is
    constant near : u_sfixed := near_fixed(arg, left_index, right_index, true, overflow_style, check_error,
      denormalize);
  begin return resize(near, left_index, right_index, overflow_style, round_style); end;

  function to_ufixed (arg : u_float; size_res : u_ufixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_ufixed is
  begin
    return to_ufixed(arg, size_res'high, size_res'low, overflow_style, round_style, check_error, denormalize);
  end;

  function to_sfixed (arg : u_float; size_res : u_sfixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_sfixed is
  begin
    return to_sfixed(arg, size_res'high, size_res'low, overflow_style, round_style, check_error, denormalize);
  end;

  function to_real (arg : u_float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return real is
  begin return real_of(arg, check_error, denormalize); end;

  function to_integer (arg : u_float; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error) return integer is
    constant bits : u_signed := u_signed(whole(arg, 32, true, round_style, 2 ** 20, 2 ** 20, check_error));
  begin
    if is_x(bits) then return 0; else return to_integer(bits); end if;
  end;

  function realtobits (arg : real) return std_ulogic_vector is
  begin return to_sulv(from_real(arg, 11, 52, round_nearest, true)); end;
  function bitstoreal (arg : std_ulogic_vector) return real is
  begin return real_of(to_float(arg, 11, 52), true, true); end;

  function to_01 (arg : u_float; xmap : std_logic := '0') return u_float is
  begin
    if arg'length > 0 then return placed(to_01(bits_of(arg), xmap), arg'low); end if;
    warn("TO_01: null detected, returning NULL");
    return no_bits;
  end;

  function is_x (arg : u_float) return boolean is
  begin return is_x(bits_of(arg)); end;
  function to_x01 (arg : u_float) return u_float is
  begin return placed(to_x01(bits_of(arg)), arg'low); end;
  function to_x01z (arg : u_float) return u_float is
  begin return placed(to_x01z(bits_of(arg)), arg'low); end;
  function to_ux01 (arg : u_float) return u_float is
  begin return placed(to_ux01(bits_of(arg)), arg'low); end;

  procedure break_number (arg : in u_float; denormalize : in boolean := float_denormalize;
    check_error : in boolean := float_check_error; fract : out u_unsigned; expon : out u_signed;
    sign : out std_ulogic) is
  begin
    sign := sign_of(arg);
    fract := (fract'range => 'X');
    expon := (expon'range => 'X');
    if class_of(arg, check_error) = isx then return; end if;
    fract := significand(arg, denormalize);
    expon := to_signed(scale(arg, denormalize) - arg'low - 1, expon'length);
    if is_nan(class_of(arg, check_error)) then expon := (expon'range => '1'); end if;
  end;

  procedure break_number (arg : in u_float; denormalize : in boolean := float_denormalize;
    check_error : in boolean := float_check_error; fract : out u_ufixed; expon : out u_signed;
    sign : out std_ulogic) is
    variable bits : u_unsigned(fract'length - 1 downto 0);
  begin
    break_number(arg, denormalize, check_error, bits, expon, sign);
    fract := to_ufixed(std_ulogic_vector(bits), fract);
  end;

  function normalize (fract : u_unsigned; expon : u_signed; sign : std_ulogic; sticky : std_ulogic := '0';
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return u_float is
  begin
    if is_x(fract) or is_x(expon) then return filled(exponent_width, fraction_width, 'X'); end if;
    return pack_sticky(sign, to_01(fract), to_integer(expon) + 1 - fraction_width - nguard, sticky,
      exponent_width, fraction_width, with_guard(round_style, nguard), denormalize);
  end;

  function normalize (fract : u_unsigned; expon : u_signed; sign : std_ulogic; sticky : std_ulogic := '0';
    size_res : u_float; round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return normalize(fract, expon, sign, sticky, size_res'high, -size_res'low, round_style, denormalize, nguard);
  end;

  function normalize (fract : u_ufixed; expon : u_signed; sign : std_ulogic; sticky : std_ulogic := '0';
    exponent_width : natural := float_exponent_width; fraction_width : natural := float_fraction_width;
    round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return u_float is
  begin
    if is_x(fract) or is_x(expon) then return filled(exponent_width, fraction_width, 'X'); end if;
    return pack_sticky(sign, to_01(u_unsigned(to_sulv(fract))), to_integer(expon) + 1 + fract'low, sticky,
      exponent_width, fraction_width, with_guard(round_style, nguard), denormalize);
  end;

  function normalize (fract : u_ufixed; expon : u_signed; sign : std_ulogic; sticky : std_ulogic := '0';
    size_res : u_float; round_style : round_type := float_round_style; denormalize : boolean := float_denormalize;
    nguard : natural := float_guard_bits) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return normalize(fract, expon, sign, sticky, size_res'high, -size_res'low, round_style, denormalize, nguard);
  end;

  function "+" (l : u_float; r : real) return u_float is
  begin return l + to_float(r, l); end;
  function "+" (l : real; r : u_float) return u_float is
  begin return to_float(l, r) + r; end;
  function "+" (l : u_float; r : integer) return u_float is
  begin return l + to_float(r, l); end;
  function "+" (l : integer; r : u_float) return u_float is
  begin return to_float(l, r) + r; end;
  function "-" (l : u_float; r : real) return u_float is
  begin return l - to_float(r, l); end;
  function "-" (l : real; r : u_float) return u_float is
  begin return to_float(l, r) - r; end;
  function "-" (l : u_float; r : integer) return u_float is
  begin return l - to_float(r, l); end;
  function "-" (l : integer; r : u_float) return u_float is
  begin return to_float(l, r) - r; end;
  function "*" (l : u_float; r : real) return u_float is
  begin return l * to_float(r, l); end;
  function "*" (l : real; r : u_float) return u_float is
  begin return to_float(l, r) * r; end;
  function "*" (l : u_float; r : integer) return u_float is
  begin return l * to_float(r, l); end;
  function "*" (l : integer; r : u_float) return u_float is
  begin return to_float(l, r) * r; end;
  function "/" (l : u_float; r : real) return u_float is
  begin return l / to_float(r, l); end;
  function "/" (l : real; r : u_float) return u_float is
  begin return to_float(l, r) / r; end;
  function "/" (l : u_float; r : integer) return u_float is
  begin return l / to_float(r, l); end;
  function "/" (l : integer; r : u_float) return u_float is
  begin return to_float(l, r) / r; end;
  function "rem" (l : u_float; r : real) return u_float is
  begin return l rem to_float(r, l); end;
  function "rem" (l : real; r : u_float) return u_float is
  begin return to_float(l, r) rem r; end;
  function "rem" (l : u_float; r : integer) return u_float is
  begin return l rem to_float(r, l); end;
  function "rem" (l : integer; r : u_float) return u_float is
  begin return to_float(l, r) rem r; end;
  function "mod" (l : u_float; r : real) return u_float is
  begin return l mod to_float(r, l); end;
  function "mod" (l : real; r : u_float) return u_float is
  begin return to_float(l, r) mod r; end;
  function "mod" (l : u_float; r : integer) return u_float is
  begin return l mod to_float(r, l); end;
  function "mod" (l : integer; r : u_float) return u_float is
  begin return to_float(l, r) mod r; end;
  function "=" (l : u_float; r : real) return boolean is
  begin return l = to_float(r, l); end;
  function "=" (l : real; r : u_float) return boolean is
  begin return to_float(l, r) = r; end;
  function "=" (l : u_float; r : integer) return boolean is
  begin return l = to_float(r, l); end;
  function "=" (l : integer; r : u_float) return boolean is
  begin return to_float(l, r) = r; end;
  function "/=" (l : u_float; r : real) return boolean is
  begin return l /= to_float(r, l); end;
  function "/=" (l : real; r : u_float) return boolean is
  begin return to_float(l, r) /= r; end;
  function "/=" (l : u_float; r : integer) return boolean is
  begin return l /= to_float(r, l); end;
  function "/=" (l : integer; r : u_float) return boolean is
  begin return to_float(l, r) /= r; end;
  function "<" (l : u_float; r : real) return boolean is
  begin return l < to_float(r, l); end;
  function "<" (l : real; r : u_float) return boolean is
  begin return to_float(l, r) < r; end;
  function "<" (l : u_float; r : integer) return boolean is
  begin return l < to_float(r, l); end;
  function "<" (l : integer; r : u_float) return boolean is
  begin return to_float(l, r) < r; end;
  function "<=" (l : u_float; r : real) return boolean is
  begin return l <= to_float(r, l); end;
  function "<=" (l : real; r : u_float) return boolean is
  begin return to_float(l, r) <= r; end;
  function "<=" (l : u_float; r : integer) return boolean is
  begin return l <= to_float(r, l); end;
  function "<=" (l : integer; r : u_float) return boolean is
  begin return to_float(l, r) <= r; end;
  function ">" (l : u_float; r : real) return boolean is
  begin return l > to_float(r, l); end;
  function ">" (l : real; r : u_float) return boolean is
  begin return to_float(l, r) > r; end;
  function ">" (l : u_float; r : integer) return boolean is
  begin return l > to_float(r, l); end;
  function ">" (l : integer; r : u_float) return boolean is
  begin return to_float(l, r) > r; end;
  function ">=" (l : u_float; r : real) return boolean is
  begin return l >= to_float(r, l); end;
  function ">=" (l : real; r : u_float) return boolean is
  begin return to_float(l, r) >= r; end;
  function ">=" (l : u_float; r : integer) return boolean is
  begin return l >= to_float(r, l); end;
  function ">=" (l : integer; r : u_float) return boolean is
  begin return to_float(l, r) >= r; end;
  function "?=" (l : u_float; r : real) return std_ulogic is
  begin return l ?= to_float(r, l); end;
  function "?=" (l : real; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?= r; end;
  function "?=" (l : u_float; r : integer) return std_ulogic is
  begin return l ?= to_float(r, l); end;
  function "?=" (l : integer; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?= r; end;
  function "?/=" (l : u_float; r : real) return std_ulogic is
  begin return l ?/= to_float(r, l); end;
  function "?/=" (l : real; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?/= r; end;
  function "?/=" (l : u_float; r : integer) return std_ulogic is
  begin return l ?/= to_float(r, l); end;
  function "?/=" (l : integer; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?/= r; end;
  function "?<" (l : u_float; r : real) return std_ulogic is
  begin return l ?< to_float(r, l); end;
  function "?<" (l : real; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?< r; end;
  function "?<" (l : u_float; r : integer) return std_ulogic is
  begin return l ?< to_float(r, l); end;
  function "?<" (l : integer; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?< r; end;
  function "?<=" (l : u_float; r : real) return std_ulogic is
  begin return l ?<= to_float(r, l); end;
  function "?<=" (l : real; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?<= r; end;
  function "?<=" (l : u_float; r : integer) return std_ulogic is
  begin return l ?<= to_float(r, l); end;
  function "?<=" (l : integer; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?<= r; end;
  function "?>" (l : u_float; r : real) return std_ulogic is
  begin return l ?> to_float(r, l); end;
  function "?>" (l : real; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?> r; end;
  function "?>" (l : u_float; r : integer) return std_ulogic is
  begin return l ?> to_float(r, l); end;
  function "?>" (l : integer; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?> r; end;
  function "?>=" (l : u_float; r : real) return std_ulogic is
  begin return l ?>= to_float(r, l); end;
  function "?>=" (l : real; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?>= r; end;
  function "?>=" (l : u_float; r : integer) return std_ulogic is
  begin return l ?>= to_float(r, l); end;
  function "?>=" (l : integer; r : u_float) return std_ulogic is
  begin return to_float(l, r) ?>= r; end;
  function maximum (l : u_float; r : real) return u_float is
  begin return maximum(l, to_float(r, l)); end;
  function maximum (l : real; r : u_float) return u_float is
  begin return maximum(to_float(l, r), r); end;
  function maximum (l : u_float; r : integer) return u_float is
  begin return maximum(l, to_float(r, l)); end;
  function maximum (l : integer; r : u_float) return u_float is
  begin return maximum(to_float(l, r), r); end;
  function minimum (l : u_float; r : real) return u_float is
  begin return minimum(l, to_float(r, l)); end;
  function minimum (l : real; r : u_float) return u_float is
  begin return minimum(to_float(l, r), r); end;
  function minimum (l : u_float; r : integer) return u_float is
  begin return minimum(l, to_float(r, l)); end;
  function minimum (l : integer; r : u_float) return u_float is
  begin return minimum(to_float(l, r), r); end;
  function "not" (l : u_float) return u_float is
  begin return placed(not bits_of(l), l'low); end;

  function "and" (l, r : u_float) return u_float is
  begin
    if not same_range(l, r, "and") then return filled(exponent_bits(l), fraction_bits(l), 'X'); end if;
    return placed(bits_of(l) and bits_of(r), l'low);
  end;

  function "and" (l : std_ulogic; r : u_float) return u_float is
  begin return placed(l and bits_of(r), r'low); end;
  function "and" (l : u_float; r : std_ulogic) return u_float is
  begin return placed(bits_of(l) and r, l'low); end;
  function "and" (l : u_float) return std_ulogic is
  begin return and bits_of(l); end;

  function "or" (l, r : u_float) return u_float is
  begin
    if not same_range(l, r, "or") then return filled(exponent_bits(l), fraction_bits(l), 'X'); end if;
    return placed(bits_of(l) or bits_of(r), l'low);
  end;

  function "or" (l : std_ulogic; r : u_float) return u_float is
  begin return placed(l or bits_of(r), r'low); end;
  function "or" (l : u_float; r : std_ulogic) return u_float is
  begin return placed(bits_of(l) or r, l'low); end;
  function "or" (l : u_float) return std_ulogic is
  begin return or bits_of(l); end;

  function "nand" (l, r : u_float) return u_float is
  begin
    if not same_range(l, r, "nand") then return filled(exponent_bits(l), fraction_bits(l), 'X'); end if;
    return placed(bits_of(l) nand bits_of(r), l'low);
  end;

  function "nand" (l : std_ulogic; r : u_float) return u_float is
  begin return placed(l nand bits_of(r), r'low); end;
  function "nand" (l : u_float; r : std_ulogic) return u_float is
  begin return placed(bits_of(l) nand r, l'low); end;
  function "nand" (l : u_float) return std_ulogic is
  begin return nand bits_of(l); end;

  function "nor" (l, r : u_float) return u_float is
  begin
    if not same_range(l, r, "nor") then return filled(exponent_bits(l), fraction_bits(l), 'X'); end if;
    return placed(bits_of(l) nor bits_of(r), l'low);
  end;

  function "nor" (l : std_ulogic; r : u_float) return u_float is
  begin return placed(l nor bits_of(r), r'low); end;
  function "nor" (l : u_float; r : std_ulogic) return u_float is
  begin return placed(bits_of(l) nor r, l'low); end;
  function "nor" (l : u_float) return std_ulogic is
  begin return nor bits_of(l); end;

  function "xor" (l, r : u_float) return u_float is
  begin
    if not same_range(l, r, "xor") then return filled(exponent_bits(l), fraction_bits(l), 'X'); end if;
    return placed(bits_of(l) xor bits_of(r), l'low);
  end;

  function "xor" (l : std_ulogic; r : u_float) return u_float is
  begin return placed(l xor bits_of(r), r'low); end;
  function "xor" (l : u_float; r : std_ulogic) return u_float is
  begin return placed(bits_of(l) xor r, l'low); end;
  function "xor" (l : u_float) return std_ulogic is
  begin return xor bits_of(l); end;

  function "xnor" (l, r : u_float) return u_float is
  begin
    if not same_range(l, r, "xnor") then return filled(exponent_bits(l), fraction_bits(l), 'X'); end if;
    return placed(bits_of(l) xnor bits_of(r), l'low);
  end;

  function "xnor" (l : std_ulogic; r : u_float) return u_float is
  begin return placed(l xnor bits_of(r), r'low); end;
  function "xnor" (l : u_float; r : std_ulogic) return u_float is
  begin return placed(bits_of(l) xnor r, l'low); end;
  function "xnor" (l : u_float) return std_ulogic is
  begin return xnor bits_of(l); end;
  function copysign (x, y : u_float) return u_float is
  begin return placed(y(y'high) & bits_of(x(x'high - 1 downto x'low)), x'low); end;

  function scalb (y : u_float; n : integer; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return u_float is
  begin return scaled(y, n, round_style, check_error, denormalize); end;

  function scalb (y : u_float; n : u_signed; round_style : round_type := float_round_style;
    check_error : boolean := float_check_error; denormalize : boolean := float_denormalize) return u_float is
  begin return scalb(y, to_integer(n), round_style, check_error, denormalize); end;

  function logb (x : u_float) return integer is
    constant class : valid_fpstate := class_of(x, true);
  begin
    if class = isx or is_nan(class) then return 0; end if;
    if is_zero(class) then return -bias(x'high); end if;
    if is_infinite(class) then
      assert no_warning report wrong("LOGB") severity warning;
      return -bias(x'high) - 1;
    end if;
    return leading_one(significand(x, true)) + scale(x, true);
  end;

  function logb (x : u_float) return u_signed is
  begin return u_signed(resize(u_unsigned(to_signed(logb(x), 32)), exponent_bits(x))); end;
  function nextafter (x, y : u_float; check_error : boolean := float_check_error;
    denormalize : boolean := float_denormalize) return u_float is
  begin return neighbour(x, y, check_error, denormalize); end;
  function unordered (x, y : u_float) return boolean is
  begin return isnan(x) or isnan(y) or is_x(x) or is_x(y); end;

  -- Despite its name, the standard package is true of the infinities, and designs are tested against that.
  function finite (x : u_float) return boolean is
  begin return is_infinite(class_of(x, true)); end;
  function isnan (x : u_float) return boolean is
  begin return is_nan(class_of(x, true)); end;
  function zerofp (exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
  begin return zero('0', exponent_width, fraction_width); end;
  function zerofp (size_res : u_float) return u_float is
  begin return zerofp(size_res'high, -size_res'low); end;
  function neg_zerofp (exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
  begin return zero('1', exponent_width, fraction_width); end;
  function neg_zerofp (size_res : u_float) return u_float is
  begin return neg_zerofp(size_res'high, -size_res'low); end;
  function pos_inffp (exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
  begin return infinity('0', exponent_width, fraction_width); end;
  function pos_inffp (size_res : u_float) return u_float is
  begin return pos_inffp(size_res'high, -size_res'low); end;
  function neg_inffp (exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
  begin return infinity('1', exponent_width, fraction_width); end;
  function neg_inffp (size_res : u_float) return u_float is
  begin return neg_inffp(size_res'high, -size_res'low); end;

  function nanfp (exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
    variable result : u_float(exponent_width downto -fraction_width) := infinity('0', exponent_width, fraction_width);
  begin
    result(-1) := '1';
    return result;
  end;

  function nanfp (size_res : u_float) return u_float is
  begin return nanfp(size_res'high, -size_res'low); end;

  function qnanfp (exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
    variable result : u_float(exponent_width downto -fraction_width) := infinity('0', exponent_width, fraction_width);
  begin
    result(-fraction_width) := '1';
    return result;
  end;

  function qnanfp (size_res : u_float) return u_float is
  begin return qnanfp(size_res'high, -size_res'low); end;

  function to_string (value : u_float) return string is
    constant digits : string(1 to value'length) := to_string(bits_of(value));
  begin
    if not has_format(value) then return digits; end if;
    return digits(1) & ":" & digits(2 to value'high + 1) & ":" & digits(value'high + 2 to digits'high);
  end;

  procedure write (l : inout line; value : in u_float; justified : in side := right; field : in width := 0) is
  begin write(l, to_string(value), justified, field); end;
  procedure read (l : inout line; value : out u_float) is
  begin scan(l, value, 1, "READ"); end;
  procedure read (l : inout line; value : out u_float; good : out boolean) is
  begin scan(l, value, 1, good); end;
  function from_string (bstring : string; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
  begin return parse(bstring, exponent_width, fraction_width, 1, "FROM_STRING"); end;
  function from_string (bstring : string; size_res : u_float) return u_float is
  begin return parse(bstring, size_res'high, -size_res'low, 1, "FROM_STRING"); end;
  function to_ostring (value : u_float) return string is
  begin return to_ostring(bits_of(value)); end;
  procedure owrite (l : inout line; value : in u_float; justified : in side := right; field : in width := 0) is
  begin write(l, to_ostring(value), justified, field); end;
  procedure oread (l : inout line; value : out u_float) is
  begin scan(l, value, 3, "OREAD"); end;
  procedure oread (l : inout line; value : out u_float; good : out boolean) is
  begin scan(l, value, 3, good); end;
  function from_ostring (ostring : string; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
  begin return parse(ostring, exponent_width, fraction_width, 3, "FROM_OSTRING"); end;
  function from_ostring (ostring : string; size_res : u_float) return u_float is
  begin return parse(ostring, size_res'high, -size_res'low, 3, "FROM_OSTRING"); end;
  function to_hstring (value : u_float) return string is
  begin return to_hstring(bits_of(value)); end;
  procedure hwrite (l : inout line; value : in u_float; justified : in side := right; field : in width := 0) is
  begin write(l, to_hstring(value), justified, field); end;
  procedure hread (l : inout line; value : out u_float) is
  begin scan(l, value, 4, "HREAD"); end;
  procedure hread (l : inout line; value : out u_float; good : out boolean) is
  begin scan(l, value, 4, good); end;
  function from_hstring (hstring : string; exponent_width : natural := float_exponent_width;
    fraction_width : natural := float_fraction_width) return u_float is
  begin return parse(hstring, exponent_width, fraction_width, 4, "FROM_HSTRING"); end;
  function from_hstring (hstring : string; size_res : u_float) return u_float is
  begin return parse(hstring, size_res'high, -size_res'low, 4, "FROM_HSTRING"); end;
end package body;
