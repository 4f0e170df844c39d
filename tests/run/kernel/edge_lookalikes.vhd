-- Clocked processes that must wake although no edge of theirs has come.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal clk, other, load : std_logic := '0';
  signal data             : natural;
  signal loaded, held, trailing, either, copied, counted, otherwise : natural;
begin
  process (clk, load, data)
  begin
    if load = '1' then
      loaded <= data;
    elsif rising_edge(clk) then
      loaded <= 100;
    end if;
  end process;

  -- `data` is not in the list, so only the falling edge brings its new value.
  process (clk, load)
  begin
    if load = '1' then
      held <= data;
    elsif rising_edge(clk) then
      held <= 100;
    end if;
  end process;

  process (clk)
    variable v : natural;
  begin
    if rising_edge(clk) then
      v := v + 1;
    end if;
    trailing <= v + data;
  end process;

  process (clk, other)
  begin
    if rising_edge(clk) then
      either <= either + 1;
    elsif rising_edge(other) then
      either <= either + 10;
    end if;
  end process;

  process (clk, other)
  begin
    if clk = '1' then
      copied <= copied + 1;
    end if;
  end process;

  process (clk, load)
  begin
    if load = '1' then
      counted <= counted + 1;
    elsif rising_edge(clk) then
      null;
    end if;
  end process;

  process (clk)
  begin
    if rising_edge(clk) then
      null;
    else
      otherwise <= otherwise + 1;
    end if;
  end process;

  process
  begin
    clk <= '1' after 1 ns, '0' after 5 ns, '1' after 8 ns;
    load <= '1' after 2 ns, '0' after 7 ns;
    other <= '1' after 3 ns;
    data <= 7 after 4 ns;
    wait for 4500 ps;
    assert loaded = 7 and held = 0 and trailing = 1 and either = 11 and copied = 2;
    wait for 2 ns;
    assert held = 7 and trailing = 8 and counted = 2 and otherwise = 2;
    wait for 2 ns;
    assert loaded = 100 and held = 100 and either = 12;
    report "done";
    wait;
  end process;
end;
