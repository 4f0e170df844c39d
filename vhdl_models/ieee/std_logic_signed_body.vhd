package body std_logic_signed is
  function "+" (l : std_logic_vector; r : std_logic_vector) return std_logic_vector is
  begin return signed(l) + signed(r); end;

  function "+" (l : std_logic_vector; r : integer) return std_logic_vector is
    constant result : std_logic_vector(l'range) := signed(l) + r;
  begin return result; end;

  function "+" (l : integer; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l + signed(r);
  begin return result; end;

  function "+" (l : std_logic_vector; r : std_logic) return std_logic_vector is
    constant result : std_logic_vector(l'range) := signed(l) + r;
  begin return result; end;

  function "+" (l : std_logic; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l + signed(r);
  begin return result; end;

  function "-" (l : std_logic_vector; r : std_logic_vector) return std_logic_vector is
  begin return signed(l) - signed(r); end;

  function "-" (l : std_logic_vector; r : integer) return std_logic_vector is
    constant result : std_logic_vector(l'range) := signed(l) - r;
  begin return result; end;

  function "-" (l : integer; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l - signed(r);
  begin return result; end;

  function "-" (l : std_logic_vector; r : std_logic) return std_logic_vector is
    constant result : std_logic_vector(l'range) := signed(l) - r;
  begin return result; end;

  function "-" (l : std_logic; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l - signed(r);
  begin return result; end;

  function "+" (l : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(l'range) := +signed(l);
  begin return result; end;

  function "-" (l : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(l'range) := -signed(l);
  begin return result; end;

  function "abs" (l : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(l'range) := abs signed(l);
  begin return result; end;

  function "*" (l : std_logic_vector; r : std_logic_vector) return std_logic_vector is
  begin return signed(l) * signed(r); end;
  function "<" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return signed(l) < signed(r); end;
  function "<" (l : std_logic_vector; r : integer) return boolean is
  begin return signed(l) < r; end;
  function "<" (l : integer; r : std_logic_vector) return boolean is
  begin return l < signed(r); end;
  function "<=" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return signed(l) <= signed(r); end;
  function "<=" (l : std_logic_vector; r : integer) return boolean is
  begin return signed(l) <= r; end;
  function "<=" (l : integer; r : std_logic_vector) return boolean is
  begin return l <= signed(r); end;
  function ">" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return signed(l) > signed(r); end;
  function ">" (l : std_logic_vector; r : integer) return boolean is
  begin return signed(l) > r; end;
  function ">" (l : integer; r : std_logic_vector) return boolean is
  begin return l > signed(r); end;
  function ">=" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return signed(l) >= signed(r); end;
  function ">=" (l : std_logic_vector; r : integer) return boolean is
  begin return signed(l) >= r; end;
  function ">=" (l : integer; r : std_logic_vector) return boolean is
  begin return l >= signed(r); end;
  function "=" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return signed(l) = signed(r); end;
  function "=" (l : std_logic_vector; r : integer) return boolean is
  begin return signed(l) = r; end;
  function "=" (l : integer; r : std_logic_vector) return boolean is
  begin return l = signed(r); end;
  function "/=" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return signed(l) /= signed(r); end;
  function "/=" (l : std_logic_vector; r : integer) return boolean is
  begin return signed(l) /= r; end;
  function "/=" (l : integer; r : std_logic_vector) return boolean is
  begin return l /= signed(r); end;
  function shl (arg : std_logic_vector; count : std_logic_vector) return std_logic_vector is
  begin return std_logic_vector(shl(signed(arg), unsigned(count))); end;
  function shr (arg : std_logic_vector; count : std_logic_vector) return std_logic_vector is
  begin return std_logic_vector(shr(signed(arg), unsigned(count))); end;
  function conv_integer (arg : std_logic_vector) return integer is
  begin return conv_integer(signed(arg)); end;
end package body;
