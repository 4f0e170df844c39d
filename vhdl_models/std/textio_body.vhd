package body textio is
  procedure write_line (file f : text; s : in string);
  attribute foreign of write_line [text, string] : procedure is "vdelta write_line";
  procedure append (l : inout line; s : in string);
  attribute foreign of append [line, string] : procedure is "vdelta append";
  procedure consume (l : inout line; count : natural);
  attribute foreign of consume [line, natural] : procedure is "vdelta consume";
  function format_real (value : real; digits : natural) return string;
  attribute foreign of format_real [real, natural return string] : function is "vdelta format_real";
  function parse_real (text : string) return real;
  attribute foreign of parse_real [string return real] : function is "vdelta parse_real";

  -- Scanners count characters from 1 whatever the line's bounds, and see NUL past its end.
  function peek (s : string; at : positive) return character is
  begin
    if at > s'length then return nul; end if;
    if s'ascending then return s(s'left + (at - 1)); end if;
    return s(s'left - (at - 1));
  end;

  function is_blank (c : character) return boolean is
  begin return c = ' ' or c = ht or c = cr or c = character'val(160); end;

  function skip_blanks (s : string; from : positive) return positive is
    variable at : positive := from;
  begin
    while is_blank(peek(s, at)) loop at := at + 1; end loop;
    return at;
  end;

  -- 16 for a character that is no digit.
  function digit_value (c : character) return natural is
  begin
    case c is
      when '0' to '9' => return character'pos(c) - 48;
      when 'A' to 'F' => return character'pos(c) - 55;
      when 'a' to 'f' => return character'pos(c) - 87;
      when others => return 16;
    end case;
  end;

  function skip_sign (s : string; at : positive) return positive is
  begin
    if peek(s, at) = '-' or peek(s, at) = '+' then return at + 1; end if;
    return at;
  end;

  -- The place after the digits at `from`; 0 if there are none or an underline dangles.
  function skip_digits (s : string; from : positive) return natural is
    variable at : positive := from;
  begin
    loop
      if digit_value(peek(s, at)) > 9 then return 0; end if;
      at := at + 1;
      if peek(s, at) = '_' then at := at + 1;
      elsif digit_value(peek(s, at)) > 9 then return at;
      end if;
    end loop;
  end;

  -- The place after the signed decimal literal at `from`; 0 if it is malformed.
  function skip_number (s : string; from : positive) return natural is
    variable at : natural := skip_digits(s, skip_sign(s, from));
  begin
    if at > 0 and peek(s, at) = '.' then at := skip_digits(s, at + 1); end if;
    if at > 0 and (peek(s, at) = 'e' or peek(s, at) = 'E') then at := skip_digits(s, skip_sign(s, at + 1)); end if;
    return at;
  end;

  function number_value (s : string; from, past : positive) return real is
    variable plain : string(1 to past - from);
    variable count : natural := 0;
  begin
    for at in from to past - 1 loop
      if peek(s, at) /= '_' then
        count := count + 1;
        plain(count) := peek(s, at);
      end if;
    end loop;
    return parse_real(plain(1 to count));
  end;

  -- Whether the lower-case `word` stands at `from`, in either case.
  function has_word (s : string; from : positive; word : string) return boolean is
    variable c : character;
  begin
    for i in word'range loop
      c := peek(s, from + i - word'left);
      if c /= word(i) and character'pos(c) /= character'pos(word(i)) - 32 then return false; end if;
    end loop;
    return true;
  end;

  type time_list is array (0 to 7) of time;
  constant time_units : time_list := (fs, ps, ns, us, ms, sec, min, hr);

  function unit_name (index : natural) return string is
    constant names : string(1 to 24) := "fs ps ns us ms secminhr ";
  begin
    if names(3 * index + 3) = ' ' then return names(3 * index + 1 to 3 * index + 2); end if;
    return names(3 * index + 1 to 3 * index + 3);
  end;

  -- Reads digits of `bits` bits each, with single underlines between them. Surplus leading bits must be 0.
  procedure read_digits (l : inout line; value : out bit_vector; bits : positive; good : out boolean) is
    constant count : natural := (value'length + bits - 1) / bits;
    variable result : bit_vector(1 to count * bits);
    constant surplus : natural := result'length - value'length;
    variable at : positive;
    variable digit : natural;
  begin
    good := count = 0;
    if l = null or count = 0 then return; end if;
    at := skip_blanks(l.all, 1);
    for i in 1 to count loop
      if i > 1 and peek(l.all, at) = '_' then at := at + 1; end if;
      digit := digit_value(peek(l.all, at));
      if digit >= 2 ** bits then return; end if;
      for j in 0 to bits - 1 loop
        result(i * bits - j) := bit'val(digit mod 2);
        digit := digit / 2;
      end loop;
      at := at + 1;
    end loop;
    for i in 1 to surplus loop
      if result(i) = '1' then return; end if;
    end loop;
    value := result(surplus + 1 to result'right);
    consume(l, at - 1);
    good := true;
  end;

  procedure read (l : inout line; value : out bit; good : out boolean) is
    variable at : positive;
  begin
    good := false;
    if l = null then return; end if;
    at := skip_blanks(l.all, 1);
    if digit_value(peek(l.all, at)) > 1 then return; end if;
    value := bit'val(digit_value(peek(l.all, at)));
    consume(l, at);
    good := true;
  end;

  procedure read (l : inout line; value : out bit_vector; good : out boolean) is
  begin read_digits(l, value, 1, good); end;

  procedure read (l : inout line; value : out boolean; good : out boolean) is
    variable at : positive;
  begin
    good := false;
    if l = null then return; end if;
    at := skip_blanks(l.all, 1);
    if has_word(l.all, at, "true") then
      value := true;
      consume(l, at + 3);
      good := true;
    elsif has_word(l.all, at, "false") then
      value := false;
      consume(l, at + 4);
      good := true;
    end if;
  end;

  procedure read (l : inout line; value : out character; good : out boolean) is
  begin
    good := false;
    if l = null or l'length = 0 then return; end if;
    value := l(l'left);
    consume(l, 1);
    good := true;
  end;

  procedure read (l : inout line; value : out integer; good : out boolean) is
    variable at, past, digit : natural;
    variable negative : boolean;
    variable negated : integer := 0; -- integer'low has no positive counterpart
  begin
    good := false;
    if l = null then return; end if;
    at := skip_blanks(l.all, 1);
    negative := peek(l.all, at) = '-';
    at := skip_sign(l.all, at);
    past := skip_digits(l.all, at);
    if past = 0 then return; end if;
    for i in at to past - 1 loop
      digit := digit_value(peek(l.all, i));
      if digit < 10 then
        if negated < (integer'low + digit) / 10 then return; end if;
        negated := negated * 10 - digit;
      end if;
    end loop;
    if negative then value := negated;
    elsif negated < -integer'high then return;
    else value := -negated;
    end if;
    consume(l, past - 1);
    good := true;
  end;

  procedure read (l : inout line; value : out real; good : out boolean) is
    variable at, past : natural;
  begin
    good := false;
    if l = null then return; end if;
    at := skip_blanks(l.all, 1);
    past := skip_number(l.all, at);
    if past = 0 then return; end if;
    value := number_value(l.all, at, past);
    consume(l, past - 1);
    good := true;
  end;

  procedure read (l : inout line; value : out string; good : out boolean) is
  begin
    good := value'length = 0;
    if l = null or l'length < value'length or value'length = 0 then return; end if;
    if l'ascending then value := l(l'left to l'left + (value'length - 1));
    else value := l(l'left downto l'left - (value'length - 1));
    end if;
    consume(l, value'length);
    good := true;
  end;

  -- Exact, where going through a real would lose the low digits of a long time.
  procedure scale_time (s : string; from, past : positive; unit : time; value : out time; good : out boolean) is
    variable stop : positive := skip_digits(s, skip_sign(s, from));
    variable place : integer := -1; -- the power of ten of the next digit
    variable total, weight : time := 0 fs;
    variable exponent : real;
    variable digit : natural;
  begin
    good := false;
    for at in skip_sign(s, from) to stop - 1 loop
      if peek(s, at) /= '_' then place := place + 1; end if;
    end loop;
    if peek(s, stop) = '.' then stop := skip_digits(s, stop + 1); end if;
    if stop < past then
      exponent := number_value(s, stop + 1, past);
      if abs exponent > 1000.0 then return; end if;
      place := place + integer(exponent);
    end if;
    for at in from to stop - 1 loop
      digit := digit_value(peek(s, at));
      if digit < 10 then
        if digit > 0 then
          weight := unit;
          for i in 1 to place loop
            if weight > time'high / 10 then return; end if;
            weight := weight * 10;
          end loop;
          for i in place to -1 loop weight := weight / 10; end loop;
          if weight > (time'high - total) / digit then return; end if;
          total := total + weight * digit;
        end if;
        place := place - 1;
      end if;
    end loop;
    if peek(s, from) = '-' then value := -total; else value := total; end if;
    good := true;
  end;

  procedure read (l : inout line; value : out time; good : out boolean) is
    variable at, past, unit_at : natural;
    variable fits : boolean;
  begin
    good := false;
    if l = null then return; end if;
    at := skip_blanks(l.all, 1);
    past := skip_number(l.all, at);
    if past = 0 then return; end if;
    unit_at := skip_blanks(l.all, past);
    if unit_at = past then return; end if;
    for u in time_units'range loop
      if has_word(l.all, unit_at, unit_name(u)) then
        scale_time(l.all, at, past, time_units(u), value, fits);
        if fits then consume(l, unit_at + 1 + boolean'pos(time_units(u) = sec or time_units(u) = min)); end if;
        good := fits;
        return;
      end if;
    end loop;
  end;

  procedure read (l : inout line; value : out bit) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "TEXTIO.READ: the line does not start with a value of type BIT" severity failure;
  end;

  procedure read (l : inout line; value : out bit_vector) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "TEXTIO.READ: the line does not start with a value of type BIT_VECTOR" severity failure;
  end;

  procedure read (l : inout line; value : out boolean) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "TEXTIO.READ: the line does not start with a value of type BOOLEAN" severity failure;
  end;

  procedure read (l : inout line; value : out character) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "TEXTIO.READ: the line does not start with a value of type CHARACTER" severity failure;
  end;

  procedure read (l : inout line; value : out integer) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "TEXTIO.READ: the line does not start with a value of type INTEGER" severity failure;
  end;

  procedure read (l : inout line; value : out real) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "TEXTIO.READ: the line does not start with a value of type REAL" severity failure;
  end;

  procedure read (l : inout line; value : out string) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "TEXTIO.READ: the line does not start with a value of type STRING" severity failure;
  end;

  procedure read (l : inout line; value : out time) is
    variable good : boolean;
  begin
    read(l, value, good);
    assert good report "TEXTIO.READ: the line does not start with a value of type TIME" severity failure;
  end;

  procedure writeline (file f : text; l : inout line) is
  begin
    if l = null then append(l, ""); end if;
    write_line(f, l.all);
    consume(l, l'length);
  end;

  procedure write (l : inout line; value : in string; justified : in side := right; field : in width := 0) is
  begin
    if justified = left then append(l, value); end if;
    for i in value'length + 1 to field loop append(l, " "); end loop;
    if justified = right then append(l, value); end if;
  end;

  procedure write (l : inout line; value : in character; justified : in side := right; field : in width := 0) is
  begin write(l, string'(1 => value), justified, field); end;
  procedure write (l : inout line; value : in bit; justified : in side := right; field : in width := 0) is
  begin write(l, character'val(48 + bit'pos(value)), justified, field); end;

  procedure write (l : inout line; value : in bit_vector; justified : in side := right; field : in width := 0) is
    alias v : bit_vector(1 to value'length) is value;
    variable image : string(1 to value'length);
  begin
    for i in image'range loop image(i) := character'val(48 + bit'pos(v(i))); end loop;
    write(l, image, justified, field);
  end;

  procedure write (l : inout line; value : in boolean; justified : in side := right; field : in width := 0) is
  begin
    if value then write(l, string'("TRUE"), justified, field);
    else write(l, string'("FALSE"), justified, field);
    end if;
  end;

  procedure write (l : inout line; value : in integer; justified : in side := right; field : in width := 0) is
  begin write(l, integer'image(value), justified, field); end;
  procedure write (l : inout line; value : in real; justified : in side := right; field : in width := 0;
    digits : in natural := 0) is
  begin write(l, format_real(value, digits), justified, field); end;

  procedure write (l : inout line; value : in time; justified : in side := right; field : in width := 0;
    unit : in time := ns) is
    variable image : string(1 to 24);
    variable count, u : natural := 0;
    variable rest : time := value;
    variable weight : time := unit;
    variable digit : integer;
    procedure put (c : character) is
    begin
      count := count + 1;
      image(count) := c;
    end;
  begin
    while time_units(u) /= unit loop
      assert u < time_units'high report "TEXTIO.WRITE: UNIT is not a unit of type TIME" severity failure;
      u := u + 1;
    end loop;
    if value < 0 fs then put('-'); end if;
    while weight <= abs (value / 10) loop weight := weight * 10; end loop;
    while weight >= unit or (rest /= 0 fs and weight > 0 fs) loop
      if weight = unit / 10 then put('.'); end if;
      digit := rest / weight;
      put(character'val(48 + abs digit));
      rest := rest - weight * digit;
      weight := weight / 10;
    end loop;
    write(l, image(1 to count) & ' ' & unit_name(u), justified, field);
  end;

-- #if 2008
  function justify (value : string; justified : side := right; field : width := 0) return string is
    variable result : string(1 to maximum(field, value'length)) := (others => ' ');
  begin
    if justified = left then result(1 to value'length) := value;
    else result(result'length - value'length + 1 to result'length) := value;
    end if;
    return result;
  end;

  procedure sread (l : inout line; value : out string; strlen : out natural) is
    alias v : string(1 to value'length) is value;
    variable at, count : natural := 0;
  begin
    strlen := 0;
    if l = null then return; end if;
    at := skip_blanks(l.all, 1);
    while count < v'length and at <= l'length and not is_blank(peek(l.all, at)) loop
      count := count + 1;
      v(count) := peek(l.all, at);
      at := at + 1;
    end loop;
    consume(l, at - 1);
    strlen := count;
  end;

  procedure oread (l : inout line; value : out bit_vector; good : out boolean) is
  begin read_digits(l, value, 3, good); end;

  procedure oread (l : inout line; value : out bit_vector) is
    variable good : boolean;
  begin
    oread(l, value, good);
    assert good report "TEXTIO.OREAD: the line does not start with a value of type BIT_VECTOR" severity failure;
  end;

  procedure owrite (l : inout line; value : in bit_vector; justified : in side := right; field : in width := 0) is
  begin write(l, to_ostring(value), justified, field); end;
  procedure hread (l : inout line; value : out bit_vector; good : out boolean) is
  begin read_digits(l, value, 4, good); end;

  procedure hread (l : inout line; value : out bit_vector) is
    variable good : boolean;
  begin
    hread(l, value, good);
    assert good report "TEXTIO.HREAD: the line does not start with a value of type BIT_VECTOR" severity failure;
  end;

  procedure hwrite (l : inout line; value : in bit_vector; justified : in side := right; field : in width := 0) is
  begin write(l, to_hstring(value), justified, field); end;
  procedure write (l : inout line; value : in real; format : in string) is
  begin append(l, to_string(value, format)); end;

  procedure tee (file f : text; l : inout line) is
  begin
    if l = null then append(l, ""); end if;
    write_line(f, l.all);
    writeline(output, l);
  end;

-- #end
end package body;
