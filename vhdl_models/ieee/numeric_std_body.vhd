package body numeric_std is
  -- The private routines take both kinds of number as unsigned, with a flag for two's complement.
  constant no_bits : unsigned(0 downto 1) := (others => '0');
  constant digit : unsigned(0 to 3) := "0101";
  type weight_table is array (std_ulogic) of natural;
  constant weight : weight_table := ('1' | 'H' => 1, others => 0);
  type ordering is (less, same, greater, unordered);
  type division is (quotient, remainder, modulus);

  -- The operands of these have no metavalue.
  procedure add_vectors (result : out unsigned; l, r : unsigned; is_signed : boolean; borrow : natural);
  attribute foreign of add_vectors [unsigned, unsigned, unsigned, boolean, natural] : procedure is "vdelta add_vectors";
  procedure multiply_vectors (result : out unsigned; l, r : unsigned; is_signed : boolean);
  attribute foreign of multiply_vectors [unsigned, unsigned, unsigned, boolean] : procedure is "vdelta multiply_vectors";
  procedure divide_vectors (whole : inout unsigned; rest : out unsigned; divisor : unsigned);
  attribute foreign of divide_vectors [unsigned, unsigned, unsigned] : procedure is "vdelta divide_vectors";
  function compare_vectors (l, r : unsigned; is_signed : boolean) return ordering;
  attribute foreign of compare_vectors [unsigned, unsigned, boolean return ordering] : function is "vdelta compare_vectors";
  procedure encode_integer (result : out unsigned; arg : integer);
  attribute foreign of encode_integer [unsigned, integer] : procedure is "vdelta encode_integer";

  function max (l, r : integer) return integer is
  begin if l > r then return l; else return r; end if; end;

  function filled (size : natural; element : std_ulogic) return unsigned is
    constant result : unsigned(size - 1 downto 0) := (others => element);
  begin return result; end;

  function has_metavalue (arg : unsigned) return boolean is
  begin return is_x(std_ulogic_vector(arg)); end;

  -- 1 for a negative number, else 0.
  function sign_of (arg : unsigned; is_signed : boolean) return natural is
  begin if is_signed then return weight(arg(arg'left)); else return 0; end if; end;

  function bits_needed (arg : integer; is_signed : boolean) return positive is
    variable rest : integer := arg;
    variable count : natural := boolean'pos(is_signed);
  begin
    if arg < 0 then rest := -(arg + 1); end if;
    while rest > 0 loop
      rest := rest / 2;
      count := count + 1;
    end loop;
    return max(count, 1);
  end;

  function encode (arg : integer; size : natural) return unsigned is
    variable result : unsigned(size - 1 downto 0);
  begin
    if size = 0 then return no_bits; end if;
    encode_integer(result, arg);
    return result;
  end;

  function decode (arg : unsigned; is_signed : boolean) return integer is
    variable result : integer;
  begin
    if arg'length = 0 then
      report "NUMERIC_STD.TO_INTEGER: null detected, returning 0" severity warning;
      return 0;
    elsif has_metavalue(arg) then
      report "NUMERIC_STD.TO_INTEGER: metavalue detected, returning 0" severity warning;
      return 0;
    end if;
    result := -sign_of(arg, is_signed);
    for i in arg'range loop result := 2 * result + weight(arg(i)); end loop;
    return result;
  end;

  function fit (arg : unsigned; size : natural; is_signed : boolean) return unsigned is
    alias v : unsigned(arg'length - 1 downto 0) is arg;
    variable result : unsigned(size - 1 downto 0) := (others => '0');
  begin
    if size = 0 then return no_bits; elsif arg'length = 0 then return result; end if;
    if size <= arg'length then
      result := v(size - 1 downto 0);
      if is_signed then result(size - 1) := v(v'left); end if;
    else
      result(v'range) := v;
      if is_signed then result(size - 1 downto arg'length) := (others => v(v'left)); end if;
    end if;
    return result;
  end;

  -- l + r, or l - r when `borrow` is 1.
  function add (l, r : unsigned; is_signed : boolean; borrow : natural) return unsigned is
    variable result : unsigned(max(l'length, r'length) - 1 downto 0) := (others => 'X');
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    if not (has_metavalue(l) or has_metavalue(r)) then add_vectors(result, l, r, is_signed, borrow); end if;
    return result;
  end;

  function negate (arg : unsigned; when_one : natural) return unsigned is
  begin return add(digit(0 to 0), arg, false, when_one); end;

  function multiply (l, r : unsigned; is_signed : boolean) return unsigned is
    variable result : unsigned(l'length + r'length - 1 downto 0) := (others => 'X');
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    if not (has_metavalue(l) or has_metavalue(r)) then multiply_vectors(result, l, r, is_signed); end if;
    return result;
  end;

  function divide (l, r : unsigned; is_signed : boolean; wanted : division) return unsigned is
    variable whole : unsigned(l'length - 1 downto 0);
    variable divisor : unsigned(r'length - 1 downto 0);
    variable rest : unsigned(divisor'range);
    variable l_sign, r_sign : natural;
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    if has_metavalue(l) or has_metavalue(r) then
      if wanted = quotient then return filled(l'length, 'X'); else return filled(r'length, 'X'); end if;
    end if;
    l_sign := sign_of(l, is_signed);
    r_sign := sign_of(r, is_signed);
    whole := negate(l, l_sign);
    divisor := negate(r, r_sign);
    if divisor = 0 then
      report "NUMERIC_STD.DIVMOD: DIV, MOD, or REM by zero" severity error;
      if wanted = quotient then return filled(l'length, 'X'); else return filled(r'length, 'X'); end if;
    end if;
    divide_vectors(whole, rest, divisor);
    -- The standard's "mod" takes a leading 'H' of the dividend for a sign only while it divides.
    if wanted = modulus and l(l'left) = 'H' then l_sign := 0; end if;
    if wanted = quotient then
      return negate(whole, abs (l_sign - r_sign));
    elsif wanted = modulus and l_sign /= r_sign and rest /= 0 then
      return negate(add(divisor, rest, false, 1), r_sign);
    end if;
    return negate(rest, l_sign);
  end;

  -- Cuts the result of a division with an integer operand down to the size of the vector operand.
  function narrow (arg : unsigned; size : natural; is_signed : boolean; wanted : division) return unsigned is
    variable lost : boolean := false;
  begin
    if size = 0 then return no_bits; end if;
    for i in size to arg'left loop lost := lost or weight(arg(i)) /= sign_of(arg(size - 1 downto 0), is_signed); end loop;
    if lost then
      case wanted is
        when quotient => report "NUMERIC_STD.""/"": Quotient Truncated" severity warning;
        when remainder => report "NUMERIC_STD.""rem"": Remainder Truncated" severity warning;
        when modulus => report "NUMERIC_STD.""mod"": Modulus Truncated" severity warning;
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

  function refuse_comparison (name, what : string) return ordering is
  begin
    if name = "/=" then report "NUMERIC_STD.""/="": " & what & " detected, returning TRUE" severity warning;
    else report "NUMERIC_STD.""" & name & """: " & what & " detected, returning FALSE" severity warning;
    end if;
    return unordered;
  end;

  function compare (l, r : unsigned; is_signed : boolean; name : string) return ordering is
  begin
    if l'length = 0 or r'length = 0 then return refuse_comparison(name, "null argument"); end if;
    if has_metavalue(l) or has_metavalue(r) then return refuse_comparison(name, "metavalue"); end if;
    return compare_vectors(l, r, is_signed);
  end;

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

  function descending (arg : std_ulogic_vector) return unsigned is
    alias v : std_ulogic_vector(arg'length - 1 downto 0) is arg;
  begin return unsigned(v); end;

  function "abs" (arg : signed) return signed is
  begin return signed(negate(unsigned(arg), boolean'pos(arg'length > 0 and weight(arg(arg'left)) = 1))); end;
  function "-" (arg : signed) return signed is
  begin return signed(negate(unsigned(arg), 1)); end;
  function "+" (l, r : unsigned) return unsigned is
  begin return add(l, r, false, 0); end;
  function "+" (l : unsigned; r : natural) return unsigned is
  begin return l + to_unsigned(r, l'length); end;
  function "+" (l : natural; r : unsigned) return unsigned is
  begin return to_unsigned(l, r'length) + r; end;
  function "-" (l, r : unsigned) return unsigned is
  begin return add(l, r, false, 1); end;
  function "-" (l : unsigned; r : natural) return unsigned is
  begin return l - to_unsigned(r, l'length); end;
  function "-" (l : natural; r : unsigned) return unsigned is
  begin return to_unsigned(l, r'length) - r; end;
  function "*" (l, r : unsigned) return unsigned is
  begin return multiply(l, r, false); end;
  function "*" (l : unsigned; r : natural) return unsigned is
  begin return l * to_unsigned(r, l'length); end;
  function "*" (l : natural; r : unsigned) return unsigned is
  begin return to_unsigned(l, r'length) * r; end;
  function "/" (l, r : unsigned) return unsigned is
  begin return divide(l, r, false, quotient); end;
  function "/" (l : unsigned; r : natural) return unsigned is
  begin return divide(l, r, false, quotient); end;
  function "/" (l : natural; r : unsigned) return unsigned is
  begin return divide(l, r, false, quotient); end;
  function "rem" (l, r : unsigned) return unsigned is
  begin return divide(l, r, false, remainder); end;
  function "rem" (l : unsigned; r : natural) return unsigned is
  begin return divide(l, r, false, remainder); end;
  function "rem" (l : natural; r : unsigned) return unsigned is
  begin return divide(l, r, false, remainder); end;
  function "mod" (l, r : unsigned) return unsigned is
  begin return divide(l, r, false, modulus); end;
  function "mod" (l : unsigned; r : natural) return unsigned is
  begin return divide(l, r, false, modulus); end;
  function "mod" (l : natural; r : unsigned) return unsigned is
  begin return divide(l, r, false, modulus); end;
  function ">" (l, r : unsigned) return boolean is
  begin return compare(l, r, false, ">") = greater; end;
  function ">" (l : unsigned; r : natural) return boolean is
  begin return compare(l, exact(r, false), false, ">") = greater; end;
  function ">" (l : natural; r : unsigned) return boolean is
  begin return compare(exact(l, false), r, false, ">") = greater; end;
  function "<" (l, r : unsigned) return boolean is
  begin return compare(l, r, false, "<") = less; end;
  function "<" (l : unsigned; r : natural) return boolean is
  begin return compare(l, exact(r, false), false, "<") = less; end;
  function "<" (l : natural; r : unsigned) return boolean is
  begin return compare(exact(l, false), r, false, "<") = less; end;
  function "<=" (l, r : unsigned) return boolean is
  begin return compare(l, r, false, "<=") <= same; end;
  function "<=" (l : unsigned; r : natural) return boolean is
  begin return compare(l, exact(r, false), false, "<=") <= same; end;
  function "<=" (l : natural; r : unsigned) return boolean is
  begin return compare(exact(l, false), r, false, "<=") <= same; end;
  function ">=" (l, r : unsigned) return boolean is
  begin return compare(r, l, false, ">=") <= same; end;
  function ">=" (l : unsigned; r : natural) return boolean is
  begin return compare(exact(r, false), l, false, ">=") <= same; end;
  function ">=" (l : natural; r : unsigned) return boolean is
  begin return compare(r, exact(l, false), false, ">=") <= same; end;
  function "=" (l, r : unsigned) return boolean is
  begin return compare(l, r, false, "=") = same; end;
  function "=" (l : unsigned; r : natural) return boolean is
  begin return compare(l, exact(r, false), false, "=") = same; end;
  function "=" (l : natural; r : unsigned) return boolean is
  begin return compare(exact(l, false), r, false, "=") = same; end;
  function "/=" (l, r : unsigned) return boolean is
  begin return compare(l, r, false, "/=") /= same; end;
  function "/=" (l : unsigned; r : natural) return boolean is
  begin return compare(l, exact(r, false), false, "/=") /= same; end;
  function "/=" (l : natural; r : unsigned) return boolean is
  begin return compare(exact(l, false), r, false, "/=") /= same; end;
  function shift_left (arg : unsigned; count : natural) return unsigned is
  begin return shift(arg, count); end;
  function shift_right (arg : unsigned; count : natural) return unsigned is
  begin return shift(arg, -count); end;
  function rotate_left (arg : unsigned; count : natural) return unsigned is
  begin return rotate(arg, count); end;
  function rotate_right (arg : unsigned; count : natural) return unsigned is
  begin return rotate(arg, -count); end;
  function "sll" (arg : unsigned; count : integer) return unsigned is
  begin return shift(arg, count); end;
  function "srl" (arg : unsigned; count : integer) return unsigned is
  begin return shift(arg, -max(count, -arg'length)); end;
  function "rol" (arg : unsigned; count : integer) return unsigned is
  begin return rotate(arg, count); end;
  function "ror" (arg : unsigned; count : integer) return unsigned is
  begin return rotate(arg, -(count mod max(arg'length, 1))); end;
  function resize (arg : unsigned; new_size : natural) return unsigned is
  begin return fit(arg, new_size, false); end;
  function to_integer (arg : unsigned) return natural is
  begin return decode(arg, false); end;

  function to_unsigned (arg : natural; size : natural) return unsigned is
  begin
    assert size = 0 or bits_needed(arg, false) <= size report "NUMERIC_STD.TO_UNSIGNED: vector truncated" severity warning;
    return encode(arg, size);
  end;

  function "not" (l : unsigned) return unsigned is
  begin return descending(not std_ulogic_vector(l)); end;
  function "and" (l, r : unsigned) return unsigned is
  begin return descending(std_ulogic_vector(l) and std_ulogic_vector(r)); end;
  function "nand" (l, r : unsigned) return unsigned is
  begin return descending(std_ulogic_vector(l) nand std_ulogic_vector(r)); end;
  function "or" (l, r : unsigned) return unsigned is
  begin return descending(std_ulogic_vector(l) or std_ulogic_vector(r)); end;
  function "nor" (l, r : unsigned) return unsigned is
  begin return descending(std_ulogic_vector(l) nor std_ulogic_vector(r)); end;
  function "xor" (l, r : unsigned) return unsigned is
  begin return descending(std_ulogic_vector(l) xor std_ulogic_vector(r)); end;
  function "xnor" (l, r : unsigned) return unsigned is
  begin return descending(std_ulogic_vector(l) xnor std_ulogic_vector(r)); end;
  function std_match (l, r : unsigned) return boolean is
  begin return std_match(std_ulogic_vector(l), std_ulogic_vector(r)); end;

  function to_01 (s : unsigned; xmap : std_logic := '0') return unsigned is
  begin
    if s'length = 0 then
      report "NUMERIC_STD.TO_01: null detected, returning NAU" severity warning;
      return no_bits;
    elsif has_metavalue(s) then
      return filled(s'length, xmap);
    end if;
    return descending(to_x01(std_ulogic_vector(s)));
  end;

  function "+" (l, r : signed) return signed is
  begin return signed(add(unsigned(l), unsigned(r), true, 0)); end;
  function "+" (l : signed; r : integer) return signed is
  begin return l + to_signed(r, l'length); end;
  function "+" (l : integer; r : signed) return signed is
  begin return to_signed(l, r'length) + r; end;
  function "-" (l, r : signed) return signed is
  begin return signed(add(unsigned(l), unsigned(r), true, 1)); end;
  function "-" (l : signed; r : integer) return signed is
  begin return l - to_signed(r, l'length); end;
  function "-" (l : integer; r : signed) return signed is
  begin return to_signed(l, r'length) - r; end;
  function "*" (l, r : signed) return signed is
  begin return signed(multiply(unsigned(l), unsigned(r), true)); end;
  function "*" (l : signed; r : integer) return signed is
  begin return l * to_signed(r, l'length); end;
  function "*" (l : integer; r : signed) return signed is
  begin return to_signed(l, r'length) * r; end;
  function "/" (l, r : signed) return signed is
  begin return signed(divide(unsigned(l), unsigned(r), true, quotient)); end;
  function "/" (l : signed; r : integer) return signed is
  begin return signed(divide(unsigned(l), r, true, quotient)); end;
  function "/" (l : integer; r : signed) return signed is
  begin return signed(divide(l, unsigned(r), true, quotient)); end;
  function "rem" (l, r : signed) return signed is
  begin return signed(divide(unsigned(l), unsigned(r), true, remainder)); end;
  function "rem" (l : signed; r : integer) return signed is
  begin return signed(divide(unsigned(l), r, true, remainder)); end;
  function "rem" (l : integer; r : signed) return signed is
  begin return signed(divide(l, unsigned(r), true, remainder)); end;
  function "mod" (l, r : signed) return signed is
  begin return signed(divide(unsigned(l), unsigned(r), true, modulus)); end;
  function "mod" (l : signed; r : integer) return signed is
  begin return signed(divide(unsigned(l), r, true, modulus)); end;
  function "mod" (l : integer; r : signed) return signed is
  begin return signed(divide(l, unsigned(r), true, modulus)); end;
  function ">" (l, r : signed) return boolean is
  begin return compare(unsigned(l), unsigned(r), true, ">") = greater; end;
  function ">" (l : signed; r : integer) return boolean is
  begin return compare(unsigned(l), exact(r, true), true, ">") = greater; end;
  function ">" (l : integer; r : signed) return boolean is
  begin return compare(exact(l, true), unsigned(r), true, ">") = greater; end;
  function "<" (l, r : signed) return boolean is
  begin return compare(unsigned(l), unsigned(r), true, "<") = less; end;
  function "<" (l : signed; r : integer) return boolean is
  begin return compare(unsigned(l), exact(r, true), true, "<") = less; end;
  function "<" (l : integer; r : signed) return boolean is
  begin return compare(exact(l, true), unsigned(r), true, "<") = less; end;
  function "<=" (l, r : signed) return boolean is
  begin return compare(unsigned(l), unsigned(r), true, "<=") <= same; end;
  function "<=" (l : signed; r : integer) return boolean is
  begin return compare(unsigned(l), exact(r, true), true, "<=") <= same; end;
  function "<=" (l : integer; r : signed) return boolean is
  begin return compare(exact(l, true), unsigned(r), true, "<=") <= same; end;
  function ">=" (l, r : signed) return boolean is
  begin return compare(unsigned(r), unsigned(l), true, ">=") <= same; end;
  function ">=" (l : signed; r : integer) return boolean is
  begin return compare(exact(r, true), unsigned(l), true, ">=") <= same; end;
  function ">=" (l : integer; r : signed) return boolean is
  begin return compare(unsigned(r), exact(l, true), true, ">=") <= same; end;
  function "=" (l, r : signed) return boolean is
  begin return compare(unsigned(l), unsigned(r), true, "=") = same; end;
  function "=" (l : signed; r : integer) return boolean is
  begin return compare(unsigned(l), exact(r, true), true, "=") = same; end;
  function "=" (l : integer; r : signed) return boolean is
  begin return compare(exact(l, true), unsigned(r), true, "=") = same; end;
  function "/=" (l, r : signed) return boolean is
  begin return compare(unsigned(l), unsigned(r), true, "/=") /= same; end;
  function "/=" (l : signed; r : integer) return boolean is
  begin return compare(unsigned(l), exact(r, true), true, "/=") /= same; end;
  function "/=" (l : integer; r : signed) return boolean is
  begin return compare(exact(l, true), unsigned(r), true, "/=") /= same; end;
  function shift_left (arg : signed; count : natural) return signed is
  begin return signed(shift(unsigned(arg), count)); end;

  function shift_right (arg : signed; count : natural) return signed is
    alias v : signed(arg'length - 1 downto 0) is arg;
  begin
    if arg'length = 0 then return signed(no_bits); elsif arg'length = 1 or count = 0 then return arg; end if;
    return resize(v(v'left downto v'left - max(v'left - count, 0)), arg'length);
  end;

  function rotate_left (arg : signed; count : natural) return signed is
  begin return signed(rotate(unsigned(arg), count)); end;
  function rotate_right (arg : signed; count : natural) return signed is
  begin return signed(rotate(unsigned(arg), -count)); end;
  function "sll" (arg : signed; count : integer) return signed is
  begin return signed(shift(unsigned(arg), count)); end;
  function "srl" (arg : signed; count : integer) return signed is
  begin return signed(shift(unsigned(arg), -max(count, -arg'length))); end;
  function "rol" (arg : signed; count : integer) return signed is
  begin return signed(rotate(unsigned(arg), count)); end;
  function "ror" (arg : signed; count : integer) return signed is
  begin return signed(rotate(unsigned(arg), -(count mod max(arg'length, 1)))); end;
  function resize (arg : signed; new_size : natural) return signed is
  begin return signed(fit(unsigned(arg), new_size, true)); end;
  function to_integer (arg : signed) return integer is
  begin return decode(unsigned(arg), true); end;

  function to_signed (arg : integer; size : natural) return signed is
  begin
    assert size = 0 or bits_needed(arg, true) <= size report "NUMERIC_STD.TO_SIGNED: vector truncated" severity warning;
    return signed(encode(arg, size));
  end;

  function "not" (l : signed) return signed is
  begin return signed(descending(not std_ulogic_vector(l))); end;
  function "and" (l, r : signed) return signed is
  begin return signed(descending(std_ulogic_vector(l) and std_ulogic_vector(r))); end;
  function "nand" (l, r : signed) return signed is
  begin return signed(descending(std_ulogic_vector(l) nand std_ulogic_vector(r))); end;
  function "or" (l, r : signed) return signed is
  begin return signed(descending(std_ulogic_vector(l) or std_ulogic_vector(r))); end;
  function "nor" (l, r : signed) return signed is
  begin return signed(descending(std_ulogic_vector(l) nor std_ulogic_vector(r))); end;
  function "xor" (l, r : signed) return signed is
  begin return signed(descending(std_ulogic_vector(l) xor std_ulogic_vector(r))); end;
  function "xnor" (l, r : signed) return signed is
  begin return signed(descending(std_ulogic_vector(l) xnor std_ulogic_vector(r))); end;
  function std_match (l, r : signed) return boolean is
  begin return std_match(std_ulogic_vector(l), std_ulogic_vector(r)); end;

  function to_01 (s : signed; xmap : std_logic := '0') return signed is
  begin
    if s'length = 0 then
      report "NUMERIC_STD.TO_01: null detected, returning NAS" severity warning;
      return signed(no_bits);
    elsif has_metavalue(unsigned(s)) then
      return signed(filled(s'length, xmap));
    end if;
    return signed(descending(to_x01(std_ulogic_vector(s))));
  end;

  function std_match (l, r : std_ulogic) return boolean is
  begin return l = '-' or r = '-' or (to_x01(l) = to_x01(r) and not is_x(l)); end;

  function std_match (l, r : std_ulogic_vector) return boolean is
    alias lv : std_ulogic_vector(1 to l'length) is l;
    alias rv : std_ulogic_vector(1 to r'length) is r;
  begin
    if l'length = 0 or r'length = 0 then
      report "NUMERIC_STD.STD_MATCH: null detected, returning FALSE" severity warning;
      return false;
    elsif l'length /= r'length then
      report "NUMERIC_STD.STD_MATCH: L'LENGTH /= R'LENGTH, returning FALSE" severity warning;
      return false;
    end if;
    for i in lv'range loop
      if not std_match(lv(i), rv(i)) then return false; end if;
    end loop;
    return true;
  end;

-- #if 2008
-- #else
  function std_match (l, r : std_logic_vector) return boolean is
  begin return std_match(std_ulogic_vector(l), std_ulogic_vector(r)); end;
-- #end
-- #if 2008
  function extreme (l, r : unsigned; is_signed : boolean; wanted : ordering) return unsigned is
    constant size : natural := max(l'length, r'length);
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    if has_metavalue(l) or has_metavalue(r) then return filled(size, 'X'); end if;
    if compare(l, r, is_signed, "") = wanted then return to_01(fit(l, size, is_signed)); end if;
    return to_01(fit(r, size, is_signed));
  end;

  -- '1' when the ordering of l and r lies in low to high.
  function match_order (l, r : unsigned; is_signed : boolean; name : string; low, high : ordering) return std_ulogic is
    variable found : ordering;
  begin
    if l'length = 0 or r'length = 0 then
      report "NUMERIC_STD.""" & name & """: null detected, returning X" severity warning;
      return 'X';
    elsif has_metavalue(l) or has_metavalue(r) then
      assert maximum(std_ulogic_vector(l)) /= '-' and maximum(std_ulogic_vector(r)) /= '-'
        report "NUMERIC_STD.""" & name & """: '-' found in compare string" severity error;
      return 'X';
    end if;
    found := compare(l, r, is_signed, name);
    return digit(boolean'pos(found >= low and found <= high));
  end;

  function match_equal (l, r : unsigned; is_signed : boolean; name : string) return std_ulogic is
    constant size : natural := max(l'length, r'length);
    constant lv : unsigned := fit(l, size, is_signed);
    constant rv : unsigned := fit(r, size, is_signed);
    variable result : std_ulogic := '1';
  begin
    if l'length = 0 or r'length = 0 then
      report "NUMERIC_STD.""" & name & """: null detected, returning X" severity warning;
      return 'X';
    end if;
    -- U outweighs X, which outweighs a mismatch: the order of the type.
    for i in lv'range loop result := minimum(result, lv(i) ?= rv(i)); end loop;
    return result;
  end;

  function sign_extended (value : signed; bits : positive) return std_ulogic_vector is
  begin return std_ulogic_vector(resize(value, (value'length + bits - 1) / bits * bits)); end;

  -- Reads whole octal (3 bits) or hexadecimal (4 bits) digits, whose surplus bits must repeat the sign.
  procedure read_signed (l : inout line; value : out signed; bits : positive; name : string; good : out boolean) is
    variable whole : std_ulogic_vector((value'length + bits - 1) / bits * bits - 1 downto 0);
    variable ok : boolean := true;
  begin
    if name'length > 0 and bits = 3 then oread(l, whole);
    elsif name'length > 0 then hread(l, whole);
    elsif bits = 3 then oread(l, whole, ok);
    else hread(l, whole, ok);
    end if;
    for i in value'length to whole'left loop ok := ok and whole(i) = whole(value'length - 1); end loop;
    assert ok or name'length = 0 report "NUMERIC_STD." & name & " Error: Signed vector truncated" severity error;
    if ok then value := signed(whole(value'length - 1 downto 0)); else value := (value'range => std_ulogic'left); end if;
    good := ok;
  end;

  function "+" (l : unsigned; r : std_ulogic) return unsigned is
  begin return add(l, filled(1, r), false, 0); end;
  function "+" (l : std_ulogic; r : unsigned) return unsigned is
  begin return add(filled(1, l), r, false, 0); end;
  function "-" (l : unsigned; r : std_ulogic) return unsigned is
  begin return add(l, filled(1, r), false, 1); end;
  function "-" (l : std_ulogic; r : unsigned) return unsigned is
  begin return add(filled(1, l), r, false, 1); end;

  function find_leftmost (arg : unsigned; y : std_ulogic) return integer is
  begin
    for i in arg'range loop
      if arg(i) ?= y then return i; end if;
    end loop;
    return -1;
  end;

  function find_rightmost (arg : unsigned; y : std_ulogic) return integer is
  begin
    for i in arg'reverse_range loop
      if arg(i) ?= y then return i; end if;
    end loop;
    return -1;
  end;

  function minimum (l, r : unsigned) return unsigned is
  begin return extreme(l, r, false, less); end;
  function minimum (l : unsigned; r : natural) return unsigned is
  begin return minimum(l, to_unsigned(r, l'length)); end;
  function minimum (l : natural; r : unsigned) return unsigned is
  begin return minimum(to_unsigned(l, r'length), r); end;
  function maximum (l, r : unsigned) return unsigned is
  begin return extreme(l, r, false, greater); end;
  function maximum (l : unsigned; r : natural) return unsigned is
  begin return maximum(l, to_unsigned(r, l'length)); end;
  function maximum (l : natural; r : unsigned) return unsigned is
  begin return maximum(to_unsigned(l, r'length), r); end;
  function "?>" (l, r : unsigned) return std_ulogic is
  begin return match_order(l, r, false, "?>", greater, greater); end;
  function "?>" (l : unsigned; r : natural) return std_ulogic is
  begin return l ?> to_unsigned(r, l'length); end;
  function "?>" (l : natural; r : unsigned) return std_ulogic is
  begin return to_unsigned(l, r'length) ?> r; end;
  function "?<" (l, r : unsigned) return std_ulogic is
  begin return match_order(l, r, false, "?<", less, less); end;
  function "?<" (l : unsigned; r : natural) return std_ulogic is
  begin return l ?< to_unsigned(r, l'length); end;
  function "?<" (l : natural; r : unsigned) return std_ulogic is
  begin return to_unsigned(l, r'length) ?< r; end;
  function "?<=" (l, r : unsigned) return std_ulogic is
  begin return match_order(l, r, false, "?<=", less, same); end;
  function "?<=" (l : unsigned; r : natural) return std_ulogic is
  begin return l ?<= to_unsigned(r, l'length); end;
  function "?<=" (l : natural; r : unsigned) return std_ulogic is
  begin return to_unsigned(l, r'length) ?<= r; end;
  function "?>=" (l, r : unsigned) return std_ulogic is
  begin return match_order(l, r, false, "?>=", same, greater); end;
  function "?>=" (l : unsigned; r : natural) return std_ulogic is
  begin return l ?>= to_unsigned(r, l'length); end;
  function "?>=" (l : natural; r : unsigned) return std_ulogic is
  begin return to_unsigned(l, r'length) ?>= r; end;
  function "?=" (l, r : unsigned) return std_ulogic is
  begin return match_equal(l, r, false, "?="); end;
  function "?=" (l : unsigned; r : natural) return std_ulogic is
  begin return l ?= to_unsigned(r, l'length); end;
  function "?=" (l : natural; r : unsigned) return std_ulogic is
  begin return to_unsigned(l, r'length) ?= r; end;
  function "?/=" (l, r : unsigned) return std_ulogic is
  begin return not match_equal(l, r, false, "?/="); end;
  function "?/=" (l : unsigned; r : natural) return std_ulogic is
  begin return l ?/= to_unsigned(r, l'length); end;
  function "?/=" (l : natural; r : unsigned) return std_ulogic is
  begin return to_unsigned(l, r'length) ?/= r; end;
  function "sla" (arg : unsigned; count : integer) return unsigned is
  begin if count >= 0 then return shift_left(arg, count); else return shift_right(arg, -count); end if; end;
  function "sra" (arg : unsigned; count : integer) return unsigned is
  begin if count >= 0 then return shift_right(arg, count); else return shift_left(arg, -count); end if; end;
  function resize (arg, size_res : unsigned) return unsigned is
  begin return resize(arg, size_res'length); end;
  function to_unsigned (arg : natural; size_res : unsigned) return unsigned is
  begin return to_unsigned(arg, size_res'length); end;
  function "and" (l : std_ulogic; r : unsigned) return unsigned is
  begin return unsigned(l and std_ulogic_vector(r)); end;
  function "and" (l : unsigned; r : std_ulogic) return unsigned is
  begin return unsigned(std_ulogic_vector(l) and r); end;
  function "and" (l : unsigned) return std_ulogic is
  begin return and std_ulogic_vector(l); end;
  function "nand" (l : std_ulogic; r : unsigned) return unsigned is
  begin return unsigned(l nand std_ulogic_vector(r)); end;
  function "nand" (l : unsigned; r : std_ulogic) return unsigned is
  begin return unsigned(std_ulogic_vector(l) nand r); end;
  function "nand" (l : unsigned) return std_ulogic is
  begin return nand std_ulogic_vector(l); end;
  function "or" (l : std_ulogic; r : unsigned) return unsigned is
  begin return unsigned(l or std_ulogic_vector(r)); end;
  function "or" (l : unsigned; r : std_ulogic) return unsigned is
  begin return unsigned(std_ulogic_vector(l) or r); end;
  function "or" (l : unsigned) return std_ulogic is
  begin return or std_ulogic_vector(l); end;
  function "nor" (l : std_ulogic; r : unsigned) return unsigned is
  begin return unsigned(l nor std_ulogic_vector(r)); end;
  function "nor" (l : unsigned; r : std_ulogic) return unsigned is
  begin return unsigned(std_ulogic_vector(l) nor r); end;
  function "nor" (l : unsigned) return std_ulogic is
  begin return nor std_ulogic_vector(l); end;
  function "xor" (l : std_ulogic; r : unsigned) return unsigned is
  begin return unsigned(l xor std_ulogic_vector(r)); end;
  function "xor" (l : unsigned; r : std_ulogic) return unsigned is
  begin return unsigned(std_ulogic_vector(l) xor r); end;
  function "xor" (l : unsigned) return std_ulogic is
  begin return xor std_ulogic_vector(l); end;
  function "xnor" (l : std_ulogic; r : unsigned) return unsigned is
  begin return unsigned(l xnor std_ulogic_vector(r)); end;
  function "xnor" (l : unsigned; r : std_ulogic) return unsigned is
  begin return unsigned(std_ulogic_vector(l) xnor r); end;
  function "xnor" (l : unsigned) return std_ulogic is
  begin return xnor std_ulogic_vector(l); end;
  function to_x01 (s : unsigned) return unsigned is
  begin return unsigned(to_x01(std_ulogic_vector(s))); end;
  function to_x01z (s : unsigned) return unsigned is
  begin return unsigned(to_x01z(std_ulogic_vector(s))); end;
  function to_ux01 (s : unsigned) return unsigned is
  begin return unsigned(to_ux01(std_ulogic_vector(s))); end;
  function is_x (s : unsigned) return boolean is
  begin return is_x(std_ulogic_vector(s)); end;

  procedure read (l : inout line; value : out unsigned; good : out boolean) is
    variable v : std_ulogic_vector(value'length - 1 downto 0);
  begin
    read(l, v, good);
    value := unsigned(v);
  end;

  procedure read (l : inout line; value : out unsigned) is
    variable v : std_ulogic_vector(value'length - 1 downto 0);
  begin
    read(l, v);
    value := unsigned(v);
  end;

  procedure write (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin write(l, to_string(value), justified, field); end;
  function to_ostring (value : unsigned) return string is
  begin return to_ostring(std_ulogic_vector(value)); end;

  procedure oread (l : inout line; value : out unsigned; good : out boolean) is
    variable v : std_ulogic_vector(value'length - 1 downto 0);
  begin
    oread(l, v, good);
    value := unsigned(v);
  end;

  procedure oread (l : inout line; value : out unsigned) is
    variable v : std_ulogic_vector(value'length - 1 downto 0);
  begin
    oread(l, v);
    value := unsigned(v);
  end;

  procedure owrite (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin write(l, to_ostring(value), justified, field); end;
  function to_hstring (value : unsigned) return string is
  begin return to_hstring(std_ulogic_vector(value)); end;

  procedure hread (l : inout line; value : out unsigned; good : out boolean) is
    variable v : std_ulogic_vector(value'length - 1 downto 0);
  begin
    hread(l, v, good);
    value := unsigned(v);
  end;

  procedure hread (l : inout line; value : out unsigned) is
    variable v : std_ulogic_vector(value'length - 1 downto 0);
  begin
    hread(l, v);
    value := unsigned(v);
  end;

  procedure hwrite (l : inout line; value : in unsigned; justified : in side := right; field : in width := 0) is
  begin write(l, to_hstring(value), justified, field); end;
  function "+" (l : signed; r : std_ulogic) return signed is
  begin return signed(add(unsigned(l), filled(1, r), false, 0)); end;
  function "+" (l : std_ulogic; r : signed) return signed is
  begin return signed(add(filled(1, l), unsigned(r), false, 0)); end;
  function "-" (l : signed; r : std_ulogic) return signed is
  begin return signed(add(unsigned(l), filled(1, r), false, 1)); end;
  function "-" (l : std_ulogic; r : signed) return signed is
  begin return signed(add(filled(1, l), unsigned(r), false, 1)); end;

  function find_leftmost (arg : signed; y : std_ulogic) return integer is
  begin
    for i in arg'range loop
      if arg(i) ?= y then return i; end if;
    end loop;
    return -1;
  end;

  function find_rightmost (arg : signed; y : std_ulogic) return integer is
  begin
    for i in arg'reverse_range loop
      if arg(i) ?= y then return i; end if;
    end loop;
    return -1;
  end;

  function minimum (l, r : signed) return signed is
  begin return signed(extreme(unsigned(l), unsigned(r), true, less)); end;
  function minimum (l : signed; r : integer) return signed is
  begin return minimum(l, to_signed(r, l'length)); end;
  function minimum (l : integer; r : signed) return signed is
  begin return minimum(to_signed(l, r'length), r); end;
  function maximum (l, r : signed) return signed is
  begin return signed(extreme(unsigned(l), unsigned(r), true, greater)); end;
  function maximum (l : signed; r : integer) return signed is
  begin return maximum(l, to_signed(r, l'length)); end;
  function maximum (l : integer; r : signed) return signed is
  begin return maximum(to_signed(l, r'length), r); end;
  function "?>" (l, r : signed) return std_ulogic is
  begin return match_order(unsigned(l), unsigned(r), true, "?>", greater, greater); end;
  function "?>" (l : signed; r : integer) return std_ulogic is
  begin return l ?> to_signed(r, l'length); end;
  function "?>" (l : integer; r : signed) return std_ulogic is
  begin return to_signed(l, r'length) ?> r; end;
  function "?<" (l, r : signed) return std_ulogic is
  begin return match_order(unsigned(l), unsigned(r), true, "?<", less, less); end;
  function "?<" (l : signed; r : integer) return std_ulogic is
  begin return l ?< to_signed(r, l'length); end;
  function "?<" (l : integer; r : signed) return std_ulogic is
  begin return to_signed(l, r'length) ?< r; end;
  function "?<=" (l, r : signed) return std_ulogic is
  begin return match_order(unsigned(l), unsigned(r), true, "?<=", less, same); end;
  function "?<=" (l : signed; r : integer) return std_ulogic is
  begin return l ?<= to_signed(r, l'length); end;
  function "?<=" (l : integer; r : signed) return std_ulogic is
  begin return to_signed(l, r'length) ?<= r; end;
  function "?>=" (l, r : signed) return std_ulogic is
  begin return match_order(unsigned(l), unsigned(r), true, "?>=", same, greater); end;
  function "?>=" (l : signed; r : integer) return std_ulogic is
  begin return l ?>= to_signed(r, l'length); end;
  function "?>=" (l : integer; r : signed) return std_ulogic is
  begin return to_signed(l, r'length) ?>= r; end;
  function "?=" (l, r : signed) return std_ulogic is
  begin return match_equal(unsigned(l), unsigned(r), true, "?="); end;
  function "?=" (l : signed; r : integer) return std_ulogic is
  begin return l ?= to_signed(r, l'length); end;
  function "?=" (l : integer; r : signed) return std_ulogic is
  begin return to_signed(l, r'length) ?= r; end;
  function "?/=" (l, r : signed) return std_ulogic is
  begin return not match_equal(unsigned(l), unsigned(r), true, "?/="); end;
  function "?/=" (l : signed; r : integer) return std_ulogic is
  begin return l ?/= to_signed(r, l'length); end;
  function "?/=" (l : integer; r : signed) return std_ulogic is
  begin return to_signed(l, r'length) ?/= r; end;
  function "sla" (arg : signed; count : integer) return signed is
  begin if count >= 0 then return shift_left(arg, count); else return shift_right(arg, -count); end if; end;
  function "sra" (arg : signed; count : integer) return signed is
  begin if count >= 0 then return shift_right(arg, count); else return shift_left(arg, -count); end if; end;
  function resize (arg, size_res : signed) return signed is
  begin return resize(arg, size_res'length); end;
  function to_signed (arg : integer; size_res : signed) return signed is
  begin return to_signed(arg, size_res'length); end;
  function "and" (l : std_ulogic; r : signed) return signed is
  begin return signed(l and std_ulogic_vector(r)); end;
  function "and" (l : signed; r : std_ulogic) return signed is
  begin return signed(std_ulogic_vector(l) and r); end;
  function "and" (l : signed) return std_ulogic is
  begin return and std_ulogic_vector(l); end;
  function "nand" (l : std_ulogic; r : signed) return signed is
  begin return signed(l nand std_ulogic_vector(r)); end;
  function "nand" (l : signed; r : std_ulogic) return signed is
  begin return signed(std_ulogic_vector(l) nand r); end;
  function "nand" (l : signed) return std_ulogic is
  begin return nand std_ulogic_vector(l); end;
  function "or" (l : std_ulogic; r : signed) return signed is
  begin return signed(l or std_ulogic_vector(r)); end;
  function "or" (l : signed; r : std_ulogic) return signed is
  begin return signed(std_ulogic_vector(l) or r); end;
  function "or" (l : signed) return std_ulogic is
  begin return or std_ulogic_vector(l); end;
  function "nor" (l : std_ulogic; r : signed) return signed is
  begin return signed(l nor std_ulogic_vector(r)); end;
  function "nor" (l : signed; r : std_ulogic) return signed is
  begin return signed(std_ulogic_vector(l) nor r); end;
  function "nor" (l : signed) return std_ulogic is
  begin return nor std_ulogic_vector(l); end;
  function "xor" (l : std_ulogic; r : signed) return signed is
  begin return signed(l xor std_ulogic_vector(r)); end;
  function "xor" (l : signed; r : std_ulogic) return signed is
  begin return signed(std_ulogic_vector(l) xor r); end;
  function "xor" (l : signed) return std_ulogic is
  begin return xor std_ulogic_vector(l); end;
  function "xnor" (l : std_ulogic; r : signed) return signed is
  begin return signed(l xnor std_ulogic_vector(r)); end;
  function "xnor" (l : signed; r : std_ulogic) return signed is
  begin return signed(std_ulogic_vector(l) xnor r); end;
  function "xnor" (l : signed) return std_ulogic is
  begin return xnor std_ulogic_vector(l); end;
  function to_x01 (s : signed) return signed is
  begin return signed(to_x01(std_ulogic_vector(s))); end;
  function to_x01z (s : signed) return signed is
  begin return signed(to_x01z(std_ulogic_vector(s))); end;
  function to_ux01 (s : signed) return signed is
  begin return signed(to_ux01(std_ulogic_vector(s))); end;
  function is_x (s : signed) return boolean is
  begin return is_x(std_ulogic_vector(s)); end;

  procedure read (l : inout line; value : out signed; good : out boolean) is
    variable v : std_ulogic_vector(value'length - 1 downto 0);
  begin
    read(l, v, good);
    value := signed(v);
  end;

  procedure read (l : inout line; value : out signed) is
    variable v : std_ulogic_vector(value'length - 1 downto 0);
  begin
    read(l, v);
    value := signed(v);
  end;

  procedure write (l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin write(l, to_string(value), justified, field); end;
  function to_ostring (value : signed) return string is
  begin return to_ostring(sign_extended(value, 3)); end;
  procedure oread (l : inout line; value : out signed; good : out boolean) is
  begin read_signed(l, value, 3, "", good); end;

  procedure oread (l : inout line; value : out signed) is
    variable good : boolean;
  begin read_signed(l, value, 3, "OREAD", good); end;

  procedure owrite (l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin write(l, to_ostring(value), justified, field); end;
  function to_hstring (value : signed) return string is
  begin return to_hstring(sign_extended(value, 4)); end;
  procedure hread (l : inout line; value : out signed; good : out boolean) is
  begin read_signed(l, value, 4, "", good); end;

  procedure hread (l : inout line; value : out signed) is
    variable good : boolean;
  begin read_signed(l, value, 4, "HREAD", good); end;

  procedure hwrite (l : inout line; value : in signed; justified : in side := right; field : in width := 0) is
  begin write(l, to_hstring(value), justified, field); end;
-- #end
end package body;
