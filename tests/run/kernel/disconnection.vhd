-- A disconnection specification delays the null transaction of a guarded assignment (LRM 2008 7.4).
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  subtype pair is std_logic_vector(1 downto 0);
  signal slow, rest : std_logic bus;
  signal wide       : pair bus;
  signal enable     : boolean;
  disconnect slow : std_logic after 5 ns;
  disconnect others : std_logic after 2 ns;
begin
  drive : block (enable)
  begin
    slow <= guarded '1' after 1 ns;
    rest <= guarded '0' after 1 ns;
    wide <= guarded "10" after 1 ns;
  end block;

  process
  begin
    wait for 10 ns;
    assert slow = 'Z' and rest = 'Z' and wide = "ZZ";
    enable <= true, false after 10 ns;
    wait on slow;
    assert now = 11 ns and slow = '1' and rest = '0' and wide = "10";
    wait on slow, rest, wide;
    assert now = 20 ns and wide = "ZZ";
    wait on slow, rest, wide;
    assert now = 22 ns and rest = 'Z';
    wait on slow, rest, wide;
    assert now = 25 ns and slow = 'Z';
    report "done";
    wait;
  end process;
end;
