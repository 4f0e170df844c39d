-- Fuzzed PSL follows the last line, and then an `end;`.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
  generic (two : natural := 2);
end;

architecture test of tb is
  constant wave : std_ulogic_vector := "0100100010011010UL0HX10Z11";
  signal clk, a, b, c, x, pulse : std_ulogic := '0';
  signal n : natural;
  signal v : std_ulogic_vector(2 downto 0);
  default clock is rising_edge(clk);
begin
  process begin
    for i in 0 to 9 loop
      (a, b, c, x) <= std_ulogic_vector'(wave(i), wave(i + 7), wave(i + 2), wave(i + 16));
      n <= i;
      v <= wave(i to i + 2);
      clk <= '0', '1' after 500 ps;
      wait for 1 ns;
    end loop;
    wait;
  end process;
  pulse <= '1' after 2200 ps, '0' after 2300 ps;
