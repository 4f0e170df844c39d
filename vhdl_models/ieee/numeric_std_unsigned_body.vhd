library ieee;
use ieee.numeric_std.all;
package body numeric_std_unsigned is
  -- #let element = std_ulogic
  -- #let shifts = sla sra
  -- #let conversions = std_logic_vector to_stdlogicvector, std_ulogic_vector to_stdulogicvector
  -- #include common/numeric_unsigned_body.vhd
end package body;
