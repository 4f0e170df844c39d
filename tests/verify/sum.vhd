library ieee;
use ieee.numeric_std.all;

entity sum is
  generic (width : positive := 32);
  port (a, b : in unsigned(width - 1 downto 0); y : out unsigned(width - 1 downto 0));
end entity;

architecture rtl of sum is
begin
  y <= a + b;
end architecture;
