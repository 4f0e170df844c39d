-- # The private routines of fixed_generic_pkg for arithmetic and comparisons.
  -- The bounds of a result. An unknown operation keeps those of the first operand.
  function result_high (a, b : integer; operation : character; c, d : integer; is_signed : boolean) return integer is
    constant sign : natural := boolean'pos(is_signed);
  begin
    case operation is
      when '+' | '-' => return maximum(a, c) + 1;
      when '*' => return a + c + 1;
      when '/' => return a - d + sign;
      when '1' => return sign - b;
      when 'r' | 'R' => return minimum(a, c);
      when 'm' | 'M' => if is_signed then return c; else return minimum(a, c); end if;
      when 'a' | 'A' | 'n' | 'N' => return a + sign;
      when others => return a;
    end case;
  end;

  function result_low (a, b : integer; operation : character; c, d : integer; is_signed : boolean) return integer is
    constant sign : natural := boolean'pos(is_signed);
  begin
    case operation is
      when '+' | '-' | 'r' | 'R' | 'm' | 'M' => return minimum(b, d);
      when '*' => return b + d;
      when '/' => return b - c - 1 + sign;
      when '1' => return sign - a - 1;
      when others => return b;
    end case;
  end;

  function negated (arg : number; wanted : boolean) return number is
    variable result : u_unsigned(arg'length downto 0);
  begin
    if arg'length = 0 then return no_bits; end if;
    check_range(arg);
    result := window(arg, high_of(arg) + 1, low_of(arg), true);
    if wanted then result := "0" - result; else result := result + "0"; end if;
    return placed(result, low_of(arg));
  end;

  function sum (l, r : number; is_signed, subtract : boolean) return number is
    constant high : integer := maximum(high_of(l), high_of(r)) + 1;
    constant low : integer := minimum(low_of(l), low_of(r));
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    check_range(l);
    check_range(r);
    if subtract then return placed(window(l, high, low, is_signed) - window(r, high, low, is_signed), low); end if;
    return placed(window(l, high, low, is_signed) + window(r, high, low, is_signed), low);
  end;

  procedure sum_with_carry (l, r : number; c_in : std_ulogic; is_signed : boolean; result : out number;
    c_out : out std_ulogic) is
    constant high : integer := maximum(high_of(l), high_of(r));
    constant low : integer := minimum(low_of(l), low_of(r));
    variable total : number(high + 1 downto low);
  begin
    c_out := '0';
    if l'length = 0 or r'length = 0 then return; end if;
    total := placed(bits_of(sum(l, r, is_signed, false)) + c_in, low);
    result := total(high downto low);
    c_out := total(high + 1);
  end;

  function product (l, r : number; is_signed : boolean) return number is
    constant low : integer := low_of(l) + low_of(r);
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    check_range(l);
    check_range(r);
    if not is_signed then return placed(bits_of(l) * bits_of(r), low); end if;
    return placed(u_unsigned(u_signed(bits_of(l)) * u_signed(bits_of(r))), low);
  end;

  function is_zero (arg : number) return boolean is
  begin return (or bits_of(arg)) = '0'; end;

  -- The quotient is cut towards zero after its guard bits, and only then rounded.
  function quotient (l, r : number; is_signed : boolean; rounding : fixed_round_style_type;
    guard_bits : natural) return number is
    constant high : integer := result_high(high_of(l), low_of(l), '/', high_of(r), low_of(r), is_signed);
    constant low : integer := result_low(high_of(l), low_of(l), '/', high_of(r), low_of(r), is_signed);
    variable bits : u_unsigned(high - low + guard_bits downto 0);
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    check_range(l);
    check_range(r);
    if is_zero(r) then
      complain("DIVIDE: division by zero");
      return limit(high, low, is_signed, false);
    end if;
    bits := window(l, high + low_of(r), low - guard_bits + low_of(r), is_signed);
    if is_signed then bits := u_unsigned(u_signed(bits) / u_signed(bits_of(r)));
    else bits := bits / bits_of(r);
    end if;
    return fit(placed(bits, low - guard_bits), high, low, is_signed, fixed_wrap, rounding);
  end;

  function inverse (arg : number; is_signed : boolean; rounding : fixed_round_style_type;
    guard_bits : natural) return number is
    constant one : number(1 downto 0) := "01";
    constant high : integer := result_high(high_of(arg), low_of(arg), '1', 0, 0, is_signed);
    constant low : integer := result_low(high_of(arg), low_of(arg), '1', 0, 0, is_signed);
  begin
    if arg'length > 0 and is_zero(arg) then
      complain("RECIPROCAL: division by zero");
      return filled(high, low, '1');
    end if;
    return fit(quotient(one(boolean'pos(is_signed) downto 0), arg, is_signed, rounding, guard_bits), high, low,
      is_signed, fixed_saturate, rounding);
  end;

  -- "rem" for 'r' and "mod" for 'm'. Both are exact, so no style of rounding matters.
  function residue (l, r : number; is_signed : boolean; operation : character;
    overflow : fixed_overflow_style_type := fixed_wrap) return number is
    constant top : integer := maximum(high_of(l), high_of(r));
    constant high : integer := result_high(high_of(l), low_of(l), operation, high_of(r), low_of(r), is_signed);
    constant low : integer := minimum(low_of(l), low_of(r));
    variable a, b : u_unsigned(top - low downto 0);
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    check_range(l);
    check_range(r);
    if is_zero(r) then
      complain("REMAINDER: division by zero");
      -- The magnitude is all ones, and the sign that of l.
      return fit(negated(placed('0' & bits_of(filled(minimum(high_of(l), high_of(r)), low, '1')), low),
        is_signed and to_x01(l(l'left)) = '1'), high, low, is_signed, overflow, fixed_truncate);
    end if;
    a := window(l, top, low, is_signed);
    b := window(r, top, low, is_signed);
    if not is_signed then a := a rem b;
    elsif operation = 'r' then a := u_unsigned(u_signed(a) rem u_signed(b));
    else a := u_unsigned(u_signed(a) mod u_signed(b));
    end if;
    return placed(a(high - low downto 0), low);
  end;

  -- `arg` over the range that covers both operands.
  function beside (arg, other : number; is_signed : boolean) return u_unsigned is
  begin
    return window(arg, maximum(high_of(arg), high_of(other)), minimum(low_of(arg), low_of(other)), is_signed);
  end;

  function refused (reason, name : string) return ordering is
  begin
    if name = "/=" then warn("""/="": " & reason & " detected, returning TRUE");
    else warn("""" & name & """: " & reason & " detected, returning FALSE");
    end if;
    return unordered;
  end;

  function compare (l, r : number; is_signed : boolean; name : string) return ordering is
    constant size : integer := maximum(high_of(l), high_of(r)) - minimum(low_of(l), low_of(r)) + 1;
    variable a, b : u_unsigned(size - 1 downto 0);
  begin
    if l'length = 0 or r'length = 0 then return refused("null argument", name); end if;
    check_range(l);
    check_range(r);
    if has_metavalue(l) or has_metavalue(r) then return refused("metavalue", name); end if;
    a := beside(l, r, is_signed);
    b := beside(r, l, is_signed);
    if a = b then return same;
    elsif (is_signed and u_signed(a) < u_signed(b)) or (not is_signed and a < b) then return less;
    else return greater;
    end if;
  end;

  function can_match (l, r : number; name : string) return boolean is
  begin
    if l'length = 0 or r'length = 0 then
      warn("""" & name & """: null detected, returning X");
      return false;
    end if;
    check_range(l);
    check_range(r);
    return true;
  end;

  function matches (l, r : number) return boolean is
  begin
    if l'high = r'high and l'low = r'low then return std_match(bits_of(l), bits_of(r)); end if;
    warn("STD_MATCH: L'RANGE /= R'RANGE, returning FALSE");
    return false;
  end;

  function extreme (l, r : number; is_signed : boolean; wanted : ordering) return number is
    constant a : u_unsigned := beside(l, r, is_signed);
    constant b : u_unsigned := beside(r, l, is_signed);
    constant low : integer := minimum(low_of(l), low_of(r));
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    check_range(l);
    check_range(r);
    if is_signed and wanted = less then return placed(u_unsigned(minimum(u_signed(a), u_signed(b))), low);
    elsif is_signed then return placed(u_unsigned(maximum(u_signed(a), u_signed(b))), low);
    elsif wanted = less then return placed(minimum(a, b), low);
    else return placed(maximum(a, b), low);
    end if;
  end;

  -- The result of a logical operator, which is all 'X' unless the operands have one range.
  function same_range (l, r : number; name : string) return boolean is
  begin
    if l'high = r'high and l'low = r'low then return true; end if;
    warn("""" & name & """: range error L'RANGE /= R'RANGE");
    return false;
  end;

  function find (arg : number; y : std_ulogic; first, last, step : integer) return integer is
  begin
    for i in 0 to arg'length - 1 loop
      if arg(first + i * step) ?= y then return first + i * step; end if;
    end loop;
    return last + step;
  end;

  function reshaped (arg : std_ulogic_vector; high, low : integer; name : string) return number is
  begin
    if arg'length = 0 or high < low then return no_bits; end if;
    if arg'length = high - low + 1 then return placed(u_unsigned(arg), low); end if;
    complain(name & ": the vector has " & to_string(arg'length) & " elements, but the range has "
      & to_string(high - low + 1));
    return filled(high, low, 'X');
  end;

