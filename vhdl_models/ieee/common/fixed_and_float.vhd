-- # What ufixed, sfixed and float all declare, for `type`, whose integer operands are of the subtype `int`.
  -- #for left right in {type} {type}, {type} real, real {type}, {type} {int}, {int} {type}
  -- #for name in "+" "-" "*" "/" "rem" "mod" maximum minimum
  function {name} (l : {left}; r : {right}) return {type};
  -- #end
  -- #for op in = /= < <= > >=
  function "{op}" (l : {left}; r : {right}) return boolean;
  function "?{op}" (l : {left}; r : {right}) return std_ulogic;
  -- #end
  -- #end
  function std_match (l, r : {type}) return boolean;
  function find_leftmost (arg : {type}; y : std_ulogic) return integer;
  function find_rightmost (arg : {type}; y : std_ulogic) return integer;
  function "not" (l : {type}) return {type};
  -- #for op in and or nand nor xor xnor
  function "{op}" (l, r : {type}) return {type};
  function "{op}" (l : std_ulogic; r : {type}) return {type};
  function "{op}" (l : {type}; r : std_ulogic) return {type};
  function "{op}" (l : {type}) return std_ulogic;
  -- #end
  function is_x (arg : {type}) return boolean;
  -- #for name in to_x01 to_x01z to_ux01
  function {name} (arg : {type}) return {type};
  -- #end
  -- #for name logic in to_slv logic, to_sulv ulogic
  function {name} (arg : {type}) return std_{logic}_vector;
  alias to_std{logic}vector is {name} [{type} return std_{logic}_vector];
  alias to_std_{logic}_vector is {name} [{type} return std_{logic}_vector];
  -- #end
  function to_string (value : {type}) return string;
  -- #include text_io.vhd
