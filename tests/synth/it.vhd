library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity it is
  port (
    clk, reset : in  std_logic;
    op         : in  std_logic_vector(2 downto 0);
    a, b       : in  unsigned(5 downto 0);
    y          : out unsigned(7 downto 0));
end;
