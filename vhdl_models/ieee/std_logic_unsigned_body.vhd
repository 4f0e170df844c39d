package body std_logic_unsigned is
  function "+" (l : std_logic_vector; r : std_logic_vector) return std_logic_vector is
  begin return unsigned(l) + unsigned(r); end;

  function "+" (l : std_logic_vector; r : integer) return std_logic_vector is
    constant result : std_logic_vector(l'range) := unsigned(l) + r;
  begin return result; end;

  function "+" (l : integer; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l + unsigned(r);
  begin return result; end;

  function "+" (l : std_logic_vector; r : std_logic) return std_logic_vector is
    constant result : std_logic_vector(l'range) := unsigned(l) + r;
  begin return result; end;

  function "+" (l : std_logic; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l + unsigned(r);
  begin return result; end;

  function "-" (l : std_logic_vector; r : std_logic_vector) return std_logic_vector is
  begin return unsigned(l) - unsigned(r); end;

  function "-" (l : std_logic_vector; r : integer) return std_logic_vector is
    constant result : std_logic_vector(l'range) := unsigned(l) - r;
  begin return result; end;

  function "-" (l : integer; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l - unsigned(r);
  begin return result; end;

  function "-" (l : std_logic_vector; r : std_logic) return std_logic_vector is
    constant result : std_logic_vector(l'range) := unsigned(l) - r;
  begin return result; end;

  function "-" (l : std_logic; r : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(r'range) := l - unsigned(r);
  begin return result; end;

  function "+" (l : std_logic_vector) return std_logic_vector is
    constant result : std_logic_vector(l'range) := +unsigned(l);
  begin return result; end;

  function "*" (l : std_logic_vector; r : std_logic_vector) return std_logic_vector is
  begin return unsigned(l) * unsigned(r); end;
  function "<" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return unsigned(l) < unsigned(r); end;
  function "<" (l : std_logic_vector; r : integer) return boolean is
  begin return unsigned(l) < r; end;
  function "<" (l : integer; r : std_logic_vector) return boolean is
  begin return l < unsigned(r); end;
  function "<=" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return unsigned(l) <= unsigned(r); end;
  function "<=" (l : std_logic_vector; r : integer) return boolean is
  begin return unsigned(l) <= r; end;
  function "<=" (l : integer; r : std_logic_vector) return boolean is
  begin return l <= unsigned(r); end;
  function ">" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return unsigned(l) > unsigned(r); end;
  function ">" (l : std_logic_vector; r : integer) return boolean is
  begin return unsigned(l) > r; end;
  function ">" (l : integer; r : std_logic_vector) return boolean is
  begin return l > unsigned(r); end;
  function ">=" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return unsigned(l) >= unsigned(r); end;
  function ">=" (l : std_logic_vector; r : integer) return boolean is
  begin return unsigned(l) >= r; end;
  function ">=" (l : integer; r : std_logic_vector) return boolean is
  begin return l >= unsigned(r); end;
  function "=" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return unsigned(l) = unsigned(r); end;
  function "=" (l : std_logic_vector; r : integer) return boolean is
  begin return unsigned(l) = r; end;
  function "=" (l : integer; r : std_logic_vector) return boolean is
  begin return l = unsigned(r); end;
  function "/=" (l : std_logic_vector; r : std_logic_vector) return boolean is
  begin return unsigned(l) /= unsigned(r); end;
  function "/=" (l : std_logic_vector; r : integer) return boolean is
  begin return unsigned(l) /= r; end;
  function "/=" (l : integer; r : std_logic_vector) return boolean is
  begin return l /= unsigned(r); end;
  function shl (arg : std_logic_vector; count : std_logic_vector) return std_logic_vector is
  begin return std_logic_vector(shl(unsigned(arg), unsigned(count))); end;
  function shr (arg : std_logic_vector; count : std_logic_vector) return std_logic_vector is
  begin return std_logic_vector(shr(unsigned(arg), unsigned(count))); end;
  function conv_integer (arg : std_logic_vector) return integer is
  begin return conv_integer(unsigned(arg)); end;
end package body;
