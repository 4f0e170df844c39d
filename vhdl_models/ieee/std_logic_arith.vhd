library ieee;
use ieee.std_logic_1164.all;
package std_logic_arith is
  type unsigned is array (natural range <>) of std_logic;
  type signed is array (natural range <>) of std_logic;
  subtype small_int is integer range 0 to 1;
  -- #for result in std_logic_vector unsigned signed
  -- #for kind in integer unsigned signed std_ulogic
  function conv_{result} (arg : {kind}; size : integer) return {result};
  -- #end
  -- #end
  function conv_integer (arg : integer) return integer;
  function conv_integer (arg : unsigned) return integer;
  function conv_integer (arg : signed) return integer;
  function conv_integer (arg : std_ulogic) return small_int;
  function ext (arg : std_logic_vector; size : integer) return std_logic_vector;
  function sxt (arg : std_logic_vector; size : integer) return std_logic_vector;
  -- #let mixed = unsigned signed signed, signed unsigned signed
  -- #for left right result in unsigned unsigned unsigned, signed signed signed, {mixed}
  -- #for op in + - *
  function "{op}" (l : {left}; r : {right}) return std_logic_vector;
  function "{op}" (l : {left}; r : {right}) return {result};
  -- #end
  -- #for op in < <= > >= = /=
  function "{op}" (l : {left}; r : {right}) return boolean;
  -- #end
  -- #end
  -- #for kind in unsigned signed
  -- #for op scalar in + integer, + std_ulogic, - integer, - std_ulogic
  -- #for result in std_logic_vector {kind}
  function "{op}" (l : {kind}; r : {scalar}) return {result};
  function "{op}" (l : {scalar}; r : {kind}) return {result};
  -- #end
  -- #end
  -- #for op in < <= > >= = /=
  function "{op}" (l : {kind}; r : integer) return boolean;
  function "{op}" (l : integer; r : {kind}) return boolean;
  -- #end
  function shl (arg : {kind}; count : unsigned) return {kind};
  function shr (arg : {kind}; count : unsigned) return {kind};
  -- #end
  -- #for op kind in + unsigned, + signed, - signed, abs signed
  function "{op}" (l : {kind}) return std_logic_vector;
  function "{op}" (l : {kind}) return {kind};
  -- #end
end package;
