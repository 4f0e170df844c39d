-- # The body of common/synopsys.vhd, by way of std_logic_arith's type `kind`.
package body std_logic_{kind} is
  -- #let vector = std_logic_vector
  -- #for op in + - *
  function "{op}" (l : {vector}; r : {vector}) return {vector} is
  begin return {kind}(l) {op} {kind}(r); end;

  -- #end
  -- #for op scalar in + integer, + std_logic, - integer, - std_logic
  function "{op}" (l : {vector}; r : {scalar}) return {vector} is
    constant result : {vector}(l'range) := {kind}(l) {op} r;
  begin return result; end;

  function "{op}" (l : {scalar}; r : {vector}) return {vector} is
    constant result : {vector}(r'range) := l {op} {kind}(r);
  begin return result; end;

  -- #end
  -- #for op in {unary}
  function "{op}" (l : {vector}) return {vector} is
    constant result : {vector}(l'range) := {op} {kind}(l);
  begin return result; end;

  -- #end
  -- #for op in < <= > >= = /=
  function "{op}" (l : {vector}; r : {vector}) return boolean is
  begin return {kind}(l) {op} {kind}(r); end;
  function "{op}" (l : {vector}; r : integer) return boolean is
  begin return {kind}(l) {op} r; end;
  function "{op}" (l : integer; r : {vector}) return boolean is
  begin return l {op} {kind}(r); end;
  -- #end
  -- #for name in shl shr
  function {name} (arg : {vector}; count : {vector}) return {vector} is
  begin return {vector}({name}({kind}(arg), unsigned(count))); end;
  -- #end
  function conv_integer (arg : {vector}) return integer is
  begin return conv_integer({kind}(arg)); end;
end package body;
