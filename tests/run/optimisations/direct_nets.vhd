-- A net is written with no transaction only if its one driver never has a delay and nothing sees its activity.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal direct, restored, sometimes_late, by_procedure, watched : natural;
  signal halves : std_logic_vector(1 to 4) := "0000";
  signal both   : std_logic := 'Z';
  signal events : natural;
  procedure later (signal s : out natural) is
  begin
    s <= 9 after 2 ns;
  end;
begin
  both <= 'L';
  halves(3 to 4) <= "11" after 2 ns;

  process
  begin
    wait on restored;
    events <= events + 1;
  end process;

  process
  begin
    direct <= 1;
    restored <= 1;
    restored <= 0;
    sometimes_late <= 9 after 2 ns;
    later(by_procedure);
    halves(1 to 2) <= "11";
    both <= 'H';
    watched <= 0;
    assert direct = 0;
    wait for 0 ns;
    assert direct = 1 and direct'event and watched'active and not watched'event;
    assert halves = "1100" and both = 'W';
    -- These take back what is pending, though they change no value.
    sometimes_late <= 0;
    by_procedure <= 0;
    wait for 3 ns;
    assert sometimes_late = 0 and by_procedure = 0 and halves = "1111" and events = 0;
    report "done";
    wait;
  end process;
end;
