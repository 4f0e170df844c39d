library ieee;
use ieee.numeric_std.all;
package body numeric_std_unsigned is
  function "+" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) + unsigned(r)); end;
  function "+" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) + r); end;
  function "+" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(l + unsigned(r)); end;
  function "+" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) + r); end;
  function "+" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(l + unsigned(r)); end;
  function "-" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) - unsigned(r)); end;
  function "-" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) - r); end;
  function "-" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(l - unsigned(r)); end;
  function "-" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) - r); end;
  function "-" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(l - unsigned(r)); end;
  function "*" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) * unsigned(r)); end;
  function "*" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) * r); end;
  function "*" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(l * unsigned(r)); end;
  function "/" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) / unsigned(r)); end;
  function "/" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) / r); end;
  function "/" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(l / unsigned(r)); end;
  function "rem" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) rem unsigned(r)); end;
  function "rem" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) rem r); end;
  function "rem" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(l rem unsigned(r)); end;
  function "mod" (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) mod unsigned(r)); end;
  function "mod" (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(l) mod r); end;
  function "mod" (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(l mod unsigned(r)); end;
  function find_leftmost (arg : std_ulogic_vector; y : std_ulogic) return integer is
  begin return find_leftmost(unsigned(arg), y); end;
  function find_rightmost (arg : std_ulogic_vector; y : std_ulogic) return integer is
  begin return find_rightmost(unsigned(arg), y); end;
  function ">" (l, r : std_ulogic_vector) return boolean is
  begin return unsigned(l) > unsigned(r); end;
  function ">" (l : std_ulogic_vector; r : natural) return boolean is
  begin return unsigned(l) > r; end;
  function ">" (l : natural; r : std_ulogic_vector) return boolean is
  begin return l > unsigned(r); end;
  function "<" (l, r : std_ulogic_vector) return boolean is
  begin return unsigned(l) < unsigned(r); end;
  function "<" (l : std_ulogic_vector; r : natural) return boolean is
  begin return unsigned(l) < r; end;
  function "<" (l : natural; r : std_ulogic_vector) return boolean is
  begin return l < unsigned(r); end;
  function "<=" (l, r : std_ulogic_vector) return boolean is
  begin return unsigned(l) <= unsigned(r); end;
  function "<=" (l : std_ulogic_vector; r : natural) return boolean is
  begin return unsigned(l) <= r; end;
  function "<=" (l : natural; r : std_ulogic_vector) return boolean is
  begin return l <= unsigned(r); end;
  function ">=" (l, r : std_ulogic_vector) return boolean is
  begin return unsigned(l) >= unsigned(r); end;
  function ">=" (l : std_ulogic_vector; r : natural) return boolean is
  begin return unsigned(l) >= r; end;
  function ">=" (l : natural; r : std_ulogic_vector) return boolean is
  begin return l >= unsigned(r); end;
  function "=" (l, r : std_ulogic_vector) return boolean is
  begin return unsigned(l) = unsigned(r); end;
  function "=" (l : std_ulogic_vector; r : natural) return boolean is
  begin return unsigned(l) = r; end;
  function "=" (l : natural; r : std_ulogic_vector) return boolean is
  begin return l = unsigned(r); end;
  function "/=" (l, r : std_ulogic_vector) return boolean is
  begin return unsigned(l) /= unsigned(r); end;
  function "/=" (l : std_ulogic_vector; r : natural) return boolean is
  begin return unsigned(l) /= r; end;
  function "/=" (l : natural; r : std_ulogic_vector) return boolean is
  begin return l /= unsigned(r); end;
  function "?>" (l, r : std_ulogic_vector) return std_ulogic is
  begin return unsigned(l) ?> unsigned(r); end;
  function "?>" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin return unsigned(l) ?> r; end;
  function "?>" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin return l ?> unsigned(r); end;
  function "?<" (l, r : std_ulogic_vector) return std_ulogic is
  begin return unsigned(l) ?< unsigned(r); end;
  function "?<" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin return unsigned(l) ?< r; end;
  function "?<" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin return l ?< unsigned(r); end;
  function "?<=" (l, r : std_ulogic_vector) return std_ulogic is
  begin return unsigned(l) ?<= unsigned(r); end;
  function "?<=" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin return unsigned(l) ?<= r; end;
  function "?<=" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin return l ?<= unsigned(r); end;
  function "?>=" (l, r : std_ulogic_vector) return std_ulogic is
  begin return unsigned(l) ?>= unsigned(r); end;
  function "?>=" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin return unsigned(l) ?>= r; end;
  function "?>=" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin return l ?>= unsigned(r); end;
  function "?=" (l, r : std_ulogic_vector) return std_ulogic is
  begin return unsigned(l) ?= unsigned(r); end;
  function "?=" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin return unsigned(l) ?= r; end;
  function "?=" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin return l ?= unsigned(r); end;
  function "?/=" (l, r : std_ulogic_vector) return std_ulogic is
  begin return unsigned(l) ?/= unsigned(r); end;
  function "?/=" (l : std_ulogic_vector; r : natural) return std_ulogic is
  begin return unsigned(l) ?/= r; end;
  function "?/=" (l : natural; r : std_ulogic_vector) return std_ulogic is
  begin return l ?/= unsigned(r); end;
  function minimum (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(minimum(unsigned(l), unsigned(r))); end;
  function minimum (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(minimum(unsigned(l), r)); end;
  function minimum (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(minimum(l, unsigned(r))); end;
  function maximum (l, r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(maximum(unsigned(l), unsigned(r))); end;
  function maximum (l : std_ulogic_vector; r : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(maximum(unsigned(l), r)); end;
  function maximum (l : natural; r : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(maximum(l, unsigned(r))); end;
  function shift_left (arg : std_ulogic_vector; count : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(shift_left(unsigned(arg), count)); end;
  function shift_right (arg : std_ulogic_vector; count : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(shift_right(unsigned(arg), count)); end;
  function rotate_left (arg : std_ulogic_vector; count : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(rotate_left(unsigned(arg), count)); end;
  function rotate_right (arg : std_ulogic_vector; count : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(rotate_right(unsigned(arg), count)); end;
  function "sla" (arg : std_ulogic_vector; count : integer) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(arg) sla count); end;
  function "sra" (arg : std_ulogic_vector; count : integer) return std_ulogic_vector is
  begin return std_ulogic_vector(unsigned(arg) sra count); end;
  function resize (arg : std_ulogic_vector; new_size : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(resize(unsigned(arg), new_size)); end;
  function resize (arg, size_res : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(resize(unsigned(arg), size_res'length)); end;
  function to_integer (arg : std_ulogic_vector) return natural is
  begin return to_integer(unsigned(arg)); end;
  function to_stdlogicvector (arg, size : natural) return std_logic_vector is
  begin return std_logic_vector(to_unsigned(arg, size)); end;
  function to_stdlogicvector (arg : natural; size_res : std_ulogic_vector) return std_logic_vector is
  begin return std_logic_vector(to_unsigned(arg, size_res'length)); end;
  function to_stdulogicvector (arg, size : natural) return std_ulogic_vector is
  begin return std_ulogic_vector(to_unsigned(arg, size)); end;
  function to_stdulogicvector (arg : natural; size_res : std_ulogic_vector) return std_ulogic_vector is
  begin return std_ulogic_vector(to_unsigned(arg, size_res'length)); end;
end package body;
