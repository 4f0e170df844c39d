library ieee;
use ieee.std_logic_1164.all;
package numeric_std_unsigned is
  -- The standard fixes this value. It is about the standard's text, not this file.
  constant copyrightnotice : string := "Copyright IEEE P1076 WG. Licensed Apache 2.0";
  -- #let element = std_ulogic
  -- #let shifts = sla sra
  -- #let conversions = std_logic_vector to_stdlogicvector to_slv, std_ulogic_vector to_stdulogicvector to_sulv
  -- #include common/numeric_unsigned.vhd
end package;
