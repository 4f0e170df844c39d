-- # The bodies of common/numeric_unsigned.vhd, by way of `unsigned`.
  -- #let vector = {element}_vector
  -- #for op in + -
  function "{op}" (l : {vector}; r : {element}) return {vector} is
  begin return {vector}(unsigned(l) {op} r); end;
  function "{op}" (l : {element}; r : {vector}) return {vector} is
  begin return {vector}(l {op} unsigned(r)); end;
  -- #end
  -- #let mixed = {vector} unsigned(l) natural r, natural l {vector} unsigned(r)
  -- #for left l right r in {vector} unsigned(l) {vector} unsigned(r), {mixed}
  -- #for op in + - * / rem mod
  function "{op}" (l : {left}; r : {right}) return {vector} is
  begin return {vector}({l} {op} {r}); end;
  -- #end
  -- #for op in > < <= >= = /=
  function "{op}" (l : {left}; r : {right}) return boolean is
  begin return {l} {op} {r}; end;
  function "?{op}" (l : {left}; r : {right}) return {element} is
  begin return {l} ?{op} {r}; end;
  -- #end
  -- #for name in minimum maximum
  function {name} (l : {left}; r : {right}) return {vector} is
  begin return {vector}({name}({l}, {r})); end;
  -- #end
  -- #end
  -- #for name in find_leftmost find_rightmost
  function {name} (arg : {vector}; y : {element}) return integer is
  begin return {name}(unsigned(arg), y); end;
  -- #end
  -- #for name in shift_left shift_right rotate_left rotate_right
  function {name} (arg : {vector}; count : natural) return {vector} is
  begin return {vector}({name}(unsigned(arg), count)); end;
  -- #end
  -- #for op in {shifts}
  function "{op}" (arg : {vector}; count : integer) return {vector} is
  begin return {vector}(unsigned(arg) {op} count); end;
  -- #end
  function resize (arg : {vector}; new_size : natural) return {vector} is
  begin return {vector}(resize(unsigned(arg), new_size)); end;
  function resize (arg, size_res : {vector}) return {vector} is
  begin return {vector}(resize(unsigned(arg), size_res'length)); end;
  function to_integer (arg : {vector}) return natural is
  begin return to_integer(unsigned(arg)); end;
  -- #for result name in {conversions}
  function {name} (arg, size : natural) return {result} is
  begin return {result}(to_unsigned(arg, size)); end;
  function {name} (arg : natural; size_res : {vector}) return {result} is
  begin return {result}(to_unsigned(arg, size_res'length)); end;
  -- #end
