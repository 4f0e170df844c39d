-- A force overrides the driving or the effective value from the next delta until its release.
-- options: --std 2008
-- ghdl: crashes. The expected values follow LRM 2008 14.7.3; nvc lets the force on `a` leak outward
library ieee;
use ieee.std_logic_1164.all;

entity cell is
  port (a : in integer; y : out integer := 0; seen : out integer := 0);
end entity;

architecture test of cell is
begin
  y <= 10 * a;
  seen <= a;

  process
  begin
    wait for 20 ns;
    a <= force 7;
    wait for 5 ns;
    a <= release;
    y <= force 99;
    wait for 5 ns;
    y <= release;
    wait;
  end process;
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity tb is
end entity;

architecture test of tb is
  signal a, y, seen : integer := 1;
  signal v, w : std_logic_vector(3 downto 0);

  procedure stick (signal s : inout std_logic_vector) is
  begin
    s <= force (s'range => 'H');
  end procedure;
begin
  one : entity work.cell port map (a, y, seen);
  v <= "0000", "1111" after 4 ns;

  process
  begin
    wait for 1 ns;
    v(2 downto 1) <= force "ZX";
    assert v = "0000";
    wait for 0 ns;
    assert v = "0ZX0" and v'event;
    wait for 5 ns;
    assert v = "1ZX1";
    v(2) <= release;
    wait for 0 ns;
    assert v = "11X1";
    v <= release;
    wait for 15 ns;
    -- The force on the input port stays inside the instance.
    assert v = "1111" and a = 1 and seen = 7 and y = 70;
    a <= 2;
    wait for 5 ns;
    assert seen = 2 and y = 99;
    wait for 5 ns;
    assert y = 20;
    stick(w);
    wait for 0 ns;
    assert w = "HHHH";
    report "done";
    wait;
  end process;
end architecture;
