-- The results are the bits that GHDL and nvc give, as found by running them: tests/libraries/float_pkg_tb.vhd compares
-- the two. Where those bits can be wrong, the right ones are computed as well, for the sake of a warning.
library ieee;
use ieee.math_real;
package body float_generic_pkg is
  constant fphdlsynth_or_real : boolean := true;
  -- #include common/float_format.vhd
  -- #include common/float_arithmetic.vhd
  -- #include common/float_conversions.vhd
  -- #include common/float_parameters.vhd
  function classfp (x : u_float; {check}) return valid_fpstate is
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

  -- #for op name in + add, - subtract, * multiply, / divide, rem remainder, mod modulo
  function "{op}" (l, r : u_float) return u_float is
  begin return {name}(l, r); end;
  -- #end
  function add (l, r : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return sum(l, r, '0', with_guard(round_style, guard), guard, check_error, denormalize); end;
  function subtract (l, r : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return sum(l, r, '1', with_guard(round_style, guard), guard, check_error, denormalize); end;
  function multiply (l, r : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return product(l, r, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function divide (l, r : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return quotient(l, r, false, with_guard(round_style, guard), check_error, denormalize); end;
  function remainder (l, r : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return residue(l, r, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function modulo (l, r : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return modulus(l, r, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function dividebyp2 (l, r : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return quotient(l, r, true, with_guard(round_style, guard), check_error, denormalize); end;

  function reciprocal (arg : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return inverse(arg, with_guard(round_style, guard), check_error, denormalize); end;
  function mac (l, r, c : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return fused(l, r, c, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function sqrt (arg : u_float; {round}; {guard}; {check}; {denormalize}) return u_float is
  begin return root(arg, with_guard(round_style, guard), guard, check_error, denormalize); end;
  function is_negative (arg : u_float) return boolean is
  begin return arg'length > 0 and sign_of(arg) = '1'; end;
  -- #let greater = gt > l r = greater, ge >= r l <= same
  -- #for name op x y test order in eq = l r = same, ne /= l r /= same, lt < l r = less, le <= l r <= same, {greater}
  function {name} (l, r : u_float; {check}; {denormalize}) return boolean is
  begin return compare({x}, {y}, check_error, denormalize) {test} {order}; end;
  function "{op}" (l, r : u_float) return boolean is
  begin return {name}(l, r); end;
  -- #end
  function "?=" (l, r : u_float) return std_ulogic is
  begin return match_equal(l, r); end;
  function "?/=" (l, r : u_float) return std_ulogic is
  begin return not match_equal(l, r); end;
  -- #for op low high in ?< less less, ?<= less same, ?> greater greater, ?>= same greater
  function "{op}" (l, r : u_float) return std_ulogic is
  begin return match_order(l, r, "{op}", {low}, {high}); end;
  -- #end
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

  function resize (arg : u_float; {widths}; {round}; {check}; {denormalize_in}; {denormalize}) return u_float is
  begin
    return reformat(arg, exponent_width, fraction_width, round_style, check_error, denormalize_in, denormalize);
  end;

  function resize (arg : u_float; size_res : u_float; {round}; {check}; {denormalize_in};
    {denormalize}) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return resize(arg, size_res'high, -size_res'low, round_style, check_error, denormalize_in, denormalize);
  end;

  -- #for bits exponent fraction in 32 8 23, 64 11 52, 128 15 112
  function to_float{bits} (arg : u_float; {round}; {check}; {denormalize_in}; {denormalize}) return u_float{bits} is
  begin return resize(arg, {exponent}, {fraction}, round_style, check_error, denormalize_in, denormalize); end;
  -- #end
  function to_slv (arg : u_float) return std_logic_vector is
  begin return to_sulv(arg); end;

  function to_sulv (arg : u_float) return std_ulogic_vector is
  begin
    if arg'length = 0 then return std_ulogic_vector(no_bits); end if;
    return std_ulogic_vector(bits_of(arg));
  end;

  function to_float (arg : std_ulogic_vector; {widths}) return u_float is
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

  function to_float (arg : integer; {widths}; {round}) return u_float is
  begin
    return from_bits(u_unsigned(to_signed(arg, 32)), 0, true, exponent_width, fraction_width, round_style, false);
  end;

  function to_float (arg : real; {widths}; {round}; {denormalize}) return u_float is
  begin return from_real(arg, exponent_width, fraction_width, round_style, denormalize); end;

  function to_float (arg : u_unsigned; {widths}; {round}) return u_float is
  begin return from_bits(arg, 0, false, exponent_width, fraction_width, round_style, false); end;

  function to_float (arg : u_signed; {widths}; {round}) return u_float is
  begin return from_bits(u_unsigned(arg), 0, true, exponent_width, fraction_width, round_style, false); end;

  -- #for kind is_signed in ufixed false, sfixed true
  function to_float (arg : u_{kind}; {widths}; {round}; {denormalize}) return u_float is
  begin
    return from_fixed(u_unsigned(to_sulv(arg)), arg'low, {is_signed}, exponent_width, fraction_width, round_style,
      denormalize);
  end;

  function to_{kind} (arg : u_float; left_index : integer; right_index : integer; {fixed_styles}; {check};
    {denormalize}) return u_{kind} is
    constant near : u_sfixed := near_fixed(arg, left_index, right_index, {is_signed}, overflow_style, check_error,
      denormalize);
  begin return resize(u_{kind}(near), left_index, right_index, overflow_style, round_style); end;

  function to_{kind} (arg : u_float; size_res : u_{kind}; {fixed_styles}; {check}; {denormalize}) return u_{kind} is
  begin
    return to_{kind}(arg, size_res'high, size_res'low, overflow_style, round_style, check_error, denormalize);
  end;

  -- #end
  -- #for kind in integer u_unsigned u_signed
  function to_float (arg : {kind}; size_res : u_float; {round}) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return to_float(arg, size_res'high, -size_res'low, round_style);
  end;

  -- #end
  -- #for kind in real u_ufixed u_sfixed
  function to_float (arg : {kind}; size_res : u_float; {round}; {denormalize}) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return to_float(arg, size_res'high, -size_res'low, round_style, denormalize);
  end;

  -- #end
  -- #for kind is_signed in unsigned false, signed true
  function to_{kind} (arg : u_float; size : natural; {round}; {check}) return u_{kind} is
  begin
    return u_{kind}(whole(arg, size, {is_signed}, round_style, size, conversion_guard_bits, check_error));
  end;

  function to_{kind} (arg : u_float; size_res : u_{kind}; {round}; {check}) return u_{kind} is
  begin return to_{kind}(arg, size_res'length, round_style, check_error); end;

  -- #end
  function to_real (arg : u_float; {check}; {denormalize}) return real is
  begin return real_of(arg, check_error, denormalize); end;

  function to_integer (arg : u_float; {round}; {check}) return integer is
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
  -- #for name in to_x01 to_x01z to_ux01
  function {name} (arg : u_float) return u_float is
  begin return placed({name}(bits_of(arg)), arg'low); end;
  -- #end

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
    check_error : in boolean := float_check_error; fract : out u_ufixed; expon : out u_signed; sign : out std_ulogic) is
    variable bits : u_unsigned(fract'length - 1 downto 0);
  begin
    break_number(arg, denormalize, check_error, bits, expon, sign);
    fract := to_ufixed(std_ulogic_vector(bits), fract);
  end;

  function normalize (fract : u_unsigned; expon : u_signed; sign : std_ulogic; sticky : std_ulogic := '0'; {widths};
    {round}; {denormalize}; n{guard}) return u_float is
  begin
    if is_x(fract) or is_x(expon) then return filled(exponent_width, fraction_width, 'X'); end if;
    return pack_sticky(sign, to_01(fract), to_integer(expon) + 1 - fraction_width - nguard, sticky,
      exponent_width, fraction_width, with_guard(round_style, nguard), denormalize);
  end;

  function normalize (fract : u_ufixed; expon : u_signed; sign : std_ulogic; sticky : std_ulogic := '0'; {widths};
    {round}; {denormalize}; n{guard}) return u_float is
  begin
    if is_x(fract) or is_x(expon) then return filled(exponent_width, fraction_width, 'X'); end if;
    return pack_sticky(sign, to_01(u_unsigned(to_sulv(fract))), to_integer(expon) + 1 + fract'low, sticky,
      exponent_width, fraction_width, with_guard(round_style, nguard), denormalize);
  end;

  -- #for kind in u_unsigned u_ufixed
  function normalize (fract : {kind}; expon : u_signed; sign : std_ulogic; sticky : std_ulogic := '0';
    size_res : u_float; {round}; {denormalize}; n{guard}) return u_float is
  begin
    if size_res'length = 0 then return no_bits; end if;
    return normalize(fract, expon, sign, sticky, size_res'high, -size_res'low, round_style, denormalize, nguard);
  end;

  -- #end
  -- #for scalar in real integer
  -- #for op in + - * / rem mod
  function "{op}" (l : u_float; r : {scalar}) return u_float is
  begin return l {op} to_float(r, l); end;
  function "{op}" (l : {scalar}; r : u_float) return u_float is
  begin return to_float(l, r) {op} r; end;
  -- #end
  -- #for match result in "" boolean, ? std_ulogic
  -- #for op in = /= < <= > >=
  function "{match}{op}" (l : u_float; r : {scalar}) return {result} is
  begin return l {match}{op} to_float(r, l); end;
  function "{match}{op}" (l : {scalar}; r : u_float) return {result} is
  begin return to_float(l, r) {match}{op} r; end;
  -- #end
  -- #end
  -- #for name in maximum minimum
  function {name} (l : u_float; r : {scalar}) return u_float is
  begin return {name}(l, to_float(r, l)); end;
  function {name} (l : {scalar}; r : u_float) return u_float is
  begin return {name}(to_float(l, r), r); end;
  -- #end
  -- #end
  function "not" (l : u_float) return u_float is
  begin return placed(not bits_of(l), l'low); end;

  -- #for op in and or nand nor xor xnor
  function "{op}" (l, r : u_float) return u_float is
  begin
    if not same_range(l, r, "{op}") then return filled(exponent_bits(l), fraction_bits(l), 'X'); end if;
    return placed(bits_of(l) {op} bits_of(r), l'low);
  end;

  function "{op}" (l : std_ulogic; r : u_float) return u_float is
  begin return placed(l {op} bits_of(r), r'low); end;
  function "{op}" (l : u_float; r : std_ulogic) return u_float is
  begin return placed(bits_of(l) {op} r, l'low); end;
  function "{op}" (l : u_float) return std_ulogic is
  begin return {op} bits_of(l); end;

  -- #end
  function copysign (x, y : u_float) return u_float is
  begin return placed(y(y'high) & bits_of(x(x'high - 1 downto x'low)), x'low); end;

  function scalb (y : u_float; n : integer; {round}; {check}; {denormalize}) return u_float is
  begin return scaled(y, n, round_style, check_error, denormalize); end;

  function scalb (y : u_float; n : u_signed; {round}; {check}; {denormalize}) return u_float is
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
  function nextafter (x, y : u_float; {check}; {denormalize}) return u_float is
  begin return neighbour(x, y, check_error, denormalize); end;
  function unordered (x, y : u_float) return boolean is
  begin return isnan(x) or isnan(y) or is_x(x) or is_x(y); end;

  -- Despite its name, the standard package is true of the infinities, and designs are tested against that.
  function finite (x : u_float) return boolean is
  begin return is_infinite(class_of(x, true)); end;
  function isnan (x : u_float) return boolean is
  begin return is_nan(class_of(x, true)); end;
  -- #for name maker sign in zerofp zero '0', neg_zerofp zero '1', pos_inffp infinity '0', neg_inffp infinity '1'
  function {name} ({widths}) return u_float is
  begin return {maker}({sign}, exponent_width, fraction_width); end;
  -- #end

  -- #for name place in nanfp -1, qnanfp -fraction_width
  function {name} ({widths}) return u_float is
    variable result : u_float(exponent_width downto -fraction_width) := infinity('0', exponent_width, fraction_width);
  begin
    result({place}) := '1';
    return result;
  end;

  -- #end
  -- #for name in zerofp neg_zerofp pos_inffp neg_inffp nanfp qnanfp
  function {name} (size_res : u_float) return u_float is
  begin return {name}(size_res'high, -size_res'low); end;
  -- #end

  function to_string (value : u_float) return string is
    constant digits : string(1 to value'length) := to_string(bits_of(value));
  begin
    if not has_format(value) then return digits; end if;
    return digits(1) & ":" & digits(2 to value'high + 1) & ":" & digits(value'high + 2 to digits'high);
  end;

  -- #for r in o h
  function to_{r}string (value : u_float) return string is
  begin return to_{r}string(bits_of(value)); end;
  -- #end
  -- #for r text bits in "" bstring 1, o ostring 3, h hstring 4
  procedure {r}write (l : inout line; value : in u_float; justified : in side := right; field : in width := 0) is
  begin write(l, to_{r}string(value), justified, field); end;
  procedure {r}read (l : inout line; value : out u_float) is
  begin scan(l, value, {bits}, "{R}READ"); end;
  procedure {r}read (l : inout line; value : out u_float; good : out boolean) is
  begin scan(l, value, {bits}, good); end;
  function from_{r}string ({text} : string; {widths}) return u_float is
  begin return parse({text}, exponent_width, fraction_width, {bits}, "FROM_{R}STRING"); end;
  function from_{r}string ({text} : string; size_res : u_float) return u_float is
  begin return parse({text}, size_res'high, -size_res'low, {bits}, "FROM_{R}STRING"); end;
  -- #end
end package body;
