-- A queue of cars, then a single one. The checks are in traffic_light.tl.
library ieee;
use ieee.std_logic_1164.all;
use work.traffic_lamps.all;

entity traffic_light_faulty_tb is
end entity;

architecture bench of traffic_light_faulty_tb is
  signal clk, car             : std_logic := '0';
  signal main_road, side_road : lamp;
  signal done                 : boolean   := false;
begin
  dut : entity work.traffic_light_faulty port map (clk => clk, car => car, main_road => main_road, side_road => side_road);

  clk <= not clk after 5 ns when not done else '0';
  car <= '1' after 100 ns, '0' after 220 ns, '1' after 400 ns, '0' after 420 ns;
  done <= true after 700 ns;

  process (main_road, side_road)
  begin
    report "main road " & lamp'image(main_road) & ", side road " & lamp'image(side_road);
  end process;
end architecture;
