-- # The private routines of float_generic_pkg that compare numbers, convert them and read them.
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

