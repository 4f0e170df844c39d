-- # What numeric_std and numeric_bit both declare, on vectors of `element`.
  function "abs" (arg : signed) return signed;
  function "-" (arg : signed) return signed;
-- #for kind int in unsigned natural, signed integer
  -- #for op in + - * / rem mod
  function "{op}" (l, r : {kind}) return {kind};
  function "{op}" (l : {kind}; r : {int}) return {kind};
  function "{op}" (l : {int}; r : {kind}) return {kind};
  -- #end
  -- #for op in > < <= >= = /=
  function "{op}" (l, r : {kind}) return boolean;
  function "{op}" (l : {kind}; r : {int}) return boolean;
  function "{op}" (l : {int}; r : {kind}) return boolean;
  -- #end
  -- #for name in shift_left shift_right rotate_left rotate_right
  function {name} (arg : {kind}; count : natural) return {kind};
  -- #end
  -- #for op in sll srl rol ror
  function "{op}" (arg : {kind}; count : integer) return {kind};
  -- #end
  function resize (arg : {kind}; new_size : natural) return {kind};
  function to_integer (arg : {kind}) return {int};
  function to_{kind} (arg : {int}; size : natural) return {kind};
  function "not" (l : {kind}) return {kind};
  -- #for op in and nand or nor xor xnor
  function "{op}" (l, r : {kind}) return {kind};
  -- #end
-- #if 2008
  -- #for op in + -
  function "{op}" (l : {kind}; r : {element}) return {kind};
  function "{op}" (l : {element}; r : {kind}) return {kind};
  -- #end
  function find_leftmost (arg : {kind}; y : {element}) return integer;
  function find_rightmost (arg : {kind}; y : {element}) return integer;
  -- #for name in minimum maximum
  function {name} (l, r : {kind}) return {kind};
  function {name} (l : {kind}; r : {int}) return {kind};
  function {name} (l : {int}; r : {kind}) return {kind};
  -- #end
  -- #for op in ?> ?< ?<= ?>= ?= ?/=
  function "{op}" (l, r : {kind}) return {element};
  function "{op}" (l : {kind}; r : {int}) return {element};
  function "{op}" (l : {int}; r : {kind}) return {element};
  -- #end
  function "sla" (arg : {kind}; count : integer) return {kind};
  function "sra" (arg : {kind}; count : integer) return {kind};
  function resize (arg, size_res : {kind}) return {kind};
  function to_{kind} (arg : {int}; size_res : {kind}) return {kind};
  -- #let type = {kind}
  -- #include text_io.vhd
-- #end
-- #end
