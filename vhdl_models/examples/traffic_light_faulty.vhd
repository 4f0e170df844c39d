-- traffic_light with a planted bug: an empty side road goes from green to red without yellow.
library ieee;
use ieee.std_logic_1164.all;
use work.traffic_lamps.all;

entity traffic_light_faulty is
  generic (green_cycles : positive := 6; yellow_cycles : positive := 2);
  port (
    clk, car  : in  std_logic := '0';
    main_road : out lamp := green;
    side_road : out lamp := red);
end entity;

architecture rtl of traffic_light_faulty is
  type phase_type is (main_goes, main_stops, side_goes, side_stops);
  signal phase     : phase_type := main_goes;
  signal remaining : natural    := green_cycles - 1;
  signal requested : boolean    := false;
begin
  process (clk)
    procedure enter (next_phase : phase_type; cycles : positive) is
    begin
      phase <= next_phase;
      remaining <= cycles - 1;
    end procedure;
  begin
    if rising_edge(clk) then
      requested <= (requested or car = '1') and phase /= side_goes;
      if remaining > 0 then
        remaining <= remaining - 1;
      else
        case phase is
          when main_goes =>
            if requested then
              enter(main_stops, yellow_cycles);
            end if;
          when main_stops => enter(side_goes, green_cycles);
          when side_goes =>
            if car = '1' then
              enter(side_stops, yellow_cycles);
            else
              enter(main_goes, green_cycles); -- the planted bug
            end if;
          when side_stops => enter(main_goes, green_cycles);
        end case;
      end if;
    end if;
  end process;

  with phase select main_road <= green when main_goes, yellow when main_stops, red when others;
  with phase select side_road <= green when side_goes, yellow when side_stops, red when others;
end architecture;
