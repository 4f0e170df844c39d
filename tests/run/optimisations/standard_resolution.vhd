-- The kernel resolves std_logic itself, but calls any other function of std_logic_1164.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  alias wired_and is "and" [std_ulogic_vector return std_ulogic];
  signal wired : wired_and std_ulogic;
  signal plain : std_logic;
begin
  wired <= '0';
  wired <= '1';
  plain <= '0';
  plain <= '1';

  process
  begin
    wait for 1 ns;
    assert wired = '0' and plain = 'X';
    report "done";
    wait;
  end process;
end;
