-- Ports add no delta. A buffer reads its own driving value, and an inout that of the whole net.
-- options: --std 93
library ieee;
use ieee.std_logic_1164.all;

entity cell is
  port (i : in integer; o : out integer; b : buffer integer := 0; io : inout std_logic; seen : out std_logic);
end;

architecture rtl of cell is
begin
  o <= i + 1;
  io <= 'H';
  seen <= io;

  process (i)
  begin
    b <= b + i;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;

entity shell is
  port (i : in integer; o : out integer; b : buffer integer := 0; io : inout std_logic; seen : out std_logic);
end;

architecture rtl of shell is
begin
  inner : entity work.cell port map (i, o, b, io, seen);
end;

library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal i, o, b  : integer := 0;
  signal io, seen : std_logic;
begin
  dut : entity work.shell port map (i, o, seen => seen, io => io, b => b);

  process
  begin
    io <= 'Z';
    wait for 1 ns;
    assert o = 1 and seen = 'H';
    i <= 5;
    io <= '0';
    wait for 0 ns;
    assert o = 1;
    wait for 0 ns;
    assert o = 6 and o'event and b = 5 and seen = '0';
    i <= 2;
    wait for 1 ns;
    assert b = 7;
    report "done";
    wait;
  end process;
end;
