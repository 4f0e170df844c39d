-- A JK flip-flop on the rising edge, with an asynchronous clear.
library ieee;
use ieee.std_logic_1164.all;

entity jk_flip_flop is
  port (
    clk, clear, j, k : in  std_logic;
    q                : out std_logic := '0';
    q_bar            : out std_logic := '1');
end entity;

architecture rtl of jk_flip_flop is
  signal state : std_logic := '0';
begin
  process (clk, clear)
  begin
    if clear = '1' then
      state <= '0';
    elsif rising_edge(clk) then
      state <= (j and not state) or (not k and state);
    end if;
  end process;

  q <= state;
  q_bar <= not state;
end architecture;
