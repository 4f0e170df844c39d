-- The results are the bits that GHDL and nvc give, as found by running them: tests/libraries/fixed_pkg_tb.vhd compares
-- the two.
library ieee;
use ieee.math_real;
package body fixed_generic_pkg is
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

  -- The bounds of the whole digits of `bits` bits that cover a number, on either side of the point.
  function padded_high (high : integer; bits : positive) return integer is
  begin return high + bits - 1 - high mod bits; end;
  function padded_low (low : integer; bits : positive) return integer is
  begin return low - low mod bits; end;

  function digits_of (bits : u_unsigned; size : positive) return string is
  begin
    if size = 1 then return to_string(bits); elsif size = 3 then return to_ostring(bits); end if;
    return to_hstring(bits);
  end;

  -- There is at least one digit on either side of the point.
  function image (arg : number; is_signed : boolean; bits : positive) return string is
    variable whole : number(padded_high(maximum(high_of(arg), 0), bits)
      downto padded_low(minimum(low_of(arg), -1), bits));
  begin
    if arg'length = 0 then return ""; end if;
    whole := placed(window(arg, whole'high, whole'low, is_signed or arg(arg'left) = 'Z'), whole'low);
    if is_x(arg(arg'right)) then
      whole(low_of(arg) - 1 downto whole'low) := (others => arg(arg'right));
    end if;
    return digits_of(bits_of(whole(whole'high downto 0)), bits) & "."
      & digits_of(bits_of(whole(-1 downto whole'low)), bits);
  end;

  -- What `write` gives: just the elements, with a point if it comes before one of them.
  function bare_image (arg : number) return string is
    constant digits : string(1 to arg'length) := to_string(bits_of(arg));
  begin
    if arg'high < -1 or arg'low > -1 then return digits; end if;
    return digits(1 to arg'high + 1) & "." & digits(arg'high + 2 to arg'length);
  end;

  -- Reads digits of `bits` bits each. A point is optional, but must stand in its place.
  procedure scan (l : inout line; value : out number; is_signed : boolean; bits : positive; good : out boolean) is
    -- Octal and hexadecimal digits always reach the point.
    constant high : integer := maximum(value'high, value'high * boolean'pos(bits = 1));
    constant low : integer := minimum(value'low, value'low * boolean'pos(bits = 1));
    variable whole : number(padded_high(high, bits) downto padded_low(low, bits));
    variable next_bit : integer := whole'high;
    variable digit : std_ulogic_vector(bits - 1 downto 0);
    variable symbol : line;
    variable c, previous : character := ' ';
    variable ok : boolean := true;
    variable has_point : boolean := false;
  begin
    value := (value'range => 'U');
    good := value'length = 0;
    if value'length = 0 then return; end if;
    while next_bit >= whole'low loop
      read(l, c, ok);
      if not ok then return;
      elsif c = ' ' or c = ht or c = character'val(160) then
        if previous /= ' ' then return; end if;
        c := ' ';
      elsif c = '_' then
        if next_bit = whole'high or previous = '_' then return; end if;
      elsif c = '.' then
        if next_bit /= -1 or has_point then return; end if;
        has_point := true;
      else
        write(symbol, c);
        if bits = 1 then read(symbol, digit, ok);
        elsif bits = 3 then oread(symbol, digit, ok);
        else hread(symbol, digit, ok);
        end if;
        deallocate(symbol);
        if not ok then return; end if;
        whole(next_bit downto next_bit - bits + 1) := placed(u_unsigned(digit), 0);
        next_bit := next_bit - bits;
      end if;
      previous := c;
    end loop;
    if exceeds(whole, value'high, is_signed) then return; end if;
    value := whole(value'high downto value'low);
    good := true;
  end;

  procedure scan (l : inout line; value : out number; is_signed : boolean; bits : positive; name : string) is
    variable good : boolean;
  begin
    scan(l, value, is_signed, bits, good);
    if not good then
      complain(name & ": no number of the range " & to_string(value'high) & " downto " & to_string(value'low)
        & " was read");
    end if;
  end;

  function parse (text : string; high, low : integer; is_signed : boolean; bits : positive; name : string)
    return number is
    variable l : line := new string'(text);
    variable result : number(high downto low);
    variable good : boolean;
  begin
    scan(l, result, is_signed, bits, good);
    deallocate(l);
    if not good then complain(name & ": bad string " & text); end if;
    return result;
  end;

  -- The digits on either side of the point give the bounds.
  function parse (text : string; is_signed : boolean; bits : positive; name : string) return number is
    variable whole, fraction : natural := 0;
    variable has_point : boolean := false;
  begin
    for i in text'range loop
      if text(i) = '.' then has_point := true;
      elsif text(i) = '_' or text(i) = ' ' or text(i) = ht or text(i) = character'val(160) then null;
      elsif has_point then fraction := fraction + bits;
      else whole := whole + bits;
      end if;
    end loop;
    return parse(text, whole - 1, -fraction, is_signed, bits, name);
  end;

  function reshaped (arg : std_ulogic_vector; high, low : integer; name : string) return number is
  begin
    if arg'length = 0 or high < low then return no_bits; end if;
    if arg'length = high - low + 1 then return placed(u_unsigned(arg), low); end if;
    complain(name & ": the vector has " & to_string(arg'length) & " elements, but the range has "
      & to_string(high - low + 1));
    return filled(high, low, 'X');
  end;

  function "+" (l, r : u_ufixed) return u_ufixed is
  begin return sum(l, r, false, false); end;
  function "-" (l, r : u_ufixed) return u_ufixed is
  begin return sum(l, r, false, true); end;
  function "*" (l, r : u_ufixed) return u_ufixed is
  begin return product(l, r, false); end;
  function "/" (l, r : u_ufixed) return u_ufixed is
  begin return divide(l, r); end;
  function "rem" (l, r : u_ufixed) return u_ufixed is
  begin return remainder(l, r); end;
  function "mod" (l, r : u_ufixed) return u_ufixed is
  begin return modulo(l, r); end;
  function divide (l, r : u_ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_ufixed is
  begin return quotient(l, r, false, round_style, guard_bits); end;
  function reciprocal (arg : u_ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_ufixed is
  begin return inverse(arg, false, round_style, guard_bits); end;
  function remainder (l, r : u_ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_ufixed is
  begin return residue(l, r, false, 'r'); end;
  function modulo (l, r : u_ufixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_ufixed is
  begin return residue(l, r, false, 'm'); end;
  procedure add_carry (l, r : in u_ufixed; c_in : in std_ulogic; result : out u_ufixed; c_out : out std_ulogic) is
  begin sum_with_carry(l, r, c_in, false, result, c_out); end;
  function scalb (y : u_ufixed; n : integer) return u_ufixed is
  begin return placed(bits_of(y), y'low + n); end;
  function scalb (y : u_ufixed; n : u_signed) return u_ufixed is
  begin return scalb(y, to_integer(n)); end;
  function "=" (l, r : u_ufixed) return boolean is
  begin return compare(l, r, false, "=") = same; end;
  function "/=" (l, r : u_ufixed) return boolean is
  begin return compare(l, r, false, "/=") /= same; end;
  function "<" (l, r : u_ufixed) return boolean is
  begin return compare(l, r, false, "<") = less; end;
  function "<=" (l, r : u_ufixed) return boolean is
  begin return compare(l, r, false, "<=") <= same; end;
  function ">" (l, r : u_ufixed) return boolean is
  begin return compare(l, r, false, ">") = greater; end;
  function ">=" (l, r : u_ufixed) return boolean is
  begin return compare(r, l, false, ">=") <= same; end;

  function "?=" (l, r : u_ufixed) return std_ulogic is
  begin
    if not can_match(l, r, "?=") then return 'X'; end if;
    return beside(l, r, false) ?= beside(r, l, false);
  end;

  function "?/=" (l, r : u_ufixed) return std_ulogic is
  begin
    if not can_match(l, r, "?/=") then return 'X'; end if;
    return beside(l, r, false) ?/= beside(r, l, false);
  end;

  function "?<" (l, r : u_ufixed) return std_ulogic is
  begin
    if not can_match(l, r, "?<") then return 'X'; end if;
    return beside(l, r, false) ?< beside(r, l, false);
  end;

  function "?<=" (l, r : u_ufixed) return std_ulogic is
  begin
    if not can_match(l, r, "?<=") then return 'X'; end if;
    return beside(l, r, false) ?<= beside(r, l, false);
  end;

  function "?>" (l, r : u_ufixed) return std_ulogic is
  begin
    if not can_match(l, r, "?>") then return 'X'; end if;
    return beside(l, r, false) ?> beside(r, l, false);
  end;

  function "?>=" (l, r : u_ufixed) return std_ulogic is
  begin
    if not can_match(l, r, "?>=") then return 'X'; end if;
    return beside(l, r, false) ?>= beside(r, l, false);
  end;

  function std_match (l, r : u_ufixed) return boolean is
  begin return matches(l, r); end;
  function maximum (l, r : u_ufixed) return u_ufixed is
  begin return extreme(l, r, false, greater); end;
  function minimum (l, r : u_ufixed) return u_ufixed is
  begin return extreme(l, r, false, less); end;
  function "+" (l : u_ufixed; r : real) return u_ufixed is
  begin return l + to_ufixed(r, l'high, l'low); end;
  function "+" (l : real; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, r'low) + r; end;
  function "+" (l : u_ufixed; r : natural) return u_ufixed is
  begin return l + to_ufixed(r, l'high, 0); end;
  function "+" (l : natural; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, 0) + r; end;
  function "-" (l : u_ufixed; r : real) return u_ufixed is
  begin return l - to_ufixed(r, l'high, l'low); end;
  function "-" (l : real; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, r'low) - r; end;
  function "-" (l : u_ufixed; r : natural) return u_ufixed is
  begin return l - to_ufixed(r, l'high, 0); end;
  function "-" (l : natural; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, 0) - r; end;
  function "*" (l : u_ufixed; r : real) return u_ufixed is
  begin return l * to_ufixed(r, l'high, l'low); end;
  function "*" (l : real; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, r'low) * r; end;
  function "*" (l : u_ufixed; r : natural) return u_ufixed is
  begin return l * to_ufixed(r, l'high, 0); end;
  function "*" (l : natural; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, 0) * r; end;
  function "/" (l : u_ufixed; r : real) return u_ufixed is
  begin return l / to_ufixed(r, l'high, l'low); end;
  function "/" (l : real; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, r'low) / r; end;
  function "/" (l : u_ufixed; r : natural) return u_ufixed is
  begin return l / to_ufixed(r, l'high, 0); end;
  function "/" (l : natural; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, 0) / r; end;
  function "rem" (l : u_ufixed; r : real) return u_ufixed is
  begin return l rem to_ufixed(r, l'high, l'low); end;
  function "rem" (l : real; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, r'low) rem r; end;
  function "rem" (l : u_ufixed; r : natural) return u_ufixed is
  begin return l rem to_ufixed(r, l'high, 0); end;
  function "rem" (l : natural; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, 0) rem r; end;
  function "mod" (l : u_ufixed; r : real) return u_ufixed is
  begin return l mod to_ufixed(r, l'high, l'low); end;
  function "mod" (l : real; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, r'low) mod r; end;
  function "mod" (l : u_ufixed; r : natural) return u_ufixed is
  begin return l mod to_ufixed(r, l'high, 0); end;
  function "mod" (l : natural; r : u_ufixed) return u_ufixed is
  begin return to_ufixed(l, r'high, 0) mod r; end;
  function "=" (l : u_ufixed; r : real) return boolean is
  begin return l = to_ufixed(r, l'high, l'low); end;
  function "=" (l : real; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) = r; end;
  function "=" (l : u_ufixed; r : natural) return boolean is
  begin return l = to_ufixed(r, l'high, l'low); end;
  function "=" (l : natural; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) = r; end;
  function "/=" (l : u_ufixed; r : real) return boolean is
  begin return l /= to_ufixed(r, l'high, l'low); end;
  function "/=" (l : real; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) /= r; end;
  function "/=" (l : u_ufixed; r : natural) return boolean is
  begin return l /= to_ufixed(r, l'high, l'low); end;
  function "/=" (l : natural; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) /= r; end;
  function "<" (l : u_ufixed; r : real) return boolean is
  begin return l < to_ufixed(r, l'high, l'low); end;
  function "<" (l : real; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) < r; end;
  function "<" (l : u_ufixed; r : natural) return boolean is
  begin return l < to_ufixed(r, l'high, l'low); end;
  function "<" (l : natural; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) < r; end;
  function "<=" (l : u_ufixed; r : real) return boolean is
  begin return l <= to_ufixed(r, l'high, l'low); end;
  function "<=" (l : real; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) <= r; end;
  function "<=" (l : u_ufixed; r : natural) return boolean is
  begin return l <= to_ufixed(r, l'high, l'low); end;
  function "<=" (l : natural; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) <= r; end;
  function ">" (l : u_ufixed; r : real) return boolean is
  begin return l > to_ufixed(r, l'high, l'low); end;
  function ">" (l : real; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) > r; end;
  function ">" (l : u_ufixed; r : natural) return boolean is
  begin return l > to_ufixed(r, l'high, l'low); end;
  function ">" (l : natural; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) > r; end;
  function ">=" (l : u_ufixed; r : real) return boolean is
  begin return l >= to_ufixed(r, l'high, l'low); end;
  function ">=" (l : real; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) >= r; end;
  function ">=" (l : u_ufixed; r : natural) return boolean is
  begin return l >= to_ufixed(r, l'high, l'low); end;
  function ">=" (l : natural; r : u_ufixed) return boolean is
  begin return to_ufixed(l, r'high, r'low) >= r; end;
  function "?=" (l : u_ufixed; r : real) return std_ulogic is
  begin return l ?= to_ufixed(r, l'high, l'low); end;
  function "?=" (l : real; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?= r; end;
  function "?=" (l : u_ufixed; r : natural) return std_ulogic is
  begin return l ?= to_ufixed(r, l'high, l'low); end;
  function "?=" (l : natural; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?= r; end;
  function "?/=" (l : u_ufixed; r : real) return std_ulogic is
  begin return l ?/= to_ufixed(r, l'high, l'low); end;
  function "?/=" (l : real; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?/= r; end;
  function "?/=" (l : u_ufixed; r : natural) return std_ulogic is
  begin return l ?/= to_ufixed(r, l'high, l'low); end;
  function "?/=" (l : natural; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?/= r; end;
  function "?<" (l : u_ufixed; r : real) return std_ulogic is
  begin return l ?< to_ufixed(r, l'high, l'low); end;
  function "?<" (l : real; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?< r; end;
  function "?<" (l : u_ufixed; r : natural) return std_ulogic is
  begin return l ?< to_ufixed(r, l'high, l'low); end;
  function "?<" (l : natural; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?< r; end;
  function "?<=" (l : u_ufixed; r : real) return std_ulogic is
  begin return l ?<= to_ufixed(r, l'high, l'low); end;
  function "?<=" (l : real; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?<= r; end;
  function "?<=" (l : u_ufixed; r : natural) return std_ulogic is
  begin return l ?<= to_ufixed(r, l'high, l'low); end;
  function "?<=" (l : natural; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?<= r; end;
  function "?>" (l : u_ufixed; r : real) return std_ulogic is
  begin return l ?> to_ufixed(r, l'high, l'low); end;
  function "?>" (l : real; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?> r; end;
  function "?>" (l : u_ufixed; r : natural) return std_ulogic is
  begin return l ?> to_ufixed(r, l'high, l'low); end;
  function "?>" (l : natural; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?> r; end;
  function "?>=" (l : u_ufixed; r : real) return std_ulogic is
  begin return l ?>= to_ufixed(r, l'high, l'low); end;
  function "?>=" (l : real; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?>= r; end;
  function "?>=" (l : u_ufixed; r : natural) return std_ulogic is
  begin return l ?>= to_ufixed(r, l'high, l'low); end;
  function "?>=" (l : natural; r : u_ufixed) return std_ulogic is
  begin return to_ufixed(l, r'high, r'low) ?>= r; end;
  function maximum (l : u_ufixed; r : real) return u_ufixed is
  begin return maximum(l, to_ufixed(r, l'high, l'low)); end;
  function maximum (l : real; r : u_ufixed) return u_ufixed is
  begin return maximum(to_ufixed(l, r'high, r'low), r); end;
  function maximum (l : u_ufixed; r : natural) return u_ufixed is
  begin return maximum(l, to_ufixed(r, l'high, l'low)); end;
  function maximum (l : natural; r : u_ufixed) return u_ufixed is
  begin return maximum(to_ufixed(l, r'high, r'low), r); end;
  function minimum (l : u_ufixed; r : real) return u_ufixed is
  begin return minimum(l, to_ufixed(r, l'high, l'low)); end;
  function minimum (l : real; r : u_ufixed) return u_ufixed is
  begin return minimum(to_ufixed(l, r'high, r'low), r); end;
  function minimum (l : u_ufixed; r : natural) return u_ufixed is
  begin return minimum(l, to_ufixed(r, l'high, l'low)); end;
  function minimum (l : natural; r : u_ufixed) return u_ufixed is
  begin return minimum(to_ufixed(l, r'high, r'low), r); end;
  function "sll" (arg : u_ufixed; count : integer) return u_ufixed is
  begin return placed(bits_of(arg) sll count, arg'low); end;
  function "srl" (arg : u_ufixed; count : integer) return u_ufixed is
  begin return placed(bits_of(arg) srl count, arg'low); end;
  function "rol" (arg : u_ufixed; count : integer) return u_ufixed is
  begin return placed(bits_of(arg) rol count, arg'low); end;
  function "ror" (arg : u_ufixed; count : integer) return u_ufixed is
  begin return placed(bits_of(arg) ror count, arg'low); end;
  function "sla" (arg : u_ufixed; count : integer) return u_ufixed is
  begin return placed(bits_of(arg) sla count, arg'low); end;
  function "sra" (arg : u_ufixed; count : integer) return u_ufixed is
  begin return placed(bits_of(arg) sra count, arg'low); end;
  function shift_left (arg : u_ufixed; count : natural) return u_ufixed is
  begin return arg sla count; end;
  function shift_right (arg : u_ufixed; count : natural) return u_ufixed is
  begin return arg sra count; end;
  function "not" (l : u_ufixed) return u_ufixed is
  begin return placed(not bits_of(l), l'low); end;

  function "and" (l, r : u_ufixed) return u_ufixed is
  begin
    if not same_range(l, r, "and") then return filled(l'high, l'low, 'X'); end if;
    return placed(bits_of(l) and bits_of(r), l'low);
  end;

  function "and" (l : std_ulogic; r : u_ufixed) return u_ufixed is
  begin return placed(l and bits_of(r), r'low); end;
  function "and" (l : u_ufixed; r : std_ulogic) return u_ufixed is
  begin return placed(bits_of(l) and r, l'low); end;
  function "and" (l : u_ufixed) return std_ulogic is
  begin return and bits_of(l); end;

  function "or" (l, r : u_ufixed) return u_ufixed is
  begin
    if not same_range(l, r, "or") then return filled(l'high, l'low, 'X'); end if;
    return placed(bits_of(l) or bits_of(r), l'low);
  end;

  function "or" (l : std_ulogic; r : u_ufixed) return u_ufixed is
  begin return placed(l or bits_of(r), r'low); end;
  function "or" (l : u_ufixed; r : std_ulogic) return u_ufixed is
  begin return placed(bits_of(l) or r, l'low); end;
  function "or" (l : u_ufixed) return std_ulogic is
  begin return or bits_of(l); end;

  function "nand" (l, r : u_ufixed) return u_ufixed is
  begin
    if not same_range(l, r, "nand") then return filled(l'high, l'low, 'X'); end if;
    return placed(bits_of(l) nand bits_of(r), l'low);
  end;

  function "nand" (l : std_ulogic; r : u_ufixed) return u_ufixed is
  begin return placed(l nand bits_of(r), r'low); end;
  function "nand" (l : u_ufixed; r : std_ulogic) return u_ufixed is
  begin return placed(bits_of(l) nand r, l'low); end;
  function "nand" (l : u_ufixed) return std_ulogic is
  begin return nand bits_of(l); end;

  function "nor" (l, r : u_ufixed) return u_ufixed is
  begin
    if not same_range(l, r, "nor") then return filled(l'high, l'low, 'X'); end if;
    return placed(bits_of(l) nor bits_of(r), l'low);
  end;

  function "nor" (l : std_ulogic; r : u_ufixed) return u_ufixed is
  begin return placed(l nor bits_of(r), r'low); end;
  function "nor" (l : u_ufixed; r : std_ulogic) return u_ufixed is
  begin return placed(bits_of(l) nor r, l'low); end;
  function "nor" (l : u_ufixed) return std_ulogic is
  begin return nor bits_of(l); end;

  function "xor" (l, r : u_ufixed) return u_ufixed is
  begin
    if not same_range(l, r, "xor") then return filled(l'high, l'low, 'X'); end if;
    return placed(bits_of(l) xor bits_of(r), l'low);
  end;

  function "xor" (l : std_ulogic; r : u_ufixed) return u_ufixed is
  begin return placed(l xor bits_of(r), r'low); end;
  function "xor" (l : u_ufixed; r : std_ulogic) return u_ufixed is
  begin return placed(bits_of(l) xor r, l'low); end;
  function "xor" (l : u_ufixed) return std_ulogic is
  begin return xor bits_of(l); end;

  function "xnor" (l, r : u_ufixed) return u_ufixed is
  begin
    if not same_range(l, r, "xnor") then return filled(l'high, l'low, 'X'); end if;
    return placed(bits_of(l) xnor bits_of(r), l'low);
  end;

  function "xnor" (l : std_ulogic; r : u_ufixed) return u_ufixed is
  begin return placed(l xnor bits_of(r), r'low); end;
  function "xnor" (l : u_ufixed; r : std_ulogic) return u_ufixed is
  begin return placed(bits_of(l) xnor r, l'low); end;
  function "xnor" (l : u_ufixed) return std_ulogic is
  begin return xnor bits_of(l); end;
  function find_leftmost (arg : u_ufixed; y : std_ulogic) return integer is
  begin return find(arg, y, arg'high, arg'low, -1); end;
  function find_rightmost (arg : u_ufixed; y : std_ulogic) return integer is
  begin return find(arg, y, arg'low, arg'high, 1); end;
  function resize (arg : u_ufixed; left_index : integer; right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_ufixed is
  begin return fit(arg, left_index, right_index, false, overflow_style, round_style); end;
  function resize (arg : u_ufixed; size_res : u_ufixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_ufixed is
  begin return resize(arg, size_res'high, size_res'low, overflow_style, round_style); end;

  function to_ufixed (arg : natural; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_ufixed is
  begin
    return convert(placed(to_unsigned(arg, 31), 0), left_index, right_index, false, overflow_style, round_style,
      "TO_UFIXED");
  end;

  function to_ufixed (arg : natural; size_res : u_ufixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_ufixed is
  begin return to_ufixed(arg, size_res'high, size_res'low, overflow_style, round_style); end;

  function to_ufixed (arg : real; left_index : integer; right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_ufixed is
  begin
    return from_real(arg, left_index, right_index, false, overflow_style, round_style, guard_bits, "TO_UFIXED");
  end;

  function to_ufixed (arg : real; size_res : u_ufixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_ufixed is
  begin return to_ufixed(arg, size_res'high, size_res'low, overflow_style, round_style, guard_bits); end;
  function to_ufixed (arg : u_unsigned; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_ufixed is
  begin return resize(to_ufixed(arg), left_index, right_index, overflow_style, round_style); end;
  function to_ufixed (arg : u_unsigned; size_res : u_ufixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_ufixed is
  begin return to_ufixed(arg, size_res'high, size_res'low, overflow_style, round_style); end;
  function to_ufixed (arg : u_unsigned) return u_ufixed is
  begin return placed(arg, 0); end;
  function to_unsigned (arg : u_ufixed; size : natural;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_unsigned is
  begin return bits_of(fit(arg, size - 1, 0, false, overflow_style, round_style)); end;
  function to_unsigned (arg : u_ufixed; size_res : u_unsigned;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_unsigned is
  begin return to_unsigned(arg, size_res'length, overflow_style, round_style); end;
  function to_real (arg : u_ufixed) return real is
  begin return real_of(arg, false); end;
  function to_integer (arg : u_ufixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return natural is
  begin return integer_of(arg, false, overflow_style, round_style); end;
  function ufixed_high (left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin return result_high(left_index, right_index, operation, left_index2, right_index2, false); end;
  function ufixed_high (size_res : u_ufixed; operation : character := 'X'; size_res2 : u_ufixed) return integer is
  begin return result_high(size_res'high, size_res'low, operation, size_res2'high, size_res2'low, false); end;

  function ufix_high (width, fraction : natural; operation : character := 'X';
    width2, fraction2 : natural := 0) return integer is
  begin
    return result_high(width - fraction - 1, -fraction, operation, width2 - fraction2 - 1, -fraction2, false);
  end;

  function ufixed_low (left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin return result_low(left_index, right_index, operation, left_index2, right_index2, false); end;
  function ufixed_low (size_res : u_ufixed; operation : character := 'X'; size_res2 : u_ufixed) return integer is
  begin return result_low(size_res'high, size_res'low, operation, size_res2'high, size_res2'low, false); end;
  function ufix_low (width, fraction : natural; operation : character := 'X';
    width2, fraction2 : natural := 0) return integer is
  begin return result_low(width - fraction - 1, -fraction, operation, width2 - fraction2 - 1, -fraction2, false); end;
  function saturate (left_index : integer; right_index : integer) return u_ufixed is
  begin return limit(left_index, right_index, false, false); end;
  function saturate (size_res : u_ufixed) return u_ufixed is
  begin return saturate(size_res'high, size_res'low); end;

  function to_01 (s : u_ufixed; xmap : std_ulogic := '0') return u_ufixed is
  begin
    if s'length > 0 then return placed(to_01(bits_of(s), xmap), s'low); end if;
    warn("TO_01: null detected, returning NULL");
    return no_bits;
  end;

  function is_x (arg : u_ufixed) return boolean is
  begin return has_metavalue(arg); end;
  function to_x01 (arg : u_ufixed) return u_ufixed is
  begin return placed(to_x01(bits_of(arg)), arg'low); end;
  function to_x01z (arg : u_ufixed) return u_ufixed is
  begin return placed(to_x01z(bits_of(arg)), arg'low); end;
  function to_ux01 (arg : u_ufixed) return u_ufixed is
  begin return placed(to_ux01(bits_of(arg)), arg'low); end;
  function to_slv (arg : u_ufixed) return std_logic_vector is
  begin return to_sulv(arg); end;

  function to_sulv (arg : u_ufixed) return std_ulogic_vector is
  begin
    if arg'length = 0 then return std_ulogic_vector(no_bits); end if;
    return std_ulogic_vector(bits_of(arg));
  end;

  function to_ufixed (arg : std_ulogic_vector; left_index : integer; right_index : integer) return u_ufixed is
  begin return reshaped(arg, left_index, right_index, "TO_UFIXED"); end;
  function to_ufixed (arg : std_ulogic_vector; size_res : u_ufixed) return u_ufixed is
  begin return to_ufixed(arg, size_res'high, size_res'low); end;
  function to_ufix (arg : std_ulogic_vector; width : natural; fraction : natural) return u_ufixed is
  begin return to_ufixed(arg, width - fraction - 1, -fraction); end;
  function to_string (value : u_ufixed) return string is
  begin return image(value, false, 1); end;
  procedure write (l : inout line; value : in u_ufixed; justified : in side := right; field : in width := 0) is
  begin write(l, bare_image(value), justified, field); end;
  procedure read (l : inout line; value : out u_ufixed) is
  begin scan(l, value, false, 1, "READ"); end;
  procedure read (l : inout line; value : out u_ufixed; good : out boolean) is
  begin scan(l, value, false, 1, good); end;
  function from_string (bstring : string; left_index : integer; right_index : integer) return u_ufixed is
  begin return parse(bstring, left_index, right_index, false, 1, "FROM_STRING"); end;
  function from_string (bstring : string; size_res : u_ufixed) return u_ufixed is
  begin return parse(bstring, size_res'high, size_res'low, false, 1, "FROM_STRING"); end;
  function from_string (bstring : string) return u_ufixed is
  begin return parse(bstring, false, 1, "FROM_STRING"); end;
  function to_ostring (value : u_ufixed) return string is
  begin return image(value, false, 3); end;
  procedure owrite (l : inout line; value : in u_ufixed; justified : in side := right; field : in width := 0) is
  begin write(l, to_ostring(value), justified, field); end;
  procedure oread (l : inout line; value : out u_ufixed) is
  begin scan(l, value, false, 3, "OREAD"); end;
  procedure oread (l : inout line; value : out u_ufixed; good : out boolean) is
  begin scan(l, value, false, 3, good); end;
  function from_ostring (ostring : string; left_index : integer; right_index : integer) return u_ufixed is
  begin return parse(ostring, left_index, right_index, false, 3, "FROM_OSTRING"); end;
  function from_ostring (ostring : string; size_res : u_ufixed) return u_ufixed is
  begin return parse(ostring, size_res'high, size_res'low, false, 3, "FROM_OSTRING"); end;
  function from_ostring (ostring : string) return u_ufixed is
  begin return parse(ostring, false, 3, "FROM_OSTRING"); end;
  function to_hstring (value : u_ufixed) return string is
  begin return image(value, false, 4); end;
  procedure hwrite (l : inout line; value : in u_ufixed; justified : in side := right; field : in width := 0) is
  begin write(l, to_hstring(value), justified, field); end;
  procedure hread (l : inout line; value : out u_ufixed) is
  begin scan(l, value, false, 4, "HREAD"); end;
  procedure hread (l : inout line; value : out u_ufixed; good : out boolean) is
  begin scan(l, value, false, 4, good); end;
  function from_hstring (hstring : string; left_index : integer; right_index : integer) return u_ufixed is
  begin return parse(hstring, left_index, right_index, false, 4, "FROM_HSTRING"); end;
  function from_hstring (hstring : string; size_res : u_ufixed) return u_ufixed is
  begin return parse(hstring, size_res'high, size_res'low, false, 4, "FROM_HSTRING"); end;
  function from_hstring (hstring : string) return u_ufixed is
  begin return parse(hstring, false, 4, "FROM_HSTRING"); end;
  function "abs" (arg : u_sfixed) return u_sfixed is
  begin return u_sfixed(negated(number(arg), is_negative(arg))); end;
  function "-" (arg : u_sfixed) return u_sfixed is
  begin return u_sfixed(negated(number(arg), true)); end;
  function is_negative (arg : u_sfixed) return boolean is
  begin return arg'length > 0 and to_x01(arg(arg'left)) = '1'; end;
  function "+" (l, r : u_sfixed) return u_sfixed is
  begin return u_sfixed(sum(number(l), number(r), true, false)); end;
  function "-" (l, r : u_sfixed) return u_sfixed is
  begin return u_sfixed(sum(number(l), number(r), true, true)); end;
  function "*" (l, r : u_sfixed) return u_sfixed is
  begin return u_sfixed(product(number(l), number(r), true)); end;
  function "/" (l, r : u_sfixed) return u_sfixed is
  begin return divide(l, r); end;
  function "rem" (l, r : u_sfixed) return u_sfixed is
  begin return remainder(l, r); end;
  function "mod" (l, r : u_sfixed) return u_sfixed is
  begin return modulo(l, r); end;
  function divide (l, r : u_sfixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_sfixed is
  begin return u_sfixed(quotient(number(l), number(r), true, round_style, guard_bits)); end;
  function reciprocal (arg : u_sfixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_sfixed is
  begin return u_sfixed(inverse(number(arg), true, round_style, guard_bits)); end;
  function remainder (l, r : u_sfixed; round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_sfixed is
  begin return u_sfixed(residue(number(l), number(r), true, 'r')); end;
  function modulo (l, r : u_sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_sfixed is
  begin return u_sfixed(residue(number(l), number(r), true, 'm', overflow_style)); end;

  procedure add_carry (l, r : in u_sfixed; c_in : in std_ulogic; result : out u_sfixed; c_out : out std_ulogic) is
    variable bits : number(result'range);
  begin
    sum_with_carry(number(l), number(r), c_in, true, bits, c_out);
    result := u_sfixed(bits);
  end;

  function scalb (y : u_sfixed; n : integer) return u_sfixed is
  begin return u_sfixed(placed(bits_of(number(y)), y'low + n)); end;
  function scalb (y : u_sfixed; n : u_signed) return u_sfixed is
  begin return scalb(y, to_integer(n)); end;
  function "=" (l, r : u_sfixed) return boolean is
  begin return compare(number(l), number(r), true, "=") = same; end;
  function "/=" (l, r : u_sfixed) return boolean is
  begin return compare(number(l), number(r), true, "/=") /= same; end;
  function "<" (l, r : u_sfixed) return boolean is
  begin return compare(number(l), number(r), true, "<") = less; end;
  function "<=" (l, r : u_sfixed) return boolean is
  begin return compare(number(l), number(r), true, "<=") <= same; end;
  function ">" (l, r : u_sfixed) return boolean is
  begin return compare(number(l), number(r), true, ">") = greater; end;
  function ">=" (l, r : u_sfixed) return boolean is
  begin return compare(number(r), number(l), true, ">=") <= same; end;

  function "?=" (l, r : u_sfixed) return std_ulogic is
  begin
    if not can_match(number(l), number(r), "?=") then return 'X'; end if;
    return u_signed(beside(number(l), number(r), true)) ?= u_signed(beside(number(r), number(l), true));
  end;

  function "?/=" (l, r : u_sfixed) return std_ulogic is
  begin
    if not can_match(number(l), number(r), "?/=") then return 'X'; end if;
    return u_signed(beside(number(l), number(r), true)) ?/= u_signed(beside(number(r), number(l), true));
  end;

  function "?<" (l, r : u_sfixed) return std_ulogic is
  begin
    if not can_match(number(l), number(r), "?<") then return 'X'; end if;
    return u_signed(beside(number(l), number(r), true)) ?< u_signed(beside(number(r), number(l), true));
  end;

  function "?<=" (l, r : u_sfixed) return std_ulogic is
  begin
    if not can_match(number(l), number(r), "?<=") then return 'X'; end if;
    return u_signed(beside(number(l), number(r), true)) ?<= u_signed(beside(number(r), number(l), true));
  end;

  function "?>" (l, r : u_sfixed) return std_ulogic is
  begin
    if not can_match(number(l), number(r), "?>") then return 'X'; end if;
    return u_signed(beside(number(l), number(r), true)) ?> u_signed(beside(number(r), number(l), true));
  end;

  function "?>=" (l, r : u_sfixed) return std_ulogic is
  begin
    if not can_match(number(l), number(r), "?>=") then return 'X'; end if;
    return u_signed(beside(number(l), number(r), true)) ?>= u_signed(beside(number(r), number(l), true));
  end;

  function std_match (l, r : u_sfixed) return boolean is
  begin return matches(number(l), number(r)); end;
  function maximum (l, r : u_sfixed) return u_sfixed is
  begin return u_sfixed(extreme(number(l), number(r), true, greater)); end;
  function minimum (l, r : u_sfixed) return u_sfixed is
  begin return u_sfixed(extreme(number(l), number(r), true, less)); end;
  function "+" (l : u_sfixed; r : real) return u_sfixed is
  begin return l + to_sfixed(r, l'high, l'low); end;
  function "+" (l : real; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, r'low) + r; end;
  function "+" (l : u_sfixed; r : integer) return u_sfixed is
  begin return l + to_sfixed(r, l'high, 0); end;
  function "+" (l : integer; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, 0) + r; end;
  function "-" (l : u_sfixed; r : real) return u_sfixed is
  begin return l - to_sfixed(r, l'high, l'low); end;
  function "-" (l : real; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, r'low) - r; end;
  function "-" (l : u_sfixed; r : integer) return u_sfixed is
  begin return l - to_sfixed(r, l'high, 0); end;
  function "-" (l : integer; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, 0) - r; end;
  function "*" (l : u_sfixed; r : real) return u_sfixed is
  begin return l * to_sfixed(r, l'high, l'low); end;
  function "*" (l : real; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, r'low) * r; end;
  function "*" (l : u_sfixed; r : integer) return u_sfixed is
  begin return l * to_sfixed(r, l'high, 0); end;
  function "*" (l : integer; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, 0) * r; end;
  function "/" (l : u_sfixed; r : real) return u_sfixed is
  begin return l / to_sfixed(r, l'high, l'low); end;
  function "/" (l : real; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, r'low) / r; end;
  function "/" (l : u_sfixed; r : integer) return u_sfixed is
  begin return l / to_sfixed(r, l'high, 0); end;
  function "/" (l : integer; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, 0) / r; end;
  function "rem" (l : u_sfixed; r : real) return u_sfixed is
  begin return l rem to_sfixed(r, l'high, l'low); end;
  function "rem" (l : real; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, r'low) rem r; end;
  function "rem" (l : u_sfixed; r : integer) return u_sfixed is
  begin return l rem to_sfixed(r, l'high, 0); end;
  function "rem" (l : integer; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, 0) rem r; end;
  function "mod" (l : u_sfixed; r : real) return u_sfixed is
  begin return l mod to_sfixed(r, l'high, l'low); end;
  function "mod" (l : real; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, r'low) mod r; end;
  function "mod" (l : u_sfixed; r : integer) return u_sfixed is
  begin return l mod to_sfixed(r, l'high, 0); end;
  function "mod" (l : integer; r : u_sfixed) return u_sfixed is
  begin return to_sfixed(l, r'high, 0) mod r; end;
  function "=" (l : u_sfixed; r : real) return boolean is
  begin return l = to_sfixed(r, l'high, l'low); end;
  function "=" (l : real; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) = r; end;
  function "=" (l : u_sfixed; r : integer) return boolean is
  begin return l = to_sfixed(r, l'high, l'low); end;
  function "=" (l : integer; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) = r; end;
  function "/=" (l : u_sfixed; r : real) return boolean is
  begin return l /= to_sfixed(r, l'high, l'low); end;
  function "/=" (l : real; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) /= r; end;
  function "/=" (l : u_sfixed; r : integer) return boolean is
  begin return l /= to_sfixed(r, l'high, l'low); end;
  function "/=" (l : integer; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) /= r; end;
  function "<" (l : u_sfixed; r : real) return boolean is
  begin return l < to_sfixed(r, l'high, l'low); end;
  function "<" (l : real; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) < r; end;
  function "<" (l : u_sfixed; r : integer) return boolean is
  begin return l < to_sfixed(r, l'high, l'low); end;
  function "<" (l : integer; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) < r; end;
  function "<=" (l : u_sfixed; r : real) return boolean is
  begin return l <= to_sfixed(r, l'high, l'low); end;
  function "<=" (l : real; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) <= r; end;
  function "<=" (l : u_sfixed; r : integer) return boolean is
  begin return l <= to_sfixed(r, l'high, l'low); end;
  function "<=" (l : integer; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) <= r; end;
  function ">" (l : u_sfixed; r : real) return boolean is
  begin return l > to_sfixed(r, l'high, l'low); end;
  function ">" (l : real; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) > r; end;
  function ">" (l : u_sfixed; r : integer) return boolean is
  begin return l > to_sfixed(r, l'high, l'low); end;
  function ">" (l : integer; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) > r; end;
  function ">=" (l : u_sfixed; r : real) return boolean is
  begin return l >= to_sfixed(r, l'high, l'low); end;
  function ">=" (l : real; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) >= r; end;
  function ">=" (l : u_sfixed; r : integer) return boolean is
  begin return l >= to_sfixed(r, l'high, l'low); end;
  function ">=" (l : integer; r : u_sfixed) return boolean is
  begin return to_sfixed(l, r'high, r'low) >= r; end;
  function "?=" (l : u_sfixed; r : real) return std_ulogic is
  begin return l ?= to_sfixed(r, l'high, l'low); end;
  function "?=" (l : real; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?= r; end;
  function "?=" (l : u_sfixed; r : integer) return std_ulogic is
  begin return l ?= to_sfixed(r, l'high, l'low); end;
  function "?=" (l : integer; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?= r; end;
  function "?/=" (l : u_sfixed; r : real) return std_ulogic is
  begin return l ?/= to_sfixed(r, l'high, l'low); end;
  function "?/=" (l : real; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?/= r; end;
  function "?/=" (l : u_sfixed; r : integer) return std_ulogic is
  begin return l ?/= to_sfixed(r, l'high, l'low); end;
  function "?/=" (l : integer; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?/= r; end;
  function "?<" (l : u_sfixed; r : real) return std_ulogic is
  begin return l ?< to_sfixed(r, l'high, l'low); end;
  function "?<" (l : real; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?< r; end;
  function "?<" (l : u_sfixed; r : integer) return std_ulogic is
  begin return l ?< to_sfixed(r, l'high, l'low); end;
  function "?<" (l : integer; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?< r; end;
  function "?<=" (l : u_sfixed; r : real) return std_ulogic is
  begin return l ?<= to_sfixed(r, l'high, l'low); end;
  function "?<=" (l : real; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?<= r; end;
  function "?<=" (l : u_sfixed; r : integer) return std_ulogic is
  begin return l ?<= to_sfixed(r, l'high, l'low); end;
  function "?<=" (l : integer; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?<= r; end;
  function "?>" (l : u_sfixed; r : real) return std_ulogic is
  begin return l ?> to_sfixed(r, l'high, l'low); end;
  function "?>" (l : real; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?> r; end;
  function "?>" (l : u_sfixed; r : integer) return std_ulogic is
  begin return l ?> to_sfixed(r, l'high, l'low); end;
  function "?>" (l : integer; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?> r; end;
  function "?>=" (l : u_sfixed; r : real) return std_ulogic is
  begin return l ?>= to_sfixed(r, l'high, l'low); end;
  function "?>=" (l : real; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?>= r; end;
  function "?>=" (l : u_sfixed; r : integer) return std_ulogic is
  begin return l ?>= to_sfixed(r, l'high, l'low); end;
  function "?>=" (l : integer; r : u_sfixed) return std_ulogic is
  begin return to_sfixed(l, r'high, r'low) ?>= r; end;
  function maximum (l : u_sfixed; r : real) return u_sfixed is
  begin return maximum(l, to_sfixed(r, l'high, l'low)); end;
  function maximum (l : real; r : u_sfixed) return u_sfixed is
  begin return maximum(to_sfixed(l, r'high, r'low), r); end;
  function maximum (l : u_sfixed; r : integer) return u_sfixed is
  begin return maximum(l, to_sfixed(r, l'high, l'low)); end;
  function maximum (l : integer; r : u_sfixed) return u_sfixed is
  begin return maximum(to_sfixed(l, r'high, r'low), r); end;
  function minimum (l : u_sfixed; r : real) return u_sfixed is
  begin return minimum(l, to_sfixed(r, l'high, l'low)); end;
  function minimum (l : real; r : u_sfixed) return u_sfixed is
  begin return minimum(to_sfixed(l, r'high, r'low), r); end;
  function minimum (l : u_sfixed; r : integer) return u_sfixed is
  begin return minimum(l, to_sfixed(r, l'high, l'low)); end;
  function minimum (l : integer; r : u_sfixed) return u_sfixed is
  begin return minimum(to_sfixed(l, r'high, r'low), r); end;
  function "sll" (arg : u_sfixed; count : integer) return u_sfixed is
  begin return u_sfixed(placed(u_unsigned(u_signed(bits_of(number(arg))) sll count), arg'low)); end;
  function "srl" (arg : u_sfixed; count : integer) return u_sfixed is
  begin return u_sfixed(placed(u_unsigned(u_signed(bits_of(number(arg))) srl count), arg'low)); end;
  function "rol" (arg : u_sfixed; count : integer) return u_sfixed is
  begin return u_sfixed(placed(u_unsigned(u_signed(bits_of(number(arg))) rol count), arg'low)); end;
  function "ror" (arg : u_sfixed; count : integer) return u_sfixed is
  begin return u_sfixed(placed(u_unsigned(u_signed(bits_of(number(arg))) ror count), arg'low)); end;
  function "sla" (arg : u_sfixed; count : integer) return u_sfixed is
  begin return u_sfixed(placed(u_unsigned(u_signed(bits_of(number(arg))) sla count), arg'low)); end;
  function "sra" (arg : u_sfixed; count : integer) return u_sfixed is
  begin return u_sfixed(placed(u_unsigned(u_signed(bits_of(number(arg))) sra count), arg'low)); end;
  function shift_left (arg : u_sfixed; count : natural) return u_sfixed is
  begin return arg sla count; end;
  function shift_right (arg : u_sfixed; count : natural) return u_sfixed is
  begin return arg sra count; end;
  function "not" (l : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(not bits_of(number(l)), l'low)); end;

  function "and" (l, r : u_sfixed) return u_sfixed is
  begin
    if not same_range(number(l), number(r), "and") then return u_sfixed(filled(l'high, l'low, 'X')); end if;
    return u_sfixed(placed(bits_of(number(l)) and bits_of(number(r)), l'low));
  end;

  function "and" (l : std_ulogic; r : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(l and bits_of(number(r)), r'low)); end;
  function "and" (l : u_sfixed; r : std_ulogic) return u_sfixed is
  begin return u_sfixed(placed(bits_of(number(l)) and r, l'low)); end;
  function "and" (l : u_sfixed) return std_ulogic is
  begin return and bits_of(number(l)); end;

  function "or" (l, r : u_sfixed) return u_sfixed is
  begin
    if not same_range(number(l), number(r), "or") then return u_sfixed(filled(l'high, l'low, 'X')); end if;
    return u_sfixed(placed(bits_of(number(l)) or bits_of(number(r)), l'low));
  end;

  function "or" (l : std_ulogic; r : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(l or bits_of(number(r)), r'low)); end;
  function "or" (l : u_sfixed; r : std_ulogic) return u_sfixed is
  begin return u_sfixed(placed(bits_of(number(l)) or r, l'low)); end;
  function "or" (l : u_sfixed) return std_ulogic is
  begin return or bits_of(number(l)); end;

  function "nand" (l, r : u_sfixed) return u_sfixed is
  begin
    if not same_range(number(l), number(r), "nand") then return u_sfixed(filled(l'high, l'low, 'X')); end if;
    return u_sfixed(placed(bits_of(number(l)) nand bits_of(number(r)), l'low));
  end;

  function "nand" (l : std_ulogic; r : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(l nand bits_of(number(r)), r'low)); end;
  function "nand" (l : u_sfixed; r : std_ulogic) return u_sfixed is
  begin return u_sfixed(placed(bits_of(number(l)) nand r, l'low)); end;
  function "nand" (l : u_sfixed) return std_ulogic is
  begin return nand bits_of(number(l)); end;

  function "nor" (l, r : u_sfixed) return u_sfixed is
  begin
    if not same_range(number(l), number(r), "nor") then return u_sfixed(filled(l'high, l'low, 'X')); end if;
    return u_sfixed(placed(bits_of(number(l)) nor bits_of(number(r)), l'low));
  end;

  function "nor" (l : std_ulogic; r : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(l nor bits_of(number(r)), r'low)); end;
  function "nor" (l : u_sfixed; r : std_ulogic) return u_sfixed is
  begin return u_sfixed(placed(bits_of(number(l)) nor r, l'low)); end;
  function "nor" (l : u_sfixed) return std_ulogic is
  begin return nor bits_of(number(l)); end;

  function "xor" (l, r : u_sfixed) return u_sfixed is
  begin
    if not same_range(number(l), number(r), "xor") then return u_sfixed(filled(l'high, l'low, 'X')); end if;
    return u_sfixed(placed(bits_of(number(l)) xor bits_of(number(r)), l'low));
  end;

  function "xor" (l : std_ulogic; r : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(l xor bits_of(number(r)), r'low)); end;
  function "xor" (l : u_sfixed; r : std_ulogic) return u_sfixed is
  begin return u_sfixed(placed(bits_of(number(l)) xor r, l'low)); end;
  function "xor" (l : u_sfixed) return std_ulogic is
  begin return xor bits_of(number(l)); end;

  function "xnor" (l, r : u_sfixed) return u_sfixed is
  begin
    if not same_range(number(l), number(r), "xnor") then return u_sfixed(filled(l'high, l'low, 'X')); end if;
    return u_sfixed(placed(bits_of(number(l)) xnor bits_of(number(r)), l'low));
  end;

  function "xnor" (l : std_ulogic; r : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(l xnor bits_of(number(r)), r'low)); end;
  function "xnor" (l : u_sfixed; r : std_ulogic) return u_sfixed is
  begin return u_sfixed(placed(bits_of(number(l)) xnor r, l'low)); end;
  function "xnor" (l : u_sfixed) return std_ulogic is
  begin return xnor bits_of(number(l)); end;
  function find_leftmost (arg : u_sfixed; y : std_ulogic) return integer is
  begin return find(number(arg), y, arg'high, arg'low, -1); end;
  function find_rightmost (arg : u_sfixed; y : std_ulogic) return integer is
  begin return find(number(arg), y, arg'low, arg'high, 1); end;
  function resize (arg : u_sfixed; left_index : integer; right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_sfixed is
  begin return u_sfixed(fit(number(arg), left_index, right_index, true, overflow_style, round_style)); end;
  function resize (arg : u_sfixed; size_res : u_sfixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_sfixed is
  begin return resize(arg, size_res'high, size_res'low, overflow_style, round_style); end;

  function to_sfixed (arg : integer; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_sfixed is
  begin
    return u_sfixed(convert(placed(u_unsigned(to_signed(arg, 32)), 0), left_index, right_index, true,
      overflow_style, round_style, "TO_SFIXED"));
  end;

  function to_sfixed (arg : integer; size_res : u_sfixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_sfixed is
  begin return to_sfixed(arg, size_res'high, size_res'low, overflow_style, round_style); end;

  function to_sfixed (arg : real; left_index : integer; right_index : integer;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_sfixed is
  begin
    return u_sfixed(from_real(arg, left_index, right_index, true, overflow_style, round_style, guard_bits,
      "TO_SFIXED"));
  end;

  function to_sfixed (arg : real; size_res : u_sfixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style;
    guard_bits : natural := fixed_guard_bits) return u_sfixed is
  begin return to_sfixed(arg, size_res'high, size_res'low, overflow_style, round_style, guard_bits); end;
  function to_sfixed (arg : u_signed; left_index : integer; right_index : integer := 0;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_sfixed is
  begin return resize(to_sfixed(arg), left_index, right_index, overflow_style, round_style); end;
  function to_sfixed (arg : u_signed; size_res : u_sfixed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_sfixed is
  begin return to_sfixed(arg, size_res'high, size_res'low, overflow_style, round_style); end;
  function to_sfixed (arg : u_signed) return u_sfixed is
  begin return u_sfixed(placed(u_unsigned(arg), 0)); end;

  function to_sfixed (arg : u_ufixed) return u_sfixed is
  begin
    if arg'length = 0 then return u_sfixed(no_bits); end if;
    return u_sfixed(placed(window(arg, arg'high + 1, arg'low, false), arg'low));
  end;

  function to_signed (arg : u_sfixed; size : natural;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_signed is
  begin return u_signed(bits_of(fit(number(arg), size - 1, 0, true, overflow_style, round_style))); end;
  function to_signed (arg : u_sfixed; size_res : u_signed;
    overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return u_signed is
  begin return to_signed(arg, size_res'length, overflow_style, round_style); end;
  function to_real (arg : u_sfixed) return real is
  begin return real_of(number(arg), true); end;
  function to_integer (arg : u_sfixed; overflow_style : fixed_overflow_style_type := fixed_overflow_style;
    round_style : fixed_round_style_type := fixed_round_style) return integer is
  begin return integer_of(number(arg), true, overflow_style, round_style); end;
  function sfixed_high (left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin return result_high(left_index, right_index, operation, left_index2, right_index2, true); end;
  function sfixed_high (size_res : u_sfixed; operation : character := 'X'; size_res2 : u_sfixed) return integer is
  begin return result_high(size_res'high, size_res'low, operation, size_res2'high, size_res2'low, true); end;
  function sfix_high (width, fraction : natural; operation : character := 'X';
    width2, fraction2 : natural := 0) return integer is
  begin return result_high(width - fraction, -fraction, operation, width2 - fraction2, -fraction2, true); end;
  function sfixed_low (left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin return result_low(left_index, right_index, operation, left_index2, right_index2, true); end;
  function sfixed_low (size_res : u_sfixed; operation : character := 'X'; size_res2 : u_sfixed) return integer is
  begin return result_low(size_res'high, size_res'low, operation, size_res2'high, size_res2'low, true); end;
  function sfix_low (width, fraction : natural; operation : character := 'X';
    width2, fraction2 : natural := 0) return integer is
  begin return result_low(width - fraction, -fraction, operation, width2 - fraction2, -fraction2, true); end;
  function saturate (left_index : integer; right_index : integer) return u_sfixed is
  begin return u_sfixed(limit(left_index, right_index, true, false)); end;
  function saturate (size_res : u_sfixed) return u_sfixed is
  begin return saturate(size_res'high, size_res'low); end;

  function to_01 (s : u_sfixed; xmap : std_ulogic := '0') return u_sfixed is
  begin
    if s'length > 0 then return u_sfixed(placed(to_01(bits_of(number(s)), xmap), s'low)); end if;
    warn("TO_01: null detected, returning NULL");
    return u_sfixed(no_bits);
  end;

  function is_x (arg : u_sfixed) return boolean is
  begin return has_metavalue(number(arg)); end;
  function to_x01 (arg : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(to_x01(bits_of(number(arg))), arg'low)); end;
  function to_x01z (arg : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(to_x01z(bits_of(number(arg))), arg'low)); end;
  function to_ux01 (arg : u_sfixed) return u_sfixed is
  begin return u_sfixed(placed(to_ux01(bits_of(number(arg))), arg'low)); end;
  function to_slv (arg : u_sfixed) return std_logic_vector is
  begin return to_sulv(arg); end;

  function to_sulv (arg : u_sfixed) return std_ulogic_vector is
  begin
    if arg'length = 0 then return std_ulogic_vector(no_bits); end if;
    return std_ulogic_vector(bits_of(number(arg)));
  end;

  function to_sfixed (arg : std_ulogic_vector; left_index : integer; right_index : integer) return u_sfixed is
  begin return u_sfixed(reshaped(arg, left_index, right_index, "TO_SFIXED")); end;
  function to_sfixed (arg : std_ulogic_vector; size_res : u_sfixed) return u_sfixed is
  begin return to_sfixed(arg, size_res'high, size_res'low); end;
  function to_sfix (arg : std_ulogic_vector; width : natural; fraction : natural) return u_sfixed is
  begin return to_sfixed(arg, width - fraction - 1, -fraction); end;
  function to_string (value : u_sfixed) return string is
  begin return image(number(value), true, 1); end;
  procedure write (l : inout line; value : in u_sfixed; justified : in side := right; field : in width := 0) is
  begin write(l, bare_image(number(value)), justified, field); end;

  procedure read (l : inout line; value : out u_sfixed) is
    variable bits : number(value'range);
  begin
    scan(l, bits, true, 1, "READ");
    value := u_sfixed(bits);
  end;

  procedure read (l : inout line; value : out u_sfixed; good : out boolean) is
    variable bits : number(value'range);
  begin
    scan(l, bits, true, 1, good);
    value := u_sfixed(bits);
  end;

  function from_string (bstring : string; left_index : integer; right_index : integer) return u_sfixed is
  begin return u_sfixed(parse(bstring, left_index, right_index, true, 1, "FROM_STRING")); end;
  function from_string (bstring : string; size_res : u_sfixed) return u_sfixed is
  begin return u_sfixed(parse(bstring, size_res'high, size_res'low, true, 1, "FROM_STRING")); end;
  function from_string (bstring : string) return u_sfixed is
  begin return u_sfixed(parse(bstring, true, 1, "FROM_STRING")); end;
  function to_ostring (value : u_sfixed) return string is
  begin return image(number(value), true, 3); end;
  procedure owrite (l : inout line; value : in u_sfixed; justified : in side := right; field : in width := 0) is
  begin write(l, to_ostring(value), justified, field); end;

  procedure oread (l : inout line; value : out u_sfixed) is
    variable bits : number(value'range);
  begin
    scan(l, bits, true, 3, "OREAD");
    value := u_sfixed(bits);
  end;

  procedure oread (l : inout line; value : out u_sfixed; good : out boolean) is
    variable bits : number(value'range);
  begin
    scan(l, bits, true, 3, good);
    value := u_sfixed(bits);
  end;

  function from_ostring (ostring : string; left_index : integer; right_index : integer) return u_sfixed is
  begin return u_sfixed(parse(ostring, left_index, right_index, true, 3, "FROM_OSTRING")); end;
  function from_ostring (ostring : string; size_res : u_sfixed) return u_sfixed is
  begin return u_sfixed(parse(ostring, size_res'high, size_res'low, true, 3, "FROM_OSTRING")); end;
  function from_ostring (ostring : string) return u_sfixed is
  begin return u_sfixed(parse(ostring, true, 3, "FROM_OSTRING")); end;
  function to_hstring (value : u_sfixed) return string is
  begin return image(number(value), true, 4); end;
  procedure hwrite (l : inout line; value : in u_sfixed; justified : in side := right; field : in width := 0) is
  begin write(l, to_hstring(value), justified, field); end;

  procedure hread (l : inout line; value : out u_sfixed) is
    variable bits : number(value'range);
  begin
    scan(l, bits, true, 4, "HREAD");
    value := u_sfixed(bits);
  end;

  procedure hread (l : inout line; value : out u_sfixed; good : out boolean) is
    variable bits : number(value'range);
  begin
    scan(l, bits, true, 4, good);
    value := u_sfixed(bits);
  end;

  function from_hstring (hstring : string; left_index : integer; right_index : integer) return u_sfixed is
  begin return u_sfixed(parse(hstring, left_index, right_index, true, 4, "FROM_HSTRING")); end;
  function from_hstring (hstring : string; size_res : u_sfixed) return u_sfixed is
  begin return u_sfixed(parse(hstring, size_res'high, size_res'low, true, 4, "FROM_HSTRING")); end;
  function from_hstring (hstring : string) return u_sfixed is
  begin return u_sfixed(parse(hstring, true, 4, "FROM_HSTRING")); end;
end package body;
