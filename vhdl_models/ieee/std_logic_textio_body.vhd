package body std_logic_textio is
-- #if 2008
-- #else
  constant logic_symbols : string(1 to 9) := "UX01ZWLH-";
  constant digit_symbols : string(1 to 22) := "0123456789ABCDEFabcdef";

  -- The place of c in `symbols`, counted from 0, or -1.
  function place_of (c : character; symbols : string) return integer is
  begin
    for i in symbols'range loop
      if c = symbols(i) then return i - 1; end if;
    end loop;
    return -1;
  end;

  -- Reads digits of `bits` elements each. A failure is reported under `name`, unless that is empty.
  procedure read_digits (l : inout line; value : out std_ulogic_vector; bits : positive; name : string;
    good : out boolean) is
    variable result : std_ulogic_vector(0 to value'length - 1);
    variable c : character;
    variable ok : boolean;
    variable number : integer;
    procedure fail (message : string) is
    begin assert name'length = 0 report name & " Error: " & message severity error; end;
  begin
    good := false;
    value := (value'range => 'U');
    if value'length mod bits /= 0 then
      fail("Trying to read vector with an odd (non multiple of " & integer'image(bits) & ") length");
      return;
    end if;
    for i in 0 to value'length / bits - 1 loop
      loop
        read(l, c, ok);
        exit when not ok or i > 0 or (c /= ' ' and c /= ht and c /= cr);
      end loop;
      if not ok then
        fail("End of string encountered");
        return;
      elsif bits = 1 then
        number := place_of(c, logic_symbols);
        if number < 0 then
          fail("Character '" & c & "' read, expected STD_ULOGIC literal.");
          return;
        end if;
        result(i) := std_ulogic'val(number);
      else
        number := place_of(c, digit_symbols);
        if number > 15 then number := number - 6; end if;
        if number < 0 or number >= 2 ** bits then
          if bits = 3 then fail("Read a '" & c & "', expected an Octal character (0-7).");
          else fail("Read a '" & c & "', expected a Hex character (0-F).");
          end if;
          return;
        end if;
        for j in bits - 1 downto 0 loop
          result(i * bits + j) := to_stdulogic(bit'val(number mod 2));
          number := number / 2;
        end loop;
      end if;
    end loop;
    value := result;
    good := true;
  end;

  -- One character for each `bits` elements. In octal and hexadecimal a metavalue counts as 0.
  function digits_of (value : std_ulogic_vector; bits : positive) return string is
    variable result : string(1 to (value'length + bits - 1) / bits);
    variable padded : std_ulogic_vector(1 to result'length * bits) := (others => '0');
    variable number : natural;
  begin
    padded(padded'length - value'length + 1 to padded'length) := value;
    for i in result'range loop
      number := 0;
      for j in (i - 1) * bits + 1 to i * bits loop number := 2 * number + bit'pos(to_bit(padded(j))); end loop;
      if bits = 1 then result(i) := logic_symbols(std_ulogic'pos(padded(i)) + 1);
      else result(i) := digit_symbols(number + 1);
      end if;
    end loop;
    return result;
  end;

  procedure read (l : inout line; value : out std_ulogic; good : out boolean) is
    variable v : std_ulogic_vector(1 to 1);
  begin
    read_digits(l, v, 1, "", good);
    value := v(1);
  end;

  procedure read (l : inout line; value : out std_ulogic) is
    variable v : std_ulogic_vector(1 to 1);
    variable good : boolean;
  begin
    read_digits(l, v, 1, "READ(STD_ULOGIC)", good);
    value := v(1);
  end;

  procedure write (l : inout line; value : in std_ulogic; justified : in side := right; field : in width := 0) is
  begin write(l, logic_symbols(std_ulogic'pos(value) + 1), justified, field); end;
  procedure read (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin read_digits(l, value, 1, "", good); end;

  procedure read (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin read_digits(l, value, 1, "READ(STD_ULOGIC_VECTOR)", good); end;

  procedure read (l : inout line; value : out std_logic_vector; good : out boolean) is
    variable v : std_ulogic_vector(1 to value'length);
  begin
    read(l, v, good);
    value := std_logic_vector(v);
  end;

  procedure read (l : inout line; value : out std_logic_vector) is
    variable v : std_ulogic_vector(1 to value'length);
  begin
    read(l, v);
    value := std_logic_vector(v);
  end;

  procedure write (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin write(l, digits_of(value, 1), justified, field); end;
  procedure write (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0) is
  begin write(l, digits_of(std_ulogic_vector(value), 1), justified, field); end;
  procedure oread (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin read_digits(l, value, 3, "", good); end;

  procedure oread (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin read_digits(l, value, 3, "OREAD", good); end;

  procedure oread (l : inout line; value : out std_logic_vector; good : out boolean) is
    variable v : std_ulogic_vector(1 to value'length);
  begin
    oread(l, v, good);
    value := std_logic_vector(v);
  end;

  procedure oread (l : inout line; value : out std_logic_vector) is
    variable v : std_ulogic_vector(1 to value'length);
  begin
    oread(l, v);
    value := std_logic_vector(v);
  end;

  procedure owrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin write(l, digits_of(value, 3), justified, field); end;
  procedure owrite (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0) is
  begin write(l, digits_of(std_ulogic_vector(value), 3), justified, field); end;
  procedure hread (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin read_digits(l, value, 4, "", good); end;

  procedure hread (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin read_digits(l, value, 4, "HREAD", good); end;

  procedure hread (l : inout line; value : out std_logic_vector; good : out boolean) is
    variable v : std_ulogic_vector(1 to value'length);
  begin
    hread(l, v, good);
    value := std_logic_vector(v);
  end;

  procedure hread (l : inout line; value : out std_logic_vector) is
    variable v : std_ulogic_vector(1 to value'length);
  begin
    hread(l, v);
    value := std_logic_vector(v);
  end;

  procedure hwrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin write(l, digits_of(value, 4), justified, field); end;
  procedure hwrite (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0) is
  begin write(l, digits_of(std_ulogic_vector(value), 4), justified, field); end;
-- #end
end package body;
