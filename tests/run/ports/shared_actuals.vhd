-- One signal on several ports, a port fed back to its own instance, and outputs left open.
-- options: --stop-time 20ns
-- ghdl: reads the net through an out port; nvc agrees with this bench
library ieee;
use ieee.std_logic_1164.all;

entity stage is
  port (a, b : in std_logic_vector(3 downto 0); y, spare : out std_logic_vector(3 downto 0) := "0001";
        pad : inout std_logic_vector(1 downto 0) := "ZZ"; own : out std_logic := 'L'; echo : out std_logic);
end;

architecture rtl of stage is
begin
  y <= (a(2 downto 0) & a(3)) or b after 2 ns;
  spare <= a;
  pad(0) <= '1';
  own <= 'H';
  echo <= own;
end;

library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal ring      : std_logic_vector(3 downto 0);
  signal pads      : std_logic_vector(0 to 2) := "ZZZ";
  signal wire, one : std_logic;
begin
  dut : entity work.stage port map (ring, "0000", ring, open, pads(0 to 1), wire, one);
  twin : entity work.stage port map (a => ring, b => ring, pad => pads(1 to 2));
  pads(0) <= 'L';
  wire <= '0';

  process
  begin
    assert ring = "0001";
    wait for 5 ns;
    assert ring = "0100" and pads = "L11";
    assert wire = '0' and one = 'H' report "an out port reads what it drives, not the net";
    report "done";
    wait;
  end process;
end;
