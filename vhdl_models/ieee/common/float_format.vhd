-- # The private routines of float_generic_pkg that take a number apart, round it and put it together.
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

