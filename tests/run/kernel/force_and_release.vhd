-- A forced value hides the drivers, which go on underneath (LRM 2008 10.5.2.1).
-- ghdl: crashes; nvc agrees with this bench
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal count : natural;
  signal word  : std_logic_vector(3 downto 0) := "0000";
  signal copy  : natural;
begin
  count <= 1 after 1 ns, 2 after 3 ns, 3 after 7 ns;
  word <= "0110" after 3 ns;
  copy <= count;

  process
  begin
    wait for 2 ns;
    count <= force 50;
    word <= force "ZZ11";
    assert count = 1;
    wait for 2 ns;
    assert count = 50 and copy = 50 and word = "ZZ11";
    count <= release;
    word <= release;
    wait for 1 ns;
    assert count = 2 and copy = 2 and word = "0110";
    wait on count;
    assert count = 3;
    report "done";
    wait;
  end process;
end;
