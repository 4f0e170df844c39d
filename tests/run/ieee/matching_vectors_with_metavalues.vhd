-- `?=` on arrays is the `and` of the elements' results (LRM 2008 9.2.3), so one mismatch outweighs U and X.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end entity;

architecture test of tb is
  signal a : std_ulogic_vector(2 downto 0) := "011";
begin
  process
  begin
    assert (a ?= "1X1") = '0' and (a ?= "1U1") = '0' and (a ?/= "1X1") = '1';
    assert (a ?= "0X1") = 'X' and (a ?= "0XU") = 'U' and (a ?= "L-H") = '1';
    report "done";
    wait;
  end process;
end architecture;
