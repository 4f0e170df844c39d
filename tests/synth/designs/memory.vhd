-- Instances, a memory, a variable that holds state, a function, and the falling edge.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity stage is
  port (clk : in std_logic; d : in unsigned; q : out unsigned(5 downto 0) := (others => '1'));
end;

architecture rtl of stage is
begin
  q <= d when falling_edge(clk);
end;

architecture rtl of it is
  type words is array (natural range <>) of unsigned(5 downto 0);
  signal memory : words(0 to 3) := (others => (others => '0'));
  signal line   : words(0 to 2) := (others => (others => '0'));

  function leading_zeros(word : unsigned) return natural is
  begin
    for place in word'range loop
      if word(place) = '1' then
        return word'left - place;
      end if;
    end loop;
    return word'length;
  end;
begin
  line(0) <= memory(to_integer(b(1 downto 0)));
  stages : for number in 1 to 2 generate
    delay : entity work.stage port map (clk, line(number - 1), line(number));
  end generate;

  process
    variable turn : unsigned(1 downto 0) := "10";
  begin
    wait until clk = '0';
    turn := turn + 1;
    if reset = '1' then
      turn := "00";
    elsif op(0) = '1' then
      memory(to_integer(turn)) <= a;
    end if;
  end process;
  y <= resize(line(2), 8) + leading_zeros(line(1));
end;
