-- # What numeric_std_unsigned and numeric_bit_unsigned both declare, on vectors of `element`.
  -- #let vector = {element}_vector
  -- #for op in + -
  function "{op}" (l : {vector}; r : {element}) return {vector};
  function "{op}" (l : {element}; r : {vector}) return {vector};
  -- #end
  -- #for left right in {vector} {vector}, {vector} natural, natural {vector}
  -- #for name in "+" "-" "*" "/" "rem" "mod" minimum maximum
  function {name} (l : {left}; r : {right}) return {vector};
  -- #end
  -- #for op in > < <= >= = /=
  function "{op}" (l : {left}; r : {right}) return boolean;
  function "?{op}" (l : {left}; r : {right}) return {element};
  -- #end
  -- #end
  function find_leftmost (arg : {vector}; y : {element}) return integer;
  function find_rightmost (arg : {vector}; y : {element}) return integer;
  -- #for name in shift_left shift_right rotate_left rotate_right
  function {name} (arg : {vector}; count : natural) return {vector};
  -- #end
  -- #for op in {shifts}
  function "{op}" (arg : {vector}; count : integer) return {vector};
  -- #end
  function resize (arg : {vector}; new_size : natural) return {vector};
  function resize (arg, size_res : {vector}) return {vector};
  function to_integer (arg : {vector}) return natural;
  -- #for result name short in {conversions}
  function {name} (arg, size : natural) return {result};
  function {name} (arg : natural; size_res : {vector}) return {result};
  -- #for size in natural {vector}
  alias to_{result} is {name} [natural, {size} return {result}];
  alias {short} is {name} [natural, {size} return {result}];
  -- #end
  -- #end
