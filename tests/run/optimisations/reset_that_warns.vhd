-- A reset value that warns does so at every edge of the clock, the idle one too.
-- options: --library-warnings all
-- ghdl: has no such flag
-- stdout: @1 ns: warning
-- stdout: @2 ns: warning
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

entity tb is
end;

architecture bench of tb is
  signal clk : std_logic := '0';
  signal reset : std_logic := '1';
  signal q : unsigned(3 downto 0);
begin
  clk <= '1' after 1 ns, '0' after 2 ns;

  process (clk, reset)
  begin
    if reset = '1' then
      q <= to_unsigned(300, 4);
    elsif rising_edge(clk) then
      q <= q + 1;
    end if;
  end process;

  process begin wait for 3 ns; report "done"; wait; end process;
end;
