-- An expression as an actual costs one delta, and an out port reads its own driving value.
library ieee;
use ieee.std_logic_1164.all;

entity cell is
  port (i : in std_logic; o : out std_logic; own : out std_logic);
end;

architecture rtl of cell is
begin
  o <= i;
  own <= o;
end;

library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal a, b, o, own : std_logic := '0';
begin
  dut : entity work.cell port map (i => a and not b, o => o, own => own);

  process
  begin
    wait for 1 ns;
    a <= '1';
    wait for 0 ns;
    wait for 0 ns;
    assert o = '0';
    wait for 0 ns;
    assert o = '1' and own = '0';
    wait for 0 ns;
    assert own = '1';
    report "done";
    wait;
  end process;
end;
