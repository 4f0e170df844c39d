-- # The private routines of fixed_generic_pkg that write and read numbers.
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

