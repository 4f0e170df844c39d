package body numeric_std is
  -- #let package = numeric_std
  -- #let element = std_ulogic
  -- #let weights = ('1' | 'H' => 1, others => 0)
  -- #let equals = ?=
  -- #let modulus = Modulus
  function has_metavalue (arg : unsigned) return boolean is
  begin return is_x(std_ulogic_vector(arg)); end;

  -- #include common/numeric_basics.vhd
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

  function encode (arg : integer; size : natural) return unsigned is
    variable result : unsigned(size - 1 downto 0);
  begin
    if size = 0 then return no_bits; end if;
    encode_integer(result, arg);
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

-- #end
  -- #include common/numeric_body.vhd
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
-- #for kind int is_signed empty in unsigned natural false NAU, signed integer true NAS
  function std_match (l, r : {kind}) return boolean is
  begin return std_match(std_ulogic_vector(l), std_ulogic_vector(r)); end;

  function to_01 (s : {kind}; xmap : std_logic := '0') return {kind} is
  begin
    if s'length = 0 then
      report "NUMERIC_STD.TO_01: null detected, returning {empty}" severity warning;
      return {kind}(no_bits);
    elsif has_metavalue(unsigned(s)) then
      return {kind}(filled(s'length, xmap));
    end if;
    return {kind}(descending(to_x01(std_ulogic_vector(s))));
  end;

-- #if 2008
  -- #for op low high in ?> greater greater, ?< less less, ?<= less same, ?>= same greater
  function "{op}" (l, r : {kind}) return std_ulogic is
  begin return match_order(unsigned(l), unsigned(r), {is_signed}, "{op}", {low}, {high}); end;
  -- #end
  function "?=" (l, r : {kind}) return std_ulogic is
  begin return match_equal(unsigned(l), unsigned(r), {is_signed}, "?="); end;
  function "?/=" (l, r : {kind}) return std_ulogic is
  begin return not match_equal(unsigned(l), unsigned(r), {is_signed}, "?/="); end;
  -- #for op in ?> ?< ?<= ?>= ?= ?/=
  function "{op}" (l : {kind}; r : {int}) return std_ulogic is
  begin return l {op} to_{kind}(r, l'length); end;
  function "{op}" (l : {int}; r : {kind}) return std_ulogic is
  begin return to_{kind}(l, r'length) {op} r; end;
  -- #end
  -- #for op in and nand or nor xor xnor
  function "{op}" (l : std_ulogic; r : {kind}) return {kind} is
  begin return {kind}(l {op} std_ulogic_vector(r)); end;
  function "{op}" (l : {kind}; r : std_ulogic) return {kind} is
  begin return {kind}(std_ulogic_vector(l) {op} r); end;
  function "{op}" (l : {kind}) return std_ulogic is
  begin return {op} std_ulogic_vector(l); end;
  -- #end
  -- #for name in to_x01 to_x01z to_ux01
  function {name} (s : {kind}) return {kind} is
  begin return {kind}({name}(std_ulogic_vector(s))); end;
  -- #end
  function is_x (s : {kind}) return boolean is
  begin return is_x(std_ulogic_vector(s)); end;
-- #end
-- #end
end package body;
