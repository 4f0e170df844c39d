package body std_logic_1164 is
  -- Rows and columns are in the order U X 0 1 Z W L H -.
  type unary_table is array (std_ulogic) of std_ulogic;
  type binary_table is array (std_ulogic) of unary_table;
  constant not_table : unary_table := "UX10XX10X";
  constant x01_table : unary_table := "XX01XX01X";
  constant x01z_table : unary_table := "XX01ZX01X";
  constant ux01_table : unary_table := "UX01XX01X";
  type bit_table is array (bit) of std_ulogic;
  constant from_bit : bit_table := "01";
  constant resolution_table : binary_table := (
    "UUUUUUUUU", "UXXXXXXXX", "UX0X0000X", "UXX11111X", "UX01ZWLHX",
    "UX01WWWWX", "UX01LWLWX", "UX01HWWHX", "UXXXXXXXX");
  constant and_table : binary_table := (
    "UU0UUU0UU", "UX0XXX0XX", "000000000", "UX01XX01X", "UX0XXX0XX",
    "UX0XXX0XX", "000000000", "UX01XX01X", "UX0XXX0XX");
  constant nand_table : binary_table := (
    "UU1UUU1UU", "UX1XXX1XX", "111111111", "UX10XX10X", "UX1XXX1XX",
    "UX1XXX1XX", "111111111", "UX10XX10X", "UX1XXX1XX");
  constant or_table : binary_table := (
    "UUU1UUU1U", "UXX1XXX1X", "UX01XX01X", "111111111", "UXX1XXX1X",
    "UXX1XXX1X", "UX01XX01X", "111111111", "UXX1XXX1X");
  constant nor_table : binary_table := (
    "UUU0UUU0U", "UXX0XXX0X", "UX10XX10X", "000000000", "UXX0XXX0X",
    "UXX0XXX0X", "UX10XX10X", "000000000", "UXX0XXX0X");
  constant xor_table : binary_table := (
    "UUUUUUUUU", "UXXXXXXXX", "UX01XX01X", "UX10XX10X", "UXXXXXXXX",
    "UXXXXXXXX", "UX01XX01X", "UX10XX10X", "UXXXXXXXX");
  constant xnor_table : binary_table := (
    "UUUUUUUUU", "UXXXXXXXX", "UX10XX10X", "UX01XX01X", "UXXXXXXXX",
    "UXXXXXXXX", "UX10XX10X", "UX01XX01X", "UXXXXXXXX");

  procedure map_elements (result : out std_ulogic_vector; s : std_ulogic_vector; table : unary_table);
  attribute foreign of map_elements [std_ulogic_vector, std_ulogic_vector, unary_table] : procedure is "vdelta map_elements";
  procedure map_pairs (result : out std_ulogic_vector; l, r : std_ulogic_vector; table : binary_table);
  attribute foreign of map_pairs [std_ulogic_vector, std_ulogic_vector, std_ulogic_vector, binary_table] : procedure is "vdelta map_element_pairs";
  function has_unknown (s : std_ulogic_vector) return boolean;
  attribute foreign of has_unknown [std_ulogic_vector return boolean] : function is "vdelta has_unknown";

  function translate (s : std_ulogic_vector; table : unary_table) return std_ulogic_vector is
    variable result : std_ulogic_vector(1 to s'length);
  begin
    map_elements(result, s, table);
    return result;
  end;

  function combine (l, r : std_ulogic_vector; table : binary_table; name : string) return std_ulogic_vector is
    variable result : std_ulogic_vector(1 to l'length);
  begin
    if l'length /= r'length then
      report "STD_LOGIC_1164.""" & name & """: arguments of overloaded '" & name
        & "' operator are not of the same length" severity failure;
    else
      map_pairs(result, l, r, table);
    end if;
    return result;
  end;

  function from_bits (b : bit_vector) return std_ulogic_vector is
    alias v : bit_vector(1 to b'length) is b;
    variable result : std_ulogic_vector(1 to b'length);
  begin
    for i in result'range loop result(i) := from_bit(v(i)); end loop;
    return result;
  end;

  function resolved (s : std_ulogic_vector) return std_ulogic is
    variable result : std_ulogic := 'Z';
  begin
    if s'length = 1 then return s(s'low); end if;
    for i in s'range loop result := resolution_table(result)(s(i)); end loop;
    return result;
  end;

  -- #for op in and nand or nor xor xnor
  function "{op}" (l : std_ulogic; r : std_ulogic) return ux01 is
  begin return {op}_table(l)(r); end;
  -- #end
  function "not" (l : std_ulogic) return ux01 is
  begin return not_table(l); end;
  -- #for op in and nand or nor xor xnor
  function "{op}" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin return combine(l, r, {op}_table, "{op}"); end;
  -- #end
  function "not" (l : std_ulogic_vector) return std_ulogic_vector is
  begin return translate(l, not_table); end;

  function to_bit (s : std_ulogic; xmap : bit := '0') return bit is
  begin
    case s is
      when '0' | 'L' => return '0';
      when '1' | 'H' => return '1';
      when others => return xmap;
    end case;
  end;

  function to_bitvector (s : std_ulogic_vector; xmap : bit := '0') return bit_vector is
    alias v : std_ulogic_vector(s'length - 1 downto 0) is s;
    variable result : bit_vector(s'length - 1 downto 0);
  begin
    for i in result'range loop result(i) := to_bit(v(i), xmap); end loop;
    return result;
  end;

  function to_stdulogic (b : bit) return std_ulogic is
  begin return from_bit(b); end;

  function to_stdlogicvector (b : bit_vector) return std_logic_vector is
    alias v : bit_vector(b'length - 1 downto 0) is b;
    variable result : std_logic_vector(b'length - 1 downto 0);
  begin
    for i in result'range loop result(i) := from_bit(v(i)); end loop;
    return result;
  end;

  function to_stdlogicvector (s : std_ulogic_vector) return std_logic_vector is
    alias v : std_ulogic_vector(s'length - 1 downto 0) is s;
  begin return std_logic_vector(v); end;

  function to_stdulogicvector (b : bit_vector) return std_ulogic_vector is
    alias v : bit_vector(b'length - 1 downto 0) is b;
    variable result : std_ulogic_vector(b'length - 1 downto 0);
  begin
    for i in result'range loop result(i) := from_bit(v(i)); end loop;
    return result;
  end;

  function to_stdulogicvector (s : std_logic_vector) return std_ulogic_vector is
    alias v : std_logic_vector(s'length - 1 downto 0) is s;
  begin return std_ulogic_vector(v); end;

  -- #for values in x01 x01z ux01
  function to_{values} (s : std_ulogic_vector) return std_ulogic_vector is
  begin return translate(s, {values}_table); end;
  function to_{values} (s : std_ulogic) return {values} is
  begin return {values}_table(s); end;
  function to_{values} (b : bit_vector) return std_ulogic_vector is
  begin return from_bits(b); end;
  function to_{values} (b : bit) return {values} is
  begin return from_bit(b); end;
  -- #end
  function rising_edge (signal s : std_ulogic) return boolean is
  begin return s'event and x01_table(s) = '1' and x01_table(s'last_value) = '0'; end;
  function falling_edge (signal s : std_ulogic) return boolean is
  begin return s'event and x01_table(s) = '0' and x01_table(s'last_value) = '1'; end;
  function is_x (s : std_ulogic) return boolean is
  begin return x01_table(s) = 'X'; end;

  function is_x (s : std_ulogic_vector) return boolean is
  begin return has_unknown(s); end;

-- #if 2008
  function reduce (l : std_ulogic_vector; table : binary_table; identity : std_ulogic) return std_ulogic is
    variable result : std_ulogic := identity;
  begin
    for i in l'range loop result := table(result)(l(i)); end loop;
    return result;
  end;

  -- #for op in and nand or nor xor xnor
  function "{op}" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin return translate(l, {op}_table(r)); end;
  function "{op}" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin return translate(r, {op}_table(l)); end;
  -- #end
  -- #for op inverse identity in and nand '1', or nor '0', xor xnor '0'
  function "{op}" (l : std_ulogic_vector) return std_ulogic is
  begin return reduce(l, {op}_table, {identity}); end;
  function "{inverse}" (l : std_ulogic_vector) return std_ulogic is
  begin return not_table(reduce(l, {op}_table, {identity})); end;
  -- #end

  function "sll" (l : std_ulogic_vector; r : integer) return std_ulogic_vector is
    alias v : std_ulogic_vector(1 to l'length) is l;
    variable result : std_ulogic_vector(1 to l'length) := (others => '0');
  begin
    if r >= l'length or r <= -l'length then return result;
    elsif r >= 0 then result(1 to l'length - r) := v(r + 1 to l'length);
    else result(1 - r to l'length) := v(1 to l'length + r);
    end if;
    return result;
  end;

  function "srl" (l : std_ulogic_vector; r : integer) return std_ulogic_vector is
  begin return l sll -maximum(r, -l'length); end;

  function "rol" (l : std_ulogic_vector; r : integer) return std_ulogic_vector is
    alias v : std_ulogic_vector(1 to l'length) is l;
    variable result : std_ulogic_vector(1 to l'length);
    constant count : natural := r mod maximum(l'length, 1);
  begin
    result(1 to l'length - count) := v(count + 1 to l'length);
    result(l'length - count + 1 to l'length) := v(1 to count);
    return result;
  end;

  function "ror" (l : std_ulogic_vector; r : integer) return std_ulogic_vector is
  begin return l rol -(r mod maximum(l'length, 1)); end;

  function to_01 (s : std_ulogic_vector; xmap : std_ulogic := '0') return std_ulogic_vector is
    variable result : std_ulogic_vector(s'length - 1 downto 0) := (others => xmap);
  begin
    if not is_x(s) then result := to_x01(s); end if;
    return result;
  end;

  function to_01 (s : std_ulogic; xmap : std_ulogic := '0') return std_ulogic is
  begin if is_x(s) then return xmap; else return x01_table(s); end if; end;
  function to_01 (s : bit_vector; xmap : std_ulogic := '0') return std_ulogic_vector is
  begin return to_stdulogicvector(s); end;
  function to_01 (s : bit; xmap : std_ulogic := '0') return std_ulogic is
  begin return from_bit(s); end;
  function "??" (l : std_ulogic) return boolean is
  begin return l = '1' or l = 'H'; end;

  -- One character for each `bits` elements: Z if all of them are Z, else X if any is not a 0 or a 1.
  function digits_of (value : std_ulogic_vector; bits : positive) return string is
    constant symbols : string(1 to 16) := "0123456789ABCDEF";
    variable result : string(1 to (value'length + bits - 1) / bits);
    variable padded : std_ulogic_vector(1 to result'length * bits) := (others => '0');
    variable number, floating, unknown : natural;
  begin
    if value'length > 0 and value(value'left) = 'Z' then padded := (others => 'Z'); end if;
    padded(padded'length - value'length + 1 to padded'length) := value;
    for i in result'range loop
      number := 0;
      floating := 0;
      unknown := 0;
      for j in (i - 1) * bits + 1 to i * bits loop
        number := 2 * number + bit'pos(to_bit(padded(j)));
        floating := floating + boolean'pos(padded(j) = 'Z');
        unknown := unknown + boolean'pos(is_x(padded(j)));
      end loop;
      if floating = bits then result(i) := 'Z';
      elsif unknown > 0 then result(i) := 'X';
      else result(i) := symbols(number + 1);
      end if;
    end loop;
    return result;
  end;

  -- Decodes one character into as many elements as `value` has: 1, 3 or 4.
  procedure decode (c : character; value : out std_ulogic_vector; good : out boolean) is
    constant symbols : string(1 to 9) := "UX01ZWLH-";
    variable number : natural := 16;
  begin
    good := false;
    if value'length = 1 or c = 'X' or c = 'Z' then
      for i in symbols'range loop
        if c = symbols(i) then
          value := (value'range => std_ulogic'val(i - 1));
          good := true;
        end if;
      end loop;
      return;
    end if;
    case c is
      when '0' to '9' => number := character'pos(c) - 48;
      when 'A' to 'F' => number := character'pos(c) - 55;
      when 'a' to 'f' => number := character'pos(c) - 87;
      when others => null;
    end case;
    good := number < 2 ** value'length;
    for i in value'reverse_range loop
      value(i) := from_bit(bit'val(number mod 2));
      number := number / 2;
    end loop;
  end;

  -- Reads digits of `bits` elements each. A failure is reported under `name`, unless that is empty.
  procedure read_digits (l : inout line; value : out std_ulogic_vector; bits : positive; name : string;
    good : out boolean) is
    constant count : natural := (value'length + bits - 1) / bits;
    variable result : std_ulogic_vector(1 to count * bits);
    constant surplus : natural := result'length - value'length;
    variable done : natural := 0;
    variable c, previous : character := ' ';
    variable ok : boolean;
    procedure fail (message : string) is
    begin assert name'length = 0 report "STD_LOGIC_1164." & name & " " & message severity error; end;
  begin
    value := (value'range => 'U');
    good := false;
    while l /= null and l'length > 0 loop
      exit when l(l'left) /= ' ' and l(l'left) /= ht and l(l'left) /= character'val(160);
      read(l, c);
    end loop;
    while done < count loop
      read(l, c, ok);
      if not ok then
        fail("End of string encountered");
        return;
      elsif c /= '_' or name = "READ(STD_ULOGIC)" then
        decode(c, result(done * bits + 1 to done * bits + bits), ok);
        if not ok then
          case bits is
            when 1 => fail("Error: Character '" & c & "' read, expected STD_ULOGIC literal.");
            when 3 => fail("Error: Read a '" & c & "', expected an Octal character (0-7).");
            when others => fail("Error: Read a '" & c & "', expected a Hex character (0-F).");
          end case;
          return;
        end if;
        done := done + 1;
      elsif done = 0 then
        fail("String begins with an ""_""");
        return;
      elsif previous = '_' then
        fail("Two underscores detected in input string ""__""");
        return;
      end if;
      previous := c;
    end loop;
    if (or result(1 to surplus)) = '1' then
      fail("Vector truncated");
      return;
    end if;
    value := result(surplus + 1 to result'right);
    good := true;
  end;

  function to_ostring (value : std_ulogic_vector) return string is
  begin return digits_of(value, 3); end;
  function to_hstring (value : std_ulogic_vector) return string is
  begin return digits_of(value, 4); end;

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
  begin write(l, to_string(value), justified, field); end;
  procedure read (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin read_digits(l, value, 1, "", good); end;

  procedure read (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin read_digits(l, value, 1, "READ(STD_ULOGIC_VECTOR)", good); end;

  procedure write (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin write(l, to_string(value), justified, field); end;
  procedure oread (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin read_digits(l, value, 3, "", good); end;

  procedure oread (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin read_digits(l, value, 3, "OREAD", good); end;

  procedure owrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin write(l, to_ostring(value), justified, field); end;
  procedure hread (l : inout line; value : out std_ulogic_vector; good : out boolean) is
  begin read_digits(l, value, 4, "", good); end;

  procedure hread (l : inout line; value : out std_ulogic_vector) is
    variable good : boolean;
  begin read_digits(l, value, 4, "HREAD", good); end;

  procedure hwrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0) is
  begin write(l, to_hstring(value), justified, field); end;
-- #else
  -- #for op in and nand or nor xor xnor
  function "{op}" (l, r : std_logic_vector) return std_logic_vector is
  begin return std_logic_vector(combine(std_ulogic_vector(l), std_ulogic_vector(r), {op}_table, "{op}")); end;
  -- #end
  function "not" (l : std_logic_vector) return std_logic_vector is
  begin return std_logic_vector(translate(std_ulogic_vector(l), not_table)); end;
  function to_bitvector (s : std_logic_vector; xmap : bit := '0') return bit_vector is
  begin return to_bitvector(std_ulogic_vector(s), xmap); end;
  -- #for values in x01 x01z ux01
  function to_{values} (s : std_logic_vector) return std_logic_vector is
  begin return std_logic_vector(translate(std_ulogic_vector(s), {values}_table)); end;
  function to_{values} (b : bit_vector) return std_logic_vector is
  begin return std_logic_vector(from_bits(b)); end;
  -- #end
  function is_x (s : std_logic_vector) return boolean is
  begin return is_x(std_ulogic_vector(s)); end;
-- #end
end package body;
