use std.textio.all;
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.fixed_float_types.all;
package fixed_generic_pkg is
  generic (
    fixed_round_style : fixed_round_style_type := fixed_round;
    fixed_overflow_style : fixed_overflow_style_type := fixed_saturate;
    fixed_guard_bits : natural := 3;
    no_warning : boolean := false);
  -- The standard fixes this value. It is about the standard's text, not this file.
  constant copyrightnotice : string := "Copyright IEEE P1076 WG. Licensed Apache 2.0";
  type unresolved_ufixed is array (integer range <>) of std_ulogic;
  alias u_ufixed is unresolved_ufixed;
  subtype ufixed is (resolved) unresolved_ufixed;
  type unresolved_sfixed is array (integer range <>) of std_ulogic;
  alias u_sfixed is unresolved_sfixed;
  subtype sfixed is (resolved) unresolved_sfixed;
  -- #let overflow = overflow_style : fixed_overflow_style_type := fixed_overflow_style
  -- #let round = round_style : fixed_round_style_type := fixed_round_style
  -- #let guard = guard_bits : natural := fixed_guard_bits
  function "abs" (arg : u_sfixed) return u_sfixed;
  function "-" (arg : u_sfixed) return u_sfixed;
  function is_negative (arg : u_sfixed) return boolean;
  function to_sfixed (arg : u_ufixed) return u_sfixed;
-- #for k vector int in u unsigned natural, s signed integer
  -- #let type = u_{k}fixed
  -- #include common/fixed_and_float.vhd
  function divide (l, r : {type}; {round}; {guard}) return {type};
  function reciprocal (arg : {type}; {round}; {guard}) return {type};
  function remainder (l, r : {type}; {round}; {guard}) return {type};
  -- #if {k} = u
  function modulo (l, r : u_ufixed; {round}; {guard}) return u_ufixed;
  -- #else
  function modulo (l, r : u_sfixed; {overflow}; {round}; {guard}) return u_sfixed;
  -- #end
  procedure add_carry (l, r : in {type}; c_in : in std_ulogic; result : out {type}; c_out : out std_ulogic);
  function scalb (y : {type}; n : integer) return {type};
  function scalb (y : {type}; n : u_signed) return {type};
  -- #for op in sll srl rol ror sla sra
  function "{op}" (arg : {type}; count : integer) return {type};
  -- #end
  function shift_left (arg : {type}; count : natural) return {type};
  function shift_right (arg : {type}; count : natural) return {type};
  function resize (arg : {type}; left_index : integer; right_index : integer; {overflow}; {round}) return {type};
  function resize (arg : {type}; size_res : {type}; {overflow}; {round}) return {type};
  function to_{k}fixed (arg : {int}; left_index : integer; right_index : integer := 0; {overflow};
    {round}) return {type};
  function to_{k}fixed (arg : {int}; size_res : {type}; {overflow}; {round}) return {type};
  function to_{k}fixed (arg : real; left_index : integer; right_index : integer; {overflow}; {round};
    {guard}) return {type};
  function to_{k}fixed (arg : real; size_res : {type}; {overflow}; {round}; {guard}) return {type};
  function to_{k}fixed (arg : u_{vector}; left_index : integer; right_index : integer := 0; {overflow};
    {round}) return {type};
  function to_{k}fixed (arg : u_{vector}; size_res : {type}; {overflow}; {round}) return {type};
  function to_{k}fixed (arg : u_{vector}) return {type};
  function to_{vector} (arg : {type}; size : natural; {overflow}; {round}) return u_{vector};
  function to_{vector} (arg : {type}; size_res : u_{vector}; {overflow}; {round}) return u_{vector};
  function to_real (arg : {type}) return real;
  function to_integer (arg : {type}; {overflow}; {round}) return {int};
  -- #for bound in high low
  function {k}fixed_{bound} (left_index, right_index : integer; operation : character := 'X';
    left_index2, right_index2 : integer := 0) return integer;
  function {k}fixed_{bound} (size_res : {type}; operation : character := 'X'; size_res2 : {type}) return integer;
  function {k}fix_{bound} (width, fraction : natural; operation : character := 'X';
    width2, fraction2 : natural := 0) return integer;
  -- #end
  function saturate (left_index : integer; right_index : integer) return {type};
  function saturate (size_res : {type}) return {type};
  function to_01 (s : {type}; xmap : std_ulogic := '0') return {type};
  function to_{k}fixed (arg : std_ulogic_vector; left_index : integer; right_index : integer) return {type};
  function to_{k}fixed (arg : std_ulogic_vector; size_res : {type}) return {type};
  function to_{k}fix (arg : std_ulogic_vector; width : natural; fraction : natural) return {type};
  -- #for r text in "" bstring, o ostring, h hstring
  function from_{r}string ({text} : string; left_index : integer; right_index : integer) return {type};
  function from_{r}string ({text} : string; size_res : {type}) return {type};
  function from_{r}string ({text} : string) return {type};
  -- #end
  -- #for r radix in "" b, "" binary_, o octal_, h hex_
  alias from_{radix}string is from_{r}string [string, integer, integer return {type}];
  alias from_{radix}string is from_{r}string [string, {type} return {type}];
  alias from_{radix}string is from_{r}string [string return {type}];
  -- #end
-- #end
end package;
