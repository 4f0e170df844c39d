-- # The private routines of fixed_generic_pkg that round, saturate and convert.
  -- The private routines take both kinds of number as `number`, with a flag for two's complement.
  subtype number is u_ufixed;
  constant no_bits : number(0 downto 1) := (others => '0');
  type ordering is (less, same, greater, unordered);

  procedure warn (message : string) is
  begin assert no_warning report "FIXED_GENERIC_PKG." & message severity warning; end;
  procedure complain (message : string) is
  begin report "FIXED_GENERIC_PKG." & message severity error; end;
  -- For an assertion, which unlike a procedure does not keep a design from becoming gates.
  function wrong (name : string) return string is
  begin return "FIXED_GENERIC_PKG." & name & ": the result is mathematically wrong, as in the standard package"; end;

  function bits_of (arg : number) return u_unsigned is
    subtype result is u_unsigned(arg'length - 1 downto 0);
  begin return result(arg); end;

  -- The number whose rightmost bit has the index `low`.
  function placed (bits : u_unsigned; low : integer) return number is
    subtype result is number(low + (bits'length - 1) downto low);
  begin
    if bits'length = 0 then return no_bits; end if;
    return result(bits);
  end;

  function filled (high, low : integer; element : std_ulogic) return number is
    constant result : number(high downto low) := (others => element);
  begin return result; end;

  -- A literal has no binary point: its bounds start at integer'low, and are replaced so that sums cannot overflow.
  function low_of (arg : number) return integer is
  begin if arg'low = integer'low then return 0; else return arg'low; end if; end;
  function high_of (arg : number) return integer is
  begin return low_of(arg) + (arg'length - 1); end;

  procedure check_range (arg : number) is
  begin
    if arg'low = integer'low then complain("RANGE: unbounded number passed, was a literal used?");
    elsif arg'ascending and arg'length > 1 then
      complain("RANGE: vector passed with a ""to"" range, expected ""downto""");
    end if;
  end;

  -- The bits of weight 2 ** high down to 2 ** low, extended at either end where `arg` has none.
  function window (arg : number; high, low : integer; is_signed : boolean) return u_unsigned is
    alias v : number(high_of(arg) downto low_of(arg)) is arg;
    constant top : integer := minimum(high, v'high);
    constant bottom : integer := maximum(low, v'low);
    variable result : number(high downto low) := (others => '0');
  begin
    if is_signed then result(high downto maximum(top + 1, low)) := (others => v(v'high)); end if;
    result(top downto bottom) := v(top downto bottom);
    return bits_of(result);
  end;

  function has_metavalue (arg : number) return boolean is
  begin return is_x(bits_of(arg)); end;

  function has_one (bits : u_unsigned) return boolean is
  begin return bits'length > 0 and (or bits) = '1'; end;

  -- The greatest number, or the least.
  function limit (high, low : integer; is_signed, is_least : boolean) return number is
    variable result : number(high downto low) := (others => '1');
  begin
    if high < low then return no_bits; end if;
    if is_least then result := (others => '0'); end if;
    if is_signed then result(high) := not result(high); end if;
    return result;
  end;

  -- Whether bits above `high` carry part of the value.
  function exceeds (arg : number; high : integer; is_signed : boolean) return boolean is
    constant top : integer := high_of(arg);
  begin
    if top <= high then return false; end if;
    if is_signed and to_x01(arg(arg'left)) /= '0' then return has_one(not window(arg, top, high, true)); end if;
    return has_one(window(arg, top, high + 1 - boolean'pos(is_signed), false));
  end;

  -- Whether the nearest multiple of 2 ** low is the one above, with ties going to the even one.
  function rounds_up (arg : number; low : integer; is_signed : boolean) return boolean is
  begin
    return low > low_of(arg) and has_one(window(arg, low - 1, low - 1, is_signed))
      and (has_one(window(arg, low, low, is_signed)) or has_one(window(arg, low - 2, low_of(arg), is_signed)));
  end;

  function fit (arg : number; high, low : integer; is_signed : boolean; overflow : fixed_overflow_style_type;
    rounding : fixed_round_style_type) return number is
    variable result : u_unsigned(high - low downto 0);
  begin
    if arg'length = 0 or high < low then return no_bits; end if;
    check_range(arg);
    result := window(arg, high, low, is_signed);
    if overflow = fixed_saturate and exceeds(arg, high, is_signed) then
      result := bits_of(limit(high, low, is_signed, is_signed and to_x01(arg(arg'left)) /= '0'));
    elsif rounding = fixed_round and high_of(arg) < low - 1 then
      -- Bits so far to the right are not rounded, so a negative number does not become 0.
      assert no_warning or not has_one(result) report wrong("RESIZE") severity warning;
    elsif rounding = fixed_round and rounds_up(arg, low, is_signed) then
      if overflow = fixed_wrap or (and (result xnor bits_of(limit(high, low, is_signed, false)))) /= '1' then
        result := result + "1";
      end if;
    end if;
    return placed(result, low);
  end;

  -- `fit` for the conversions, which warn of an overflow.
  function convert (arg : number; high, low : integer; is_signed : boolean; overflow : fixed_overflow_style_type;
    rounding : fixed_round_style_type; name : string) return number is
  begin
    if high >= low and exceeds(arg, high, is_signed) then warn(name & ": vector truncated"); end if;
    return fit(arg, high, low, is_signed, overflow, rounding);
  end;

  function from_real (arg : real; high, low : integer; is_signed : boolean; overflow : fixed_overflow_style_type;
    rounding : fixed_round_style_type; guard_bits : natural; name : string) return number is
    constant bound : real := 2.0 ** minimum(high + 1 - boolean'pos(is_signed), 1023);
    variable magnitude : number(high + 1 downto low - guard_bits) := (others => '0');
    variable rest : real := abs arg;
    variable weight : real := 2.0 ** minimum(high, 1023);
  begin
    if high < low then return no_bits; end if;
    if arg < 0.0 and not is_signed then
      complain(name & ": negative argument passed " & real'image(arg));
      return filled(high, low, '0');
    elsif high < 1023 and (arg >= bound or arg < -bound) then
      warn(name & ": vector truncated");
      if overflow = fixed_saturate then return limit(high, low, is_signed, arg < 0.0); end if;
      rest := math_real."mod"(rest, 2.0 * weight);
    end if;
    for i in minimum(high, 1023) downto magnitude'low loop
      exit when rest = 0.0;
      if rest >= weight then
        magnitude(i) := '1';
        rest := rest - weight;
      end if;
      weight := weight * 0.5;
    end loop;
    if arg < 0.0 then magnitude := placed("0" - bits_of(magnitude), magnitude'low); end if;
    return fit(magnitude, high, low, is_signed, overflow, rounding);
  end;

  function real_of (arg : number; is_signed : boolean) return real is
    variable magnitude : u_unsigned(arg'length - 1 downto 0) := bits_of(arg);
    variable result : real := 0.0;
    variable is_negative : boolean;
  begin
    if arg'length = 0 then return 0.0; end if;
    check_range(arg);
    if has_metavalue(arg) then
      warn("TO_REAL: metavalue detected, returning 0.0");
      return 0.0;
    end if;
    is_negative := is_signed and to_x01(arg(arg'left)) = '1';
    if is_negative then magnitude := "0" - magnitude; end if;
    if arg'length < 32 then
      result := real(to_integer(magnitude)) * 2.0 ** low_of(arg);
    else
      for i in magnitude'range loop
        if to_x01(magnitude(i)) = '1' then result := result + 2.0 ** (i + low_of(arg)); end if;
      end loop;
    end if;
    if is_negative then return -result; else return result; end if;
  end;

  function integer_of (arg : number; is_signed : boolean; overflow : fixed_overflow_style_type;
    rounding : fixed_round_style_type) return integer is
    constant high : natural := 30 + boolean'pos(is_signed);
    variable whole : u_unsigned(high downto 0);
  begin
    if arg'length = 0 then return 0; end if;
    if has_metavalue(arg) then
      warn("TO_INTEGER: metavalue detected, returning 0");
      return 0;
    end if;
    if is_signed and high_of(arg) < -1 then
      assert no_warning or rounding = fixed_round or to_x01(arg(arg'left)) = '0'
        report wrong("TO_INTEGER") severity warning;
      return 0;
    end if;
    whole := bits_of(fit(arg, high, 0, is_signed, overflow, rounding));
    if is_signed then return to_integer(u_signed(whole)); else return to_integer(whole); end if;
  end;

