-- A port shares the memory of its actual only where the two cannot be told apart.
-- ghdl: reads the net through an out port; nvc agrees with this bench
library ieee;
use ieee.std_logic_1164.all;

entity cell is
  port (level : in std_logic; o : out std_logic := 'L'; io : inout std_logic := 'Z'; seen : out std_logic_vector(1 to 2));
end;

architecture rtl of cell is
begin
  o <= level after 2 ns;
  io <= level after 2 ns;
  seen <= o & io;
end;

library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  function wired_or (drivers : std_ulogic_vector) return std_ulogic is
  begin
    return or drivers;
  end;
  signal alone, crowded, lone_bus, crowded_bus, twice, stripped, stripped_bus : std_logic := 'X';
  signal ored, ored_bus : wired_or std_ulogic;
  signal a, b, c, d, e  : std_logic_vector(1 to 2);
begin
  sole : entity work.cell port map ('H', alone, lone_bus, a);
  among : entity work.cell port map ('H', crowded, crowded_bus, b);
  crowded <= '0';
  crowded_bus <= '0';
  both : entity work.cell port map ('H', twice, twice, c);
  twice <= 'L';
  resolved_otherwise : entity work.cell port map ('H', ored, ored_bus, d);
  ored <= '0';
  ored_bus <= '0';
  converted : entity work.cell
    port map (level => 'H', to_x01(o) => stripped, to_x01(io) => to_x01(stripped_bus), seen => e);

  process
  begin
    wait for 1 ns;
    assert alone = 'L' and lone_bus = 'Z' and a = "LZ" and b = "L0" and c = "LL";
    wait for 2 ns;
    assert alone = 'H' and a = "HH";
    assert crowded = '0' and crowded_bus = '0' and b = "H0";
    assert twice = 'W' and c = "HW";
    assert ored = '1' and ored_bus = '1' and d = "H1";
    assert stripped = '1' and stripped_bus = '1' and e = "H1";
    report "done";
    wait;
  end process;
end;
