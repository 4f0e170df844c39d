-- standards: 93 2008
library ieee;
use ieee.std_logic_1164.all;
-- #let name = numeric_std
-- #let bits = std_ulogic
-- #include common/numeric.vhd
