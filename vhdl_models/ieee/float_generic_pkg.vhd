use std.textio.all;
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.fixed_float_types.all;
package float_generic_pkg is
  generic (
    float_exponent_width : natural := 8;
    float_fraction_width : natural := 23;
    float_round_style : round_type := round_nearest;
    float_denormalize : boolean := true;
    float_check_error : boolean := true;
    float_guard_bits : natural := 3;
    no_warning : boolean := false;
    package fixed_pkg is new ieee.fixed_generic_pkg generic map (<>));
  -- The standard fixes this value. It is about the standard's text, not this file.
  constant copyrightnotice : string := "Copyright IEEE P1076 WG. Licensed Apache 2.0";
  use fixed_pkg.all;
  type unresolved_float is array (integer range <>) of std_ulogic;
  alias u_float is unresolved_float;
  subtype float is (resolved) unresolved_float;
  subtype unresolved_float32 is unresolved_float(8 downto -23);
  alias u_float32 is unresolved_float32;
  subtype float32 is float(8 downto -23);
  subtype unresolved_float64 is unresolved_float(11 downto -52);
  alias u_float64 is unresolved_float64;
  subtype float64 is float(11 downto -52);
  subtype unresolved_float128 is unresolved_float(15 downto -112);
  alias u_float128 is unresolved_float128;
  subtype float128 is float(15 downto -112);
  type valid_fpstate is (
    nan, quiet_nan, neg_inf, neg_normal, neg_denormal, neg_zero, pos_zero, pos_denormal, pos_normal, pos_inf, isx);
  constant fphdlsynth_or_real : boolean;
  -- #include common/float_parameters.vhd
  -- #let type = u_float
  -- #let int = integer
  -- #include common/fixed_and_float.vhd
  function classfp (x : u_float; {check}) return valid_fpstate;
  function "abs" (arg : u_float) return u_float;
  function "-" (arg : u_float) return u_float;
  -- #for name in add subtract multiply divide remainder modulo dividebyp2
  function {name} (l, r : u_float; {round}; {guard}; {check}; {denormalize}) return u_float;
  -- #end
  function reciprocal (arg : u_float; {round}; {guard}; {check}; {denormalize}) return u_float;
  function mac (l, r, c : u_float; {round}; {guard}; {check}; {denormalize}) return u_float;
  function sqrt (arg : u_float; {round}; {guard}; {check}; {denormalize}) return u_float;
  function is_negative (arg : u_float) return boolean;
  -- #for name in eq ne lt gt le ge
  function {name} (l, r : u_float; {check}; {denormalize}) return boolean;
  -- #end
  function resize (arg : u_float; {widths}; {round}; {check}; {denormalize_in}; {denormalize}) return u_float;
  function resize (arg : u_float; size_res : u_float; {round}; {check}; {denormalize_in}; {denormalize}) return u_float;
  -- #for bits in 32 64 128
  function to_float{bits} (arg : u_float; {round}; {check}; {denormalize_in}; {denormalize}) return u_float{bits};
  -- #end
  function to_float (arg : std_ulogic_vector; {widths}) return u_float;
  function to_float (arg : std_ulogic_vector; size_res : u_float) return u_float;
  -- #for kind in integer u_unsigned u_signed
  function to_float (arg : {kind}; {widths}; {round}) return u_float;
  function to_float (arg : {kind}; size_res : u_float; {round}) return u_float;
  -- #end
  -- #for kind in real u_ufixed u_sfixed
  function to_float (arg : {kind}; {widths}; {round}; {denormalize}) return u_float;
  function to_float (arg : {kind}; size_res : u_float; {round}; {denormalize}) return u_float;
  -- #end
  -- #for kind in unsigned signed
  function to_{kind} (arg : u_float; size : natural; {round}; {check}) return u_{kind};
  function to_{kind} (arg : u_float; size_res : u_{kind}; {round}; {check}) return u_{kind};
  -- #end
  -- #for kind in ufixed sfixed
  function to_{kind} (arg : u_float; left_index : integer; right_index : integer; {fixed_styles}; {check};
    {denormalize}) return u_{kind};
  function to_{kind} (arg : u_float; size_res : u_{kind}; {fixed_styles}; {check}; {denormalize}) return u_{kind};
  -- #end
  function to_real (arg : u_float; {check}; {denormalize}) return real;
  function to_integer (arg : u_float; {round}; {check}) return integer;
  function realtobits (arg : real) return std_ulogic_vector;
  function bitstoreal (arg : std_ulogic_vector) return real;
  function to_01 (arg : u_float; xmap : std_logic := '0') return u_float;
  -- #for kind in u_unsigned u_ufixed
  procedure break_number (arg : in u_float; denormalize : in boolean := float_denormalize;
    check_error : in boolean := float_check_error; fract : out {kind}; expon : out u_signed; sign : out std_ulogic);
  function normalize (fract : {kind}; expon : u_signed; sign : std_ulogic; sticky : std_ulogic := '0'; {widths};
    {round}; {denormalize}; n{guard}) return u_float;
  function normalize (fract : {kind}; expon : u_signed; sign : std_ulogic; sticky : std_ulogic := '0';
    size_res : u_float; {round}; {denormalize}; n{guard}) return u_float;
  -- #end
  function copysign (x, y : u_float) return u_float;
  function scalb (y : u_float; n : integer; {round}; {check}; {denormalize}) return u_float;
  function scalb (y : u_float; n : u_signed; {round}; {check}; {denormalize}) return u_float;
  function logb (x : u_float) return integer;
  function logb (x : u_float) return u_signed;
  function nextafter (x, y : u_float; {check}; {denormalize}) return u_float;
  function unordered (x, y : u_float) return boolean;
  function finite (x : u_float) return boolean;
  function isnan (x : u_float) return boolean;
  -- #for name in zerofp neg_zerofp pos_inffp neg_inffp nanfp qnanfp
  function {name} ({widths}) return u_float;
  function {name} (size_res : u_float) return u_float;
  -- #end
  -- #for r text in "" bstring, o ostring, h hstring
  function from_{r}string ({text} : string; {widths}) return u_float;
  function from_{r}string ({text} : string; size_res : u_float) return u_float;
  -- #end
  -- #for r radix in "" b, "" binary_, o octal_, h hex_
  alias from_{radix}string is from_{r}string [string, natural, natural return u_float];
  alias from_{radix}string is from_{r}string [string, u_float return u_float];
  -- #end
end package;
