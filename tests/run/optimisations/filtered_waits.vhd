-- A wait sleeps through the values that make its condition false, unless testing it has an effect.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal lines  : std_logic_vector(0 to 1) := "00";
  signal wanted : std_logic := '1';
  signal before, behind, second, either, moving, weak : natural;
begin
  process
    variable tests : natural;
    impure function counted return boolean is
    begin
      tests := tests + 1;
      return true;
    end;
  begin
    wait until counted and lines(0) = 'H';
    before <= tests;
    tests := 0;
    wait until lines(0) = '1' and counted;
    behind <= tests;
    wait;
  end process;

  process begin wait on lines(0) until lines(1) = '1'; second <= second + 1; end process;
  process begin wait until lines(0) = '1' or lines(0) = '0'; either <= either + 1; end process;
  process begin wait on lines(0) until lines(0) = wanted; moving <= moving + 1; end process;
  process begin wait until rising_edge(lines(0)); weak <= weak + 1; end process;

  process
    constant levels : std_logic_vector := "10HL1X0";
  begin
    for i in levels'range loop
      lines(0) <= levels(i);
      wait for 1 ns;
      lines(1) <= '1';
      wanted <= '0';
      wait for 1 ns;
    end loop;
    assert before = 3 and behind = 1 and second = 6 and either = 4 and moving = 3 and weak = 3;
    report "done";
    wait;
  end process;
end;
