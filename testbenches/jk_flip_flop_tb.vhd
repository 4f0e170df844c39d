-- Every input pair from both states, then a clear between two edges.
library ieee;
use ieee.std_logic_1164.all;

entity jk_flip_flop_tb is
end entity;

architecture bench of jk_flip_flop_tb is
  signal clk, clear, j, k : std_logic := '0';
  signal q, q_bar         : std_logic;
begin
  dut : entity work.jk_flip_flop port map (clk => clk, clear => clear, j => j, k => k, q => q, q_bar => q_bar);

  process
    procedure step (new_j, new_k, expected : std_logic) is
    begin
      j <= new_j;
      k <= new_k;
      clk <= '1' after 5 ns, '0' after 10 ns;
      wait for 10 ns;
      assert q = expected report "q should be " & std_logic'image(expected);
    end procedure;
  begin
    step('0', '0', '0');
    step('0', '1', '0');
    step('1', '0', '1');
    step('1', '0', '1');
    step('0', '0', '1');
    step('0', '1', '0');
    step('1', '1', '1');
    step('1', '1', '0');
    step('1', '1', '1');
    clear <= '1' after 2 ns, '0' after 6 ns;
    wait for 10 ns;
    assert q = '0' report "clear should not wait for the clock";
    report "done";
    wait;
  end process;
end architecture;
