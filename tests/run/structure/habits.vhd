-- Habits that the LRM forbids are accepted with a warning and no flag.
-- ghdl: refuses them
-- stderr: warning
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
use ieee.std_logic_unsigned.all;
use std.textio.all;

entity tb is
end;

architecture bench of tb is
  shared variable count : integer := 0;
  signal v              : std_logic_vector(3 downto 0) := "1110";
  file log              : text is out "log.txt";
begin
  process
  begin
    v <= v + 3;
    count := count + 1;
    wait for 10ns;
    assert now = 10 ns and v = 1 and conv_integer(v) = count;
    report "done";
    wait;
  end process;
end;
