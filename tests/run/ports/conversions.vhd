-- Conversion functions and type conversions on either side of an association add no delta (LRM 2008 6.5.7).
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity cell is
  port (n : in integer; twice : out integer := 0; u : in unsigned(3 downto 0); w : out unsigned(3 downto 0);
        r : in real; both : inout bit);
end;

architecture rtl of cell is
begin
  twice <= 2 * n + integer(r);
  w <= not u;
  both <= '1' after 10 ns;

  process
  begin
    wait on both;
    assert both = '1' and now = 10 ns;
    wait on both;
    assert both = '0' and now = 20 ns;
    wait;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tb is
end;

architecture bench of tb is
  subtype byte is bit_vector(7 downto 0);
  function number (v : byte) return integer is
  begin
    return to_integer(unsigned(to_stdlogicvector(v)));
  end;
  function bits (n : integer) return byte is
  begin
    return to_bitvector(std_logic_vector(to_unsigned(n, 8)));
  end;
  function weak (b : bit) return std_logic is
  begin
    if b = '1' then return 'H'; else return 'L'; end if;
  end;
  function strong_bit (s : std_logic) return bit is
  begin
    return to_bit(s);
  end;
  signal a, y  : byte := x"03";
  signal u, w  : std_logic_vector(0 to 3) := "0011";
  signal whole : integer := 100;
  signal both  : std_logic := 'Z';
begin
  dut : entity work.cell
    port map (n => number(a), bits(twice) => y, u => unsigned(u), std_logic_vector(w) => w,
              r => real(whole), weak(both) => strong_bit(both));
  both <= '0' after 20 ns;

  process
  begin
    assert y = x"00" and both = 'L';
    wait for 0 ns;
    assert y = x"6A" and w = "1100";
    a <= x"10";
    whole <= 1;
    wait for 0 ns;
    wait for 0 ns;
    assert y = x"21" and y'event;
    wait for 15 ns;
    assert both = 'H';
    report "done";
    wait;
  end process;
end;
