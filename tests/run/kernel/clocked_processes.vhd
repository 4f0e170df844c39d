-- Processes that look like flip-flops, but also act on the other edge, on a reset or on no edge.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal clk, reset                   : std_logic := '0';
  signal rises, falls, ones, wakes, cleared, waited, gated : natural;
begin
  process (clk)
  begin
    if rising_edge(clk) then
      rises <= rises + 1;
    elsif falling_edge(clk) then
      falls <= falls + 1;
    end if;
  end process;

  ones <= ones + 1 when clk'event and clk = '1';

  process (clk)
    variable count : natural;
  begin
    count := count + 1;
    if rising_edge(clk) then
      wakes <= count;
    end if;
  end process;

  process (clk, reset)
  begin
    if reset = '1' then
      cleared <= 0;
    elsif rising_edge(clk) then
      cleared <= cleared + 1;
    end if;
  end process;

  process
  begin
    wait until clk = '1';
    waited <= waited + 1;
  end process;

  process (clk)
  begin
    if rising_edge(clk) or reset = '1' then
      gated <= gated + 1;
    end if;
  end process;

  process
    constant levels : std_logic_vector := "10H1LX10101";
  begin
    for i in levels'range loop
      clk <= levels(i);
      wait for 1 ns;
      reset <= '1' when i = 6 else '0';
      wait for 1 ns;
    end loop;
    assert rises = 4 and falls = 4 and ones = 5 and waited = 5;
    assert wakes = 12 and cleared = 2 and gated = 5;
    report "done";
    wait;
  end process;
end;
