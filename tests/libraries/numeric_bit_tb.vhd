-- standards: 93 2008
library ieee;
-- #let name = numeric_bit
-- #let bits = bit
-- #include common/numeric.vhd
