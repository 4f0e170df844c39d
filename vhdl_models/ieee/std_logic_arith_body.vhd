package body std_logic_arith is
  -- Every operand is first brought to a common size as a std_logic_vector (size - 1 downto 0) of 0 and 1, or all X.
  constant metavalue_text : string := "There is an 'U'|'X'|'W'|'Z'|'-' in an arithmetic operand, ";
  constant digit : std_logic_vector(0 to 3) := "0101";
  type weight_table is array (std_ulogic) of natural;
  constant weight : weight_table := ('1' | 'H' => 1, others => 0);

  procedure add_vectors (result : out std_logic_vector; l, r : std_logic_vector; is_signed : boolean; borrow : natural);
  attribute foreign of add_vectors [std_logic_vector, std_logic_vector, std_logic_vector, boolean, natural] : procedure is "vdelta add_vectors";
  procedure multiply_vectors (result : out std_logic_vector; l, r : std_logic_vector; is_signed : boolean);
  attribute foreign of multiply_vectors [std_logic_vector, std_logic_vector, std_logic_vector, boolean] : procedure is "vdelta multiply_vectors";
  procedure encode_integer (result : out std_logic_vector; arg : integer);
  attribute foreign of encode_integer [std_logic_vector, integer] : procedure is "vdelta encode_integer";

  function max (l, r : integer) return integer is
  begin if l > r then return l; else return r; end if; end;

  function sized (arg : std_logic_vector; size : integer; is_signed : boolean) return std_logic_vector is
    variable result : std_logic_vector(size - 1 downto 0) := (others => 'X');
  begin
    if is_x(arg) then
      report metavalue_text & "the result will be 'X'(es)." severity warning;
    else
      add_vectors(result, arg, "0", is_signed, 0);
    end if;
    return result;
  end;

  function add (l, r : std_logic_vector; borrow : natural) return std_logic_vector is
    variable result : std_logic_vector(l'range) := (others => 'X');
  begin
    if l'length > 0 and l(0) /= 'X' and r(0) /= 'X' then add_vectors(result, l, r, false, borrow); end if;
    return result;
  end;

  function multiply (l, r : std_logic_vector) return std_logic_vector is
    variable result : std_logic_vector(l'range) := (others => 'X');
  begin
    if l'length > 0 and l(0) /= 'X' and r(0) /= 'X' then multiply_vectors(result, l, r, false); end if;
    return result;
  end;

  -- Whether l < r, or `tie` when no bit decides. An X operand counts as all ones on the left and all zeros on the right.
  function below (l, r : std_logic_vector; is_signed, tie : boolean) return boolean is
  begin
    for i in l'range loop
      if is_signed and i = l'left then
        if l(i) /= r(i) then return l(i) = '1'; end if;
      elsif (l(i) = '0') = (r(i) = '1') then
        return l(i) = '0';
      end if;
    end loop;
    return tie;
  end;

  function shift (arg : std_logic_vector; count : unsigned; direction : integer; is_signed : boolean)
    return std_logic_vector is
    alias v : std_logic_vector(arg'length - 1 downto 0) is arg;
    variable result : std_logic_vector(arg'length - 1 downto 0) := (others => 'X');
    constant control : std_logic_vector := conv_std_logic_vector(count, count'length);
    variable places : natural := 0;
  begin
    if arg'length = 0 or is_x(control) then return result; end if;
    for i in control'range loop places := -max(-2 * places - weight(control(i)), -arg'length); end loop;
    if is_signed and direction < 0 then result := (others => v(v'left)); else result := (others => '0'); end if;
    if direction > 0 then result(v'left downto places) := v(v'left - places downto 0);
    else result(v'left - places downto 0) := v(v'left downto places);
    end if;
    return result;
  end;

  function decode (arg : std_logic_vector; is_signed : boolean) return integer is
    variable result : integer := 0;
  begin
    assert arg'length <= 31 + boolean'pos(is_signed) report "ARG is too large in CONV_INTEGER" severity failure;
    for i in arg'range loop
      assert not is_x(arg(i)) report "CONV_INTEGER: " & metavalue_text & "and it has been converted to 0." severity warning;
      if is_signed and i = arg'left then result := -weight(arg(i)); else result := 2 * result + weight(arg(i)); end if;
    end loop;
    return result;
  end;

  function conv_std_logic_vector (arg : integer; size : integer) return std_logic_vector is
    variable result : std_logic_vector(size - 1 downto 0);
  begin
    encode_integer(result, arg);
    return result;
  end;

  function conv_std_logic_vector (arg : unsigned; size : integer) return std_logic_vector is
  begin return sized(std_logic_vector(arg), size, false); end;
  function conv_std_logic_vector (arg : signed; size : integer) return std_logic_vector is
  begin return sized(std_logic_vector(arg), size, true); end;
  function conv_std_logic_vector (arg : std_ulogic; size : integer) return std_logic_vector is
  begin return sized((0 => arg), size, false); end;
  -- #for result in unsigned signed
  -- #for kind in integer unsigned signed std_ulogic
  function conv_{result} (arg : {kind}; size : integer) return {result} is
  begin return {result}(conv_std_logic_vector(arg, size)); end;
  -- #end
  -- #end
  function conv_integer (arg : integer) return integer is
  begin return arg; end;
  function conv_integer (arg : unsigned) return integer is
  begin return decode(std_logic_vector(arg), false); end;
  function conv_integer (arg : signed) return integer is
  begin return decode(std_logic_vector(arg), true); end;
  function conv_integer (arg : std_ulogic) return small_int is
  begin return decode((0 => arg), false); end;
  function ext (arg : std_logic_vector; size : integer) return std_logic_vector is
  begin return sized(arg, size, false); end;
  function sxt (arg : std_logic_vector; size : integer) return std_logic_vector is
  begin return sized(arg, size, true); end;

  -- #let operands = conv_std_logic_vector(l, size), conv_std_logic_vector(r, size)
  -- Beside a signed vector, an unsigned one gains a bit.
  -- #let alike = unsigned "" unsigned "" unsigned false, signed "" signed "" signed true
  -- #let mixed = unsigned +1 signed "" signed true, signed "" unsigned +1 signed true
  -- #for left l_gain right r_gain result is_signed in {alike}, {mixed}
  -- #let size = max(l'length{l_gain}, r'length{r_gain})
  -- #for op borrow in + 0, - 1
  function "{op}" (l : {left}; r : {right}) return std_logic_vector is
    constant size : integer := {size};
  begin return add({operands}, {borrow}); end;

  -- #end
  function "*" (l : {left}; r : {right}) return std_logic_vector is
    constant size : integer := l'length + r'length{l_gain}{r_gain};
  begin return multiply({operands}); end;

  -- #for op in + - *
  function "{op}" (l : {left}; r : {right}) return {result} is
  begin return {result}(std_logic_vector'(l {op} r)); end;

  -- #end
  -- #include common/arith_relations.vhd
  -- #end
  -- #let sums = + 0 integer unsigned +1, + 0 integer signed "", + 0 std_ulogic unsigned "", + 0 std_ulogic signed ""
  -- #let others = - 1 integer unsigned +1, - 1 integer signed "", - 1 std_ulogic unsigned +1, - 1 std_ulogic signed ""
  -- #for op borrow scalar kind gain in {sums}, {others}
  -- #for left right vector in {kind} {scalar} l, {scalar} {kind} r
  function "{op}" (l : {left}; r : {right}) return std_logic_vector is
    constant size : integer := {vector}'length{gain};
  -- #if size{gain} = size+1
  begin return sized(add({operands}, {borrow}), size - 1, false); end;
  -- #else
  begin return add({operands}, {borrow}); end;
  -- #end

  function "{op}" (l : {left}; r : {right}) return {kind} is
  begin return {kind}(std_logic_vector'(l {op} r)); end;

  -- #end
  -- #end
  -- #let is_signed = true
  -- #for kind gain in unsigned +1, signed ""
  -- #for left right size in {kind} integer l'length{gain}, integer {kind} r'length{gain}
  -- #include common/arith_relations.vhd
  -- #end
  -- #end
  function "+" (l : unsigned) return std_logic_vector is
  begin return std_logic_vector(l); end;
  function "+" (l : unsigned) return unsigned is
  begin return unsigned(std_logic_vector'(+l)); end;
  function "+" (l : signed) return std_logic_vector is
  begin return std_logic_vector(l); end;
  function "+" (l : signed) return signed is
  begin return signed(std_logic_vector'(+l)); end;
  function "-" (l : signed) return std_logic_vector is
  begin return 0 - l; end;
  function "-" (l : signed) return signed is
  begin return signed(std_logic_vector'(-l)); end;
  function "abs" (l : signed) return std_logic_vector is
  begin
    if l'length = 0 or l(l'left) = '0' or l(l'left) = 'L' then return std_logic_vector(l); else return 0 - l; end if;
  end;
  function "abs" (l : signed) return signed is
  begin return signed(std_logic_vector'(abs l)); end;

  -- #for name direction in shl 1, shr -1
  -- #for kind is_signed in unsigned false, signed true
  function {name} (arg : {kind}; count : unsigned) return {kind} is
  begin return {kind}(shift(std_logic_vector(arg), count, {direction}, {is_signed})); end;
  -- #end
  -- #end
end package body;
