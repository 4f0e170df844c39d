-- 'event, 'active and the 'last_ attributes, on composites and through parameters (LRM 2008 16.2.4).
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal s   : integer := 4;
  signal v   : bit_vector(0 to 2);
  signal clk : std_logic;

  function since (signal any : bit_vector) return time is
  begin
    return any'last_event;
  end;

  function before (signal any : integer) return integer is
  begin
    return any'last_value;
  end;
begin
  process
    constant i : natural := 2;
    procedure edge (level : std_logic; rises, falls : boolean) is
    begin
      clk <= level;
      wait for 0 ns;
      assert rising_edge(clk) = rises and falling_edge(clk) = falls report std_logic'image(level);
      wait for 0 ns;
      assert not rising_edge(clk) and not falling_edge(clk);
    end;
  begin
    assert s'last_value = 4 and s'last_event = time'high and s'last_active = time'high;
    s <= 5 after 1 ns, 6 after 2 ns, 6 after 4 ns;
    v(0) <= '1' after 3 ns;
    v(2) <= '1' after 5 ns;
    wait for 4 ns;
    assert s'active and not s'event and s'last_active = 0 ns and s'last_event = 2 ns;
    assert s'last_value = 5 and before(s) = 5;
    wait for 1 ns;
    assert v'event and v(i)'event and not v(i - 1)'event and not v(0 to 1)'active;
    wait for 2 ns;
    assert since(v) = 2 ns and since(v(0 to 1)) = 4 ns and v(i)'last_value = '0';
    edge('1', false, false);
    edge('L', false, true);
    edge('0', false, false);
    edge('H', true, false);
    edge('1', false, false);
    edge('X', false, false);
    edge('0', false, false);
    edge('1', true, false);
    edge('1', false, false);
    report "done";
    wait;
  end process;
end;
