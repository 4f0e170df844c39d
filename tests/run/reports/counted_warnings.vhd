-- A library's warning names the user's line, and is counted rather than repeated.
-- stdout: counted_warnings.vhd:20:12: @0 ns: warning: NUMERIC_STD.TO_INTEGER: metavalue detected, returning 0
-- stdout: counted_warnings.vhd:20:12: @4 ns: warning: NUMERIC_STD.TO_INTEGER: metavalue detected, returning 0 (4 more times)
-- absent: @2 ns
-- ghdl: repeats each warning
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tb is
end entity;

architecture test of tb is
  signal unknown : unsigned(3 downto 0);
begin
  process
    variable n : natural;
  begin
    for i in 1 to 5 loop
      n := to_integer(unknown);
      wait for 1 ns;
    end loop;
    report "done";
    wait;
  end process;
end architecture;
