-- Inlined library calls keep their checks.
-- status: 1
-- stderr: value -3 is outside 0 to 2147483647
-- stderr: u <= to_unsigned(-n, 8) + 1;
-- stderr: 5 ns
-- absent: went on
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tb is
end;

architecture bench of tb is
  signal u : unsigned(7 downto 0);
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    u <= to_unsigned(-n, 8) + 1;
    report "went on";
    wait;
  end process;
end;
