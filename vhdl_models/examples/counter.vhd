-- A synchronous three-stage binary counter. A stage toggles when all the stages below it hold 1.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity counter is
  port (
    clk, clear, enable : in  std_logic;
    count              : out unsigned(2 downto 0) := "000");
end entity;

architecture structure of counter is
  signal stages : unsigned(2 downto 0);
  signal toggle : std_logic_vector(3 downto 0);
begin
  toggle(0) <= enable;

  chain : for i in stages'range generate
    stage : entity work.jk_flip_flop
      port map (clk => clk, clear => clear, j => toggle(i), k => toggle(i), q => stages(i), q_bar => open);
    toggle(i + 1) <= toggle(i) and stages(i);
  end generate;

  count <= stages;
end architecture;
