-- # Reading and writing a vector `type` in binary, octal and hexadecimal.
  -- #for r in "" o h
  procedure {r}read (l : inout line; value : out {type}; good : out boolean);
  procedure {r}read (l : inout line; value : out {type});
  procedure {r}write (l : inout line; value : in {type}; justified : in side := right; field : in width := 0);
  -- #end
  function to_ostring (value : {type}) return string;
  function to_hstring (value : {type}) return string;
  -- #for r radix in "" b, "" binary_, o octal_, h hex_
  alias to_{radix}string is to_{r}string [{type} return string];
  alias {radix}read is {r}read [line, {type}, boolean];
  alias {radix}read is {r}read [line, {type}];
  alias {radix}write is {r}write [line, {type}, side, width];
  -- #end
