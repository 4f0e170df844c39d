-- One machine in three styles, with the same registers.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity counter is
  port (clk, reset, enable : in std_logic; count : out std_logic_vector(1 downto 0); seen : out std_logic);
end entity;

architecture rtl of counter is
  signal value : natural range 0 to 3;
begin
  process (clk, reset)
  begin
    if reset = '1' then
      value <= 0;
    elsif rising_edge(clk) then
      if enable = '1' then value <= (value + 1) mod 4; end if;
    end if;
  end process;
  count <= std_logic_vector(to_unsigned(value, 2));

  process
  begin
    wait until clk = '0';
    seen <= enable;
  end process;
end architecture;

architecture variables of counter is
begin
  process (clk, reset)
    variable value : unsigned(1 downto 0);
  begin
    if clk'event and clk = '1' then value := value + enable; end if;
    if reset = '1' then value := "00"; end if;
    count <= std_logic_vector(value);
  end process;
  seen <= enable when falling_edge(clk);
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity cell is
  port (clk, clear, d : in std_logic; q : out std_logic);
end entity;

architecture behaviour of cell is
  signal state : std_logic;
begin
  state <= '0' when clear = '1' else d when clk = '1' and not clk'stable;
  q <= state;
end architecture;

architecture gates of counter is
  signal value : std_logic_vector(1 downto 0);
  signal d0, d1, carry, late : std_logic;
begin
  d0 <= value(0) xor enable;
  carry <= value(0) and enable;
  d1 <= value(1) xor carry;
  late <= not clk;
  low : entity work.cell port map (clk, reset, d0, value(0));
  high : entity work.cell port map (clk, reset, d1, value(1));
  flag : entity work.cell port map (late, '0', enable, seen);
  count <= value;
end architecture;
