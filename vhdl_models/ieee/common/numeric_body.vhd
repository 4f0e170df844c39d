-- # The bodies of common/numeric.vhd. The package has defined `encode`, `add`, `negate`, `multiply`, `divide`,
-- # `compare` and, in VHDL-2008, `extreme`. It defines the matching operators too.
  -- Cuts the result of a division with an integer operand down to the size of the vector operand.
  function narrow (arg : unsigned; size : natural; is_signed : boolean; wanted : division) return unsigned is
    variable lost : boolean := false;
  begin
    if size = 0 then return no_bits; end if;
    for i in size to arg'left loop lost := lost or weight(arg(i)) /= sign_of(arg(size - 1 downto 0), is_signed); end loop;
    if lost then
      case wanted is
        when quotient => report "{PACKAGE}.""/"": Quotient Truncated" severity warning;
        when remainder => report "{PACKAGE}.""rem"": Remainder Truncated" severity warning;
        when modulus => report "{PACKAGE}.""mod"": {modulus} Truncated" severity warning;
      end case;
    end if;
    return fit(arg, size, is_signed);
  end;

  function divide (l : unsigned; r : integer; is_signed : boolean; wanted : division) return unsigned is
    constant size : positive := max(l'length, bits_needed(r, is_signed));
  begin
    if wanted = quotient and size > l'length then return encode(0, l'length); end if;
    return narrow(divide(l, encode(r, size), is_signed, wanted), l'length, is_signed, wanted);
  end;

  function divide (l : integer; r : unsigned; is_signed : boolean; wanted : division) return unsigned is
    constant size : positive := max(r'length, bits_needed(l, is_signed));
  begin return narrow(divide(encode(l, size), r, is_signed, wanted), r'length, is_signed, wanted); end;

  function exact (arg : integer; is_signed : boolean) return unsigned is
  begin return encode(arg, bits_needed(arg, is_signed)); end;

  -- Shifts left, or right for a negative count, with zeros coming in.
  function shift (arg : unsigned; count : integer) return unsigned is
    alias v : unsigned(arg'length - 1 downto 0) is arg;
    variable result : unsigned(arg'length - 1 downto 0) := (others => '0');
  begin
    if arg'length = 0 then return no_bits;
    elsif count >= arg'length or count <= -arg'length then return result;
    elsif count >= 0 then result(v'left downto count) := v(v'left - count downto 0);
    else result(v'left + count downto 0) := v(v'left downto -count);
    end if;
    return result;
  end;

  function rotate (arg : unsigned; count : integer) return unsigned is
    alias v : unsigned(arg'length - 1 downto 0) is arg;
    variable result : unsigned(arg'length - 1 downto 0);
    constant places : natural := count mod max(arg'length, 1);
  begin
    if arg'length = 0 then return no_bits; end if;
    result(v'left downto places) := v(v'left - places downto 0);
    result(places - 1 downto 0) := v(v'left downto arg'length - places);
    return result;
  end;

  function descending (arg : {element}_vector) return unsigned is
    alias v : {element}_vector(arg'length - 1 downto 0) is arg;
  begin return unsigned(v); end;

  function "abs" (arg : signed) return signed is
  begin return signed(negate(unsigned(arg), boolean'pos(arg'length > 0 and weight(arg(arg'left)) = 1))); end;
  function "-" (arg : signed) return signed is
  begin return signed(negate(unsigned(arg), 1)); end;

-- #for kind int is_signed in unsigned natural false, signed integer true
  -- #for op borrow in + 0, - 1
  function "{op}" (l, r : {kind}) return {kind} is
  begin return {kind}(add(unsigned(l), unsigned(r), {is_signed}, {borrow})); end;
  -- #end
  function "*" (l, r : {kind}) return {kind} is
  begin return {kind}(multiply(unsigned(l), unsigned(r), {is_signed})); end;
  -- #for op in + - *
  function "{op}" (l : {kind}; r : {int}) return {kind} is
  begin return l {op} to_{kind}(r, l'length); end;
  function "{op}" (l : {int}; r : {kind}) return {kind} is
  begin return to_{kind}(l, r'length) {op} r; end;
  -- #end
  -- #for op wanted in / quotient, rem remainder, mod modulus
  function "{op}" (l, r : {kind}) return {kind} is
  begin return {kind}(divide(unsigned(l), unsigned(r), {is_signed}, {wanted})); end;
  function "{op}" (l : {kind}; r : {int}) return {kind} is
  begin return {kind}(divide(unsigned(l), r, {is_signed}, {wanted})); end;
  function "{op}" (l : {int}; r : {kind}) return {kind} is
  begin return {kind}(divide(l, unsigned(r), {is_signed}, {wanted})); end;
  -- #end
  -- #for op test order in > = greater, < = less, <= <= same, = = same, /= /= same
  function "{op}" (l, r : {kind}) return boolean is
  begin return compare(unsigned(l), unsigned(r), {is_signed}, "{op}") {test} {order}; end;
  function "{op}" (l : {kind}; r : {int}) return boolean is
  begin return compare(unsigned(l), exact(r, {is_signed}), {is_signed}, "{op}") {test} {order}; end;
  function "{op}" (l : {int}; r : {kind}) return boolean is
  begin return compare(exact(l, {is_signed}), unsigned(r), {is_signed}, "{op}") {test} {order}; end;
  -- #end
  function ">=" (l, r : {kind}) return boolean is
  begin return compare(unsigned(r), unsigned(l), {is_signed}, ">=") <= same; end;
  function ">=" (l : {kind}; r : {int}) return boolean is
  begin return compare(exact(r, {is_signed}), unsigned(l), {is_signed}, ">=") <= same; end;
  function ">=" (l : {int}; r : {kind}) return boolean is
  begin return compare(unsigned(r), exact(l, {is_signed}), {is_signed}, ">=") <= same; end;
  function shift_left (arg : {kind}; count : natural) return {kind} is
  begin return {kind}(shift(unsigned(arg), count)); end;

  -- #if {kind} = unsigned
  function shift_right (arg : unsigned; count : natural) return unsigned is
  begin return shift(arg, -count); end;
  -- #else
  function shift_right (arg : signed; count : natural) return signed is
    alias v : signed(arg'length - 1 downto 0) is arg;
  begin
    if arg'length = 0 then return signed(no_bits); elsif arg'length = 1 or count = 0 then return arg; end if;
    return resize(v(v'left downto v'left - max(v'left - count, 0)), arg'length);
  end;
  -- #end

  function rotate_left (arg : {kind}; count : natural) return {kind} is
  begin return {kind}(rotate(unsigned(arg), count)); end;
  function rotate_right (arg : {kind}; count : natural) return {kind} is
  begin return {kind}(rotate(unsigned(arg), -count)); end;
  function "sll" (arg : {kind}; count : integer) return {kind} is
  begin return {kind}(shift(unsigned(arg), count)); end;
  function "srl" (arg : {kind}; count : integer) return {kind} is
  begin return {kind}(shift(unsigned(arg), -max(count, -arg'length))); end;
  function "rol" (arg : {kind}; count : integer) return {kind} is
  begin return {kind}(rotate(unsigned(arg), count)); end;
  function "ror" (arg : {kind}; count : integer) return {kind} is
  begin return {kind}(rotate(unsigned(arg), -(count mod max(arg'length, 1)))); end;
  function resize (arg : {kind}; new_size : natural) return {kind} is
  begin return {kind}(fit(unsigned(arg), new_size, {is_signed})); end;
  function to_integer (arg : {kind}) return {int} is
  begin return decode(unsigned(arg), {is_signed}); end;

  function to_{kind} (arg : {int}; size : natural) return {kind} is
  begin
    assert size = 0 or bits_needed(arg, {is_signed}) <= size
      report "{PACKAGE}.TO_{KIND}: vector truncated" severity warning;
    return {kind}(encode(arg, size));
  end;

  function "not" (l : {kind}) return {kind} is
  begin return {kind}(descending(not {element}_vector(l))); end;
  -- #for op in and nand or nor xor xnor
  function "{op}" (l, r : {kind}) return {kind} is
  begin return {kind}(descending({element}_vector(l) {op} {element}_vector(r))); end;
  -- #end
-- #end

-- #if 2008
  function sign_extended (value : signed; bits : positive) return {element}_vector is
  begin return {element}_vector(resize(value, (value'length + bits - 1) / bits * bits)); end;

  -- Reads whole octal (3 bits) or hexadecimal (4 bits) digits, whose surplus bits must repeat the sign.
  procedure read_signed (l : inout line; value : out signed; bits : positive; name : string; good : out boolean) is
    variable whole : {element}_vector((value'length + bits - 1) / bits * bits - 1 downto 0);
    variable ok : boolean := true;
  begin
    if name'length > 0 and bits = 3 then oread(l, whole);
    elsif name'length > 0 then hread(l, whole);
    elsif bits = 3 then oread(l, whole, ok);
    else hread(l, whole, ok);
    end if;
    for i in value'length to whole'left loop ok := ok and whole(i) = whole(value'length - 1); end loop;
    assert ok or name'length = 0 report "{PACKAGE}." & name & " Error: Signed vector truncated" severity error;
    if ok then value := signed(whole(value'length - 1 downto 0)); else value := (value'range => {element}'left); end if;
    good := ok;
  end;

-- #for kind int is_signed in unsigned natural false, signed integer true
  -- #for op borrow in + 0, - 1
  function "{op}" (l : {kind}; r : {element}) return {kind} is
  begin return {kind}(add(unsigned(l), filled(1, r), false, {borrow})); end;
  function "{op}" (l : {element}; r : {kind}) return {kind} is
  begin return {kind}(add(filled(1, l), unsigned(r), false, {borrow})); end;
  -- #end

  -- #for end order in leftmost range, rightmost reverse_range
  function find_{end} (arg : {kind}; y : {element}) return integer is
  begin
    for i in arg'{order} loop
      if arg(i) {equals} y then return i; end if;
    end loop;
    return -1;
  end;

  -- #end
  -- #for name wanted in minimum less, maximum greater
  function {name} (l, r : {kind}) return {kind} is
  begin return {kind}(extreme(unsigned(l), unsigned(r), {is_signed}, {wanted})); end;
  function {name} (l : {kind}; r : {int}) return {kind} is
  begin return {name}(l, to_{kind}(r, l'length)); end;
  function {name} (l : {int}; r : {kind}) return {kind} is
  begin return {name}(to_{kind}(l, r'length), r); end;
  -- #end
  function "sla" (arg : {kind}; count : integer) return {kind} is
  begin if count >= 0 then return shift_left(arg, count); else return shift_right(arg, -count); end if; end;
  function "sra" (arg : {kind}; count : integer) return {kind} is
  begin if count >= 0 then return shift_right(arg, count); else return shift_left(arg, -count); end if; end;
  function resize (arg, size_res : {kind}) return {kind} is
  begin return resize(arg, size_res'length); end;
  function to_{kind} (arg : {int}; size_res : {kind}) return {kind} is
  begin return to_{kind}(arg, size_res'length); end;
  procedure write (l : inout line; value : in {kind}; justified : in side := right; field : in width := 0) is
  begin write(l, to_string(value), justified, field); end;
  -- #for r in o h
  procedure {r}write (l : inout line; value : in {kind}; justified : in side := right; field : in width := 0) is
  begin write(l, to_{r}string(value), justified, field); end;
  -- #end
-- #end

  -- #for r kind in "" unsigned, o unsigned, h unsigned, "" signed
  procedure {r}read (l : inout line; value : out {kind}; good : out boolean) is
    variable v : {element}_vector(value'length - 1 downto 0);
  begin
    {r}read(l, v, good);
    value := {kind}(v);
  end;

  procedure {r}read (l : inout line; value : out {kind}) is
    variable v : {element}_vector(value'length - 1 downto 0);
  begin
    {r}read(l, v);
    value := {kind}(v);
  end;

  -- #end
  -- #for r bits in o 3, h 4
  function to_{r}string (value : unsigned) return string is
  begin return to_{r}string({element}_vector(value)); end;
  function to_{r}string (value : signed) return string is
  begin return to_{r}string(sign_extended(value, {bits})); end;
  procedure {r}read (l : inout line; value : out signed; good : out boolean) is
  begin read_signed(l, value, {bits}, "", good); end;

  procedure {r}read (l : inout line; value : out signed) is
    variable good : boolean;
  begin read_signed(l, value, {bits}, "{R}READ", good); end;

  -- #end
-- #end
