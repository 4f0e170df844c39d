-- The results are the bits that GHDL and nvc give, as found by running them: tests/libraries/fixed_pkg_tb.vhd compares
-- the two.
library ieee;
use ieee.math_real;
package body fixed_generic_pkg is
  -- #include common/fixed_format.vhd
  -- #include common/fixed_arithmetic.vhd
  -- #include common/fixed_text.vhd
  -- #let overflow = overflow_style : fixed_overflow_style_type := fixed_overflow_style
  -- #let round = round_style : fixed_round_style_type := fixed_round_style
  -- #let guard = guard_bits : natural := fixed_guard_bits
  function "abs" (arg : u_sfixed) return u_sfixed is
  begin return u_sfixed(negated(number(arg), is_negative(arg))); end;
  function "-" (arg : u_sfixed) return u_sfixed is
  begin return u_sfixed(negated(number(arg), true)); end;
  function is_negative (arg : u_sfixed) return boolean is
  begin return arg'length > 0 and to_x01(arg(arg'left)) = '1'; end;

  function to_sfixed (arg : u_ufixed) return u_sfixed is
  begin
    if arg'length = 0 then return u_sfixed(no_bits); end if;
    return u_sfixed(placed(window(arg, arg'high + 1, arg'low, false), arg'low));
  end;

  function modulo (l, r : u_ufixed; {round}; {guard}) return u_ufixed is
  begin return residue(l, r, false, 'm'); end;
  procedure add_carry (l, r : in u_ufixed; c_in : in std_ulogic; result : out u_ufixed; c_out : out std_ulogic) is
  begin sum_with_carry(l, r, c_in, false, result, c_out); end;
  function modulo (l, r : u_sfixed; {overflow}; {round}; {guard}) return u_sfixed is
  begin return u_sfixed(residue(number(l), number(r), true, 'm', overflow_style)); end;

  procedure add_carry (l, r : in u_sfixed; c_in : in std_ulogic; result : out u_sfixed; c_out : out std_ulogic) is
    variable bits : number(result'range);
  begin
    sum_with_carry(number(l), number(r), c_in, true, bits, c_out);
    result := u_sfixed(bits);
  end;

-- #for k vector int int_bits is_signed top in u unsigned natural 31 false -1, s signed integer 32 true ""
  -- #let type = u_{k}fixed
  -- #for op subtract in + false, - true
  function "{op}" (l, r : {type}) return {type} is
  begin return {type}(sum(number(l), number(r), {is_signed}, {subtract})); end;
  -- #end
  function "*" (l, r : {type}) return {type} is
  begin return {type}(product(number(l), number(r), {is_signed})); end;
  function "/" (l, r : {type}) return {type} is
  begin return divide(l, r); end;
  function "rem" (l, r : {type}) return {type} is
  begin return remainder(l, r); end;
  function "mod" (l, r : {type}) return {type} is
  begin return modulo(l, r); end;
  function divide (l, r : {type}; {round}; {guard}) return {type} is
  begin return {type}(quotient(number(l), number(r), {is_signed}, round_style, guard_bits)); end;
  function reciprocal (arg : {type}; {round}; {guard}) return {type} is
  begin return {type}(inverse(number(arg), {is_signed}, round_style, guard_bits)); end;
  function remainder (l, r : {type}; {round}; {guard}) return {type} is
  begin return {type}(residue(number(l), number(r), {is_signed}, 'r')); end;
  function scalb (y : {type}; n : integer) return {type} is
  begin return {type}(placed(bits_of(number(y)), y'low + n)); end;
  function scalb (y : {type}; n : u_signed) return {type} is
  begin return scalb(y, to_integer(n)); end;
  -- #let greater = > l r = greater, >= r l <= same
  -- #for op x y test order in = l r = same, /= l r /= same, < l r = less, <= l r <= same, {greater}
  function "{op}" (l, r : {type}) return boolean is
  begin return compare(number({x}), number({y}), {is_signed}, "{op}") {test} {order}; end;

  function "?{op}" (l, r : {type}) return std_ulogic is
  begin
    if not can_match(number(l), number(r), "?{op}") then return 'X'; end if;
    return u_{vector}(beside(number(l), number(r), {is_signed}))
      ?{op} u_{vector}(beside(number(r), number(l), {is_signed}));
  end;

  -- #end
  function std_match (l, r : {type}) return boolean is
  begin return matches(number(l), number(r)); end;
  function maximum (l, r : {type}) return {type} is
  begin return {type}(extreme(number(l), number(r), {is_signed}, greater)); end;
  function minimum (l, r : {type}) return {type} is
  begin return {type}(extreme(number(l), number(r), {is_signed}, less)); end;
  -- #for scalar in real {int}
  -- In arithmetic an integer gets no bits after the point.
  -- #if {scalar} = real
  -- #let l_low = l'low
  -- #let r_low = r'low
  -- #else
  -- #let l_low = 0
  -- #let r_low = 0
  -- #end
  -- #for op in + - * / rem mod
  function "{op}" (l : {type}; r : {scalar}) return {type} is
  begin return l {op} to_{k}fixed(r, l'high, {l_low}); end;
  function "{op}" (l : {scalar}; r : {type}) return {type} is
  begin return to_{k}fixed(l, r'high, {r_low}) {op} r; end;
  -- #end
  -- #for match result in "" boolean, ? std_ulogic
  -- #for op in = /= < <= > >=
  function "{match}{op}" (l : {type}; r : {scalar}) return {result} is
  begin return l {match}{op} to_{k}fixed(r, l'high, l'low); end;
  function "{match}{op}" (l : {scalar}; r : {type}) return {result} is
  begin return to_{k}fixed(l, r'high, r'low) {match}{op} r; end;
  -- #end
  -- #end
  -- #for name in maximum minimum
  function {name} (l : {type}; r : {scalar}) return {type} is
  begin return {name}(l, to_{k}fixed(r, l'high, l'low)); end;
  function {name} (l : {scalar}; r : {type}) return {type} is
  begin return {name}(to_{k}fixed(l, r'high, r'low), r); end;
  -- #end
  -- #end
  -- #for op in sll srl rol ror sla sra
  function "{op}" (arg : {type}; count : integer) return {type} is
  begin return {type}(placed(u_unsigned(u_{vector}(bits_of(number(arg))) {op} count), arg'low)); end;
  -- #end
  function shift_left (arg : {type}; count : natural) return {type} is
  begin return arg sla count; end;
  function shift_right (arg : {type}; count : natural) return {type} is
  begin return arg sra count; end;
  function "not" (l : {type}) return {type} is
  begin return {type}(placed(not bits_of(number(l)), l'low)); end;

  -- #for op in and or nand nor xor xnor
  function "{op}" (l, r : {type}) return {type} is
  begin
    if not same_range(number(l), number(r), "{op}") then return {type}(filled(l'high, l'low, 'X')); end if;
    return {type}(placed(bits_of(number(l)) {op} bits_of(number(r)), l'low));
  end;

  function "{op}" (l : std_ulogic; r : {type}) return {type} is
  begin return {type}(placed(l {op} bits_of(number(r)), r'low)); end;
  function "{op}" (l : {type}; r : std_ulogic) return {type} is
  begin return {type}(placed(bits_of(number(l)) {op} r, l'low)); end;
  function "{op}" (l : {type}) return std_ulogic is
  begin return {op} bits_of(number(l)); end;

  -- #end
  function find_leftmost (arg : {type}; y : std_ulogic) return integer is
  begin return find(number(arg), y, arg'high, arg'low, -1); end;
  function find_rightmost (arg : {type}; y : std_ulogic) return integer is
  begin return find(number(arg), y, arg'low, arg'high, 1); end;
  function resize (arg : {type}; left_index : integer; right_index : integer; {overflow}; {round}) return {type} is
  begin return {type}(fit(number(arg), left_index, right_index, {is_signed}, overflow_style, round_style)); end;
  function resize (arg : {type}; size_res : {type}; {overflow}; {round}) return {type} is
  begin return resize(arg, size_res'high, size_res'low, overflow_style, round_style); end;

  function to_{k}fixed (arg : {int}; left_index : integer; right_index : integer := 0; {overflow};
    {round}) return {type} is
  begin
    return {type}(convert(placed(u_unsigned(to_{vector}(arg, {int_bits})), 0), left_index, right_index, {is_signed},
      overflow_style, round_style, "TO_{K}FIXED"));
  end;

  function to_{k}fixed (arg : {int}; size_res : {type}; {overflow}; {round}) return {type} is
  begin return to_{k}fixed(arg, size_res'high, size_res'low, overflow_style, round_style); end;

  function to_{k}fixed (arg : real; left_index : integer; right_index : integer; {overflow}; {round};
    {guard}) return {type} is
  begin
    return {type}(from_real(arg, left_index, right_index, {is_signed}, overflow_style, round_style, guard_bits,
      "TO_{K}FIXED"));
  end;

  function to_{k}fixed (arg : real; size_res : {type}; {overflow}; {round}; {guard}) return {type} is
  begin return to_{k}fixed(arg, size_res'high, size_res'low, overflow_style, round_style, guard_bits); end;
  function to_{k}fixed (arg : u_{vector}; left_index : integer; right_index : integer := 0; {overflow};
    {round}) return {type} is
  begin return resize(to_{k}fixed(arg), left_index, right_index, overflow_style, round_style); end;
  function to_{k}fixed (arg : u_{vector}; size_res : {type}; {overflow}; {round}) return {type} is
  begin return to_{k}fixed(arg, size_res'high, size_res'low, overflow_style, round_style); end;
  function to_{k}fixed (arg : u_{vector}) return {type} is
  begin return {type}(placed(u_unsigned(arg), 0)); end;

  function to_{vector} (arg : {type}; size : natural; {overflow}; {round}) return u_{vector} is
  begin return u_{vector}(bits_of(fit(number(arg), size - 1, 0, {is_signed}, overflow_style, round_style))); end;
  function to_{vector} (arg : {type}; size_res : u_{vector}; {overflow}; {round}) return u_{vector} is
  begin return to_{vector}(arg, size_res'length, overflow_style, round_style); end;
  function to_real (arg : {type}) return real is
  begin return real_of(number(arg), {is_signed}); end;
  function to_integer (arg : {type}; {overflow}; {round}) return {int} is
  begin return integer_of(number(arg), {is_signed}, overflow_style, round_style); end;
  -- #for bound in high low
  function {k}fixed_{bound} (left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer is
  begin return result_{bound}(left_index, right_index, operation, left_index2, right_index2, {is_signed}); end;
  function {k}fixed_{bound} (size_res : {type}; operation : character := 'X'; size_res2 : {type}) return integer is
  begin return result_{bound}(size_res'high, size_res'low, operation, size_res2'high, size_res2'low, {is_signed}); end;
  function {k}fix_{bound} (width, fraction : natural; operation : character := 'X';
    width2, fraction2 : natural := 0) return integer is
  begin
    return result_{bound}(width - fraction{top}, -fraction, operation, width2 - fraction2{top}, -fraction2,
      {is_signed});
  end;

  -- #end
  function saturate (left_index : integer; right_index : integer) return {type} is
  begin return {type}(limit(left_index, right_index, {is_signed}, false)); end;
  function saturate (size_res : {type}) return {type} is
  begin return saturate(size_res'high, size_res'low); end;

  function to_01 (s : {type}; xmap : std_ulogic := '0') return {type} is
  begin
    if s'length > 0 then return {type}(placed(to_01(bits_of(number(s)), xmap), s'low)); end if;
    warn("TO_01: null detected, returning NULL");
    return {type}(no_bits);
  end;

  function is_x (arg : {type}) return boolean is
  begin return has_metavalue(number(arg)); end;
  -- #for name in to_x01 to_x01z to_ux01
  function {name} (arg : {type}) return {type} is
  begin return {type}(placed({name}(bits_of(number(arg))), arg'low)); end;
  -- #end
  function to_slv (arg : {type}) return std_logic_vector is
  begin return to_sulv(arg); end;

  function to_sulv (arg : {type}) return std_ulogic_vector is
  begin
    if arg'length = 0 then return std_ulogic_vector(no_bits); end if;
    return std_ulogic_vector(bits_of(number(arg)));
  end;

  function to_{k}fixed (arg : std_ulogic_vector; left_index : integer; right_index : integer) return {type} is
  begin return {type}(reshaped(arg, left_index, right_index, "TO_{K}FIXED")); end;
  function to_{k}fixed (arg : std_ulogic_vector; size_res : {type}) return {type} is
  begin return to_{k}fixed(arg, size_res'high, size_res'low); end;
  function to_{k}fix (arg : std_ulogic_vector; width : natural; fraction : natural) return {type} is
  begin return to_{k}fixed(arg, width - fraction - 1, -fraction); end;
  procedure write (l : inout line; value : in {type}; justified : in side := right; field : in width := 0) is
  begin write(l, bare_image(number(value)), justified, field); end;
  -- #for r in o h
  procedure {r}write (l : inout line; value : in {type}; justified : in side := right; field : in width := 0) is
  begin write(l, to_{r}string(value), justified, field); end;
  -- #end
  -- #for r text bits in "" bstring 1, o ostring 3, h hstring 4
  function to_{r}string (value : {type}) return string is
  begin return image(number(value), {is_signed}, {bits}); end;
  function from_{r}string ({text} : string; left_index : integer; right_index : integer) return {type} is
  begin return {type}(parse({text}, left_index, right_index, {is_signed}, {bits}, "FROM_{R}STRING")); end;
  function from_{r}string ({text} : string; size_res : {type}) return {type} is
  begin return {type}(parse({text}, size_res'high, size_res'low, {is_signed}, {bits}, "FROM_{R}STRING")); end;
  function from_{r}string ({text} : string) return {type} is
  begin return {type}(parse({text}, {is_signed}, {bits}, "FROM_{R}STRING")); end;
  -- #end
-- #end

  -- #for r bits in "" 1, o 3, h 4
  procedure {r}read (l : inout line; value : out u_ufixed) is
  begin scan(l, value, false, {bits}, "{R}READ"); end;
  procedure {r}read (l : inout line; value : out u_ufixed; good : out boolean) is
  begin scan(l, value, false, {bits}, good); end;

  procedure {r}read (l : inout line; value : out u_sfixed) is
    variable bits : number(value'range);
  begin
    scan(l, bits, true, {bits}, "{R}READ");
    value := u_sfixed(bits);
  end;

  procedure {r}read (l : inout line; value : out u_sfixed; good : out boolean) is
    variable bits : number(value'range);
  begin
    scan(l, bits, true, {bits}, good);
    value := u_sfixed(bits);
  end;

  -- #end
end package body;
