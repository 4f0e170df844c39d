package body numeric_bit is
  -- #let package = numeric_bit
  -- #let element = bit
  -- #let weights = (0, 1)
  -- #let equals = =
-- #if 2008
  -- #let modulus = Modulus
-- #else
  -- #let modulus = modulus
-- #end
  -- #include common/numeric_basics.vhd
  function encode (arg : integer; size : natural) return unsigned is
    variable result : unsigned(size - 1 downto 0);
    variable rest : integer := arg;
  begin
    if size = 0 then return no_bits; end if;
    for i in 0 to size - 1 loop
      result(i) := digit(rest mod 2);
      rest := (rest - rest mod 2) / 2;
    end loop;
    return result;
  end;

  -- l + r, or l - r when `borrow` is 1.
  function add (l, r : unsigned; is_signed : boolean; borrow : natural) return unsigned is
    alias lv : unsigned(l'length - 1 downto 0) is l;
    alias rv : unsigned(r'length - 1 downto 0) is r;
    variable result : unsigned(max(l'length, r'length) - 1 downto 0);
    variable a, b : natural;
    variable sum : natural := 2 * borrow;
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    for i in 0 to result'left loop
      if i < l'length then a := weight(lv(i)); elsif not is_signed then a := 0; end if;
      if i < r'length then b := weight(rv(i)); elsif not is_signed then b := 0; end if;
      sum := sum / 2 + a + abs (b - borrow);
      result(i) := digit(sum);
    end loop;
    return result;
  end;

  function negate (arg : unsigned; when_one : natural) return unsigned is
  begin return add(digit(0 to 0), arg, false, when_one); end;

  -- Long multiplication in limbs of 15 bits, so that a product and its carries fit an integer.
  function multiply (l, r : unsigned; is_signed : boolean) return unsigned is
    variable result : unsigned(l'length + r'length - 1 downto 0);
    type limbs is array (0 to result'left / 15) of natural;
    variable a, b, product : limbs := (others => 0);
    variable carry : natural;
    function split (arg : unsigned) return limbs is
      variable parts : limbs := (others => 0);
    begin
      for i in arg'range loop parts(i / 15) := 2 * parts(i / 15) + weight(arg(i)); end loop;
      return parts;
    end;
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    a := split(fit(l, result'length, is_signed));
    b := split(fit(r, result'length, is_signed));
    for i in limbs'range loop
      carry := 0;
      for j in 0 to limbs'high - i loop
        carry := carry + product(i + j) + a(i) * b(j);
        product(i + j) := carry mod 32768;
        carry := carry / 32768;
      end loop;
    end loop;
    for i in 0 to result'left loop
      result(i) := digit(product(i / 15) mod 2);
      product(i / 15) := product(i / 15) / 2;
    end loop;
    return result;
  end;

  function divide (l, r : unsigned; is_signed : boolean; wanted : division) return unsigned is
    variable whole : unsigned(l'length - 1 downto 0);
    variable divisor : unsigned(r'length - 1 downto 0);
    variable rest, trial : unsigned(r'length downto 0) := (others => '0');
    variable l_sign, r_sign, sum : natural;
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    l_sign := sign_of(l, is_signed);
    r_sign := sign_of(r, is_signed);
    whole := negate(l, l_sign);
    divisor := negate(r, r_sign);
    if divisor = 0 then
      report "NUMERIC_BIT.DIVMOD: DIV, MOD, or REM by zero" severity error;
      if wanted = quotient then return filled(l'length, '0'); else return filled(r'length, '0'); end if;
    end if;
    for i in whole'range loop
      rest := rest(divisor'range) & whole(i);
      sum := 2;
      for j in 0 to divisor'left loop
        sum := sum / 2 + weight(rest(j)) + 1 - weight(divisor(j));
        trial(j) := digit(sum);
      end loop;
      whole(i) := digit(boolean'pos(sum > 1 or rest(rest'left) = '1'));
      if whole(i) = '1' then rest := trial; end if;
    end loop;
    if wanted = quotient then
      return negate(whole, abs (l_sign - r_sign));
    elsif wanted = modulus and l_sign /= r_sign and rest(divisor'range) /= 0 then
      return negate(add(divisor, rest(divisor'range), false, 1), r_sign);
    end if;
    return negate(rest(divisor'range), l_sign);
  end;

  function compare (l, r : unsigned; is_signed : boolean; name : string) return ordering is
    alias lv : unsigned(l'length - 1 downto 0) is l;
    alias rv : unsigned(r'length - 1 downto 0) is r;
    variable a, b : natural;
    function refuse (what : string) return ordering is
    begin
      if name = "/=" then report "NUMERIC_BIT.""/="": " & what & " detected, returning TRUE" severity warning;
      else report "NUMERIC_BIT.""" & name & """: " & what & " detected, returning FALSE" severity warning;
      end if;
      return unordered;
    end;
  begin
    if l'length = 0 or r'length = 0 then return refuse("null argument"); end if;
    a := sign_of(l, is_signed);
    b := sign_of(r, is_signed);
    if a > b then return less; elsif a < b then return greater; end if;
    for i in max(lv'left, rv'left) downto 0 loop
      if i < l'length then a := weight(lv(i)); end if;
      if i < r'length then b := weight(rv(i)); end if;
      if a < b then return less; elsif a > b then return greater; end if;
    end loop;
    return same;
  end;

-- #if 2008
  function extreme (l, r : unsigned; is_signed : boolean; wanted : ordering) return unsigned is
    constant size : natural := max(l'length, r'length);
  begin
    if l'length = 0 or r'length = 0 then return no_bits; end if;
    if compare(l, r, is_signed, "") = wanted then return fit(l, size, is_signed); end if;
    return fit(r, size, is_signed);
  end;

-- #end
  -- #include common/numeric_body.vhd
-- #if 2008
  -- #for kind int in unsigned natural, signed integer
  -- #for left right in {kind} {kind}, {kind} {int}, {int} {kind}
  -- #for op in > < <= >= = /=
  function "?{op}" (l : {left}; r : {right}) return bit is
  begin return digit(boolean'pos(l {op} r)); end;
  -- #end
  -- #end
  -- #end
-- #else
  function rising_edge (signal s : bit) return boolean is
  begin return s'event and s = '1'; end;
  function falling_edge (signal s : bit) return boolean is
  begin return s'event and s = '0'; end;
-- #end
end package body;
