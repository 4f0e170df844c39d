-- # The package std_logic_unsigned or std_logic_signed, as `kind` says.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
package std_logic_{kind} is
  -- #let vector = std_logic_vector
  -- #for op in + -
  -- #for left right in {vector} {vector}, {vector} integer, integer {vector}, {vector} std_logic, std_logic {vector}
  function "{op}" (l : {left}; r : {right}) return {vector};
  -- #end
  -- #end
  -- #for op in {unary}
  function "{op}" (l : {vector}) return {vector};
  -- #end
  function "*" (l : {vector}; r : {vector}) return {vector};
  -- #for op in < <= > >= = /=
  function "{op}" (l : {vector}; r : {vector}) return boolean;
  function "{op}" (l : {vector}; r : integer) return boolean;
  function "{op}" (l : integer; r : {vector}) return boolean;
  -- #end
  function shl (arg : {vector}; count : {vector}) return {vector};
  function shr (arg : {vector}; count : {vector}) return {vector};
  function conv_integer (arg : {vector}) return integer;
end package;
