library ieee;
use ieee.numeric_bit.all;
package body numeric_bit_unsigned is
  -- #let element = bit
  -- #let shifts = sll srl rol ror sla sra
  -- #let conversions = bit_vector to_bitvector
  -- #include common/numeric_unsigned_body.vhd
end package body;
