-- Counts through a wrap-around, pauses, counts on, and clears.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity counter_tb is
end entity;

architecture bench of counter_tb is
  signal clk, clear, enable : std_logic := '0';
  signal count              : unsigned(2 downto 0);
begin
  dut : entity work.counter port map (clk => clk, clear => clear, enable => enable, count => count);

  process
    procedure run (cycles : positive; enabled : std_logic; expected : natural) is
    begin
      enable <= enabled;
      for cycle in 1 to cycles loop
        clk <= '1' after 5 ns, '0' after 10 ns;
        wait for 10 ns;
      end loop;
      assert count = expected report "count should be " & integer'image(expected);
    end procedure;
  begin
    run(11, '1', 3);
    run(3, '0', 3);
    run(2, '1', 5);
    clear <= '1';
    run(2, '1', 0);
    report "done";
    wait;
  end process;
end architecture;
