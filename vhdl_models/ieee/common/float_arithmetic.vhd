-- # The private routines of float_generic_pkg for sums, products, quotients and roots.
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

