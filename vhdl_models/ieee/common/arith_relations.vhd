-- # The relations of std_logic_arith between `left` and `right`, compared in `size` bits.
  -- #for op x y tie in < l r false, <= l r true, > r l false, >= r l true
  function "{op}" (l : {left}; r : {right}) return boolean is
    constant size : integer := {size};
  begin return below(conv_std_logic_vector({x}, size), conv_std_logic_vector({y}, size), {is_signed}, {tie}); end;

  -- #end
  -- #for op in = /=
  function "{op}" (l : {left}; r : {right}) return boolean is
    constant size : integer := {size};
  begin return conv_std_logic_vector(l, size) {op} conv_std_logic_vector(r, size); end;

  -- #end
