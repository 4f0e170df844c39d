-- The greatest common divisor as clocked RTL, with the ports of gcd.uhdl.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity gcd is
  generic (width : positive := 16);
  port (
    clk    : in  std_logic;
    reset  : in  std_logic := '0';
    start  : in  std_logic;
    a, b   : in  std_logic_vector(width - 1 downto 0);
    done   : out std_logic;
    result : out std_logic_vector(width - 1 downto 0));
end;

architecture rtl of gcd is
  type step is (idle, working, finished);
  signal state : step;
  signal x, y  : unsigned(width - 1 downto 0) := (others => '0');
begin
  process (clk, reset)
  begin
    if reset = '1' then
      state <= idle;
    elsif rising_edge(clk) then
      case state is
        when idle =>
          x <= unsigned(a);
          y <= unsigned(b);
          if start = '1' then
            state <= working;
          end if;
        when working =>
          if x = y then
            state <= finished;
          elsif x < y then
            y <= y - x;
          else
            x <= x - y;
          end if;
        when finished =>
          state <= idle;
      end case;
    end if;
  end process;

  done   <= '1' when state = finished else '0';
  result <= std_logic_vector(x);
end;
