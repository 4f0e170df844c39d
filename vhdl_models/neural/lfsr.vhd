library ieee;
use ieee.numeric_bit.all;

-- A 16-bit linear feedback shift register, x^16 + x^14 + x^13 + x^11 + 1, of period 65535.
-- Each change of `step` shifts it 16 times, so that no bit serves in two numbers.
entity lfsr is
  generic (seed : positive range 1 to 65535);
  port (step : in boolean; fraction : out real := 0.5);
end entity;

architecture leaping of lfsr is
begin
  process (step)
    variable state : unsigned(15 downto 0) := to_unsigned(seed, 16);
  begin
    -- The nearest tap is 11 places in, so eight new bits depend only on old ones.
    for half in 1 to 2 loop
      state := state(7 downto 0)
        & (state(15 downto 8) xor state(13 downto 6) xor state(12 downto 5) xor state(10 downto 3));
    end loop;
    fraction <= real(to_integer(state)) / 65536.0;
  end process;
end architecture;
