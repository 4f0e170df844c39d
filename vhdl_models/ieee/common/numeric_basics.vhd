-- # The private routines on which the arithmetic of numeric_std and of numeric_bit stands.
  -- The private routines take both kinds of number as unsigned, with a flag for two's complement.
  constant no_bits : unsigned(0 downto 1) := (others => '0');
  constant digit : unsigned(0 to 3) := "0101";
  type weight_table is array ({element}) of natural;
  constant weight : weight_table := {weights};
  type ordering is (less, same, greater, unordered);
  type division is (quotient, remainder, modulus);

  function max (l, r : integer) return integer is
  begin if l > r then return l; else return r; end if; end;

  function filled (size : natural; element : {element}) return unsigned is
    constant result : unsigned(size - 1 downto 0) := (others => element);
  begin return result; end;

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

  function decode (arg : unsigned; is_signed : boolean) return integer is
    variable result : integer;
  begin
    if arg'length = 0 then
      report "{PACKAGE}.TO_INTEGER: null detected, returning 0" severity warning;
      return 0;
    -- #if {element} = std_ulogic
    elsif has_metavalue(arg) then
      report "{PACKAGE}.TO_INTEGER: metavalue detected, returning 0" severity warning;
      return 0;
    -- #end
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

