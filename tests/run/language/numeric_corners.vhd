-- numeric_std where a machine word is not enough: carries at 64 bits, signs, resizing and metavalues.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tb is
end;

architecture bench of tb is
  signal ones  : unsigned(63 downto 0) := (others => '1');
  signal least : signed(63 downto 0)   := (63 => '1', others => '0');
  signal s     : signed(0 to 7)        := x"96";
  signal u     : unsigned(3 downto 0)  := "1011";
  signal weak  : unsigned(3 downto 0)  := "HLHH";
  signal bad   : unsigned(3 downto 0)  := "10Z1";
  signal n     : integer               := 300;
begin
  process
  begin
    assert ones + 1 = 0 and ('0' & ones) + 1 = unsigned'('1' & x"0000000000000000");
    assert ones * ones = unsigned'(x"FFFFFFFFFFFFFFFE0000000000000001") and ones > n and ones / u = x"1745D1745D1745D1";
    assert -least = least and abs least = least and least / (-1) = least and least < s and least - 1 > 0;
    assert resize(s, 4) = "1110" and resize(s, 12) = x"F96" and resize(u, 2) = "11" and to_integer(s) = -106;
    assert s / 4 = -26 and s rem 4 = -2 and s mod 4 = 2 and s mod (-4) = -2 and s * s = 11236;
    assert shift_right(s, 2) = -27 and (s srl 2) = 37 and shift_right(s, n) = -1 and shift_left(ones, n - 236) = 0;
    assert rotate_left(u, n + 1) = 7 and u < n and u /= n - 33 and u - 12 = 15;
    assert weak = u and std_logic_vector(weak + 0) = "1011" and std_logic_vector(resize(weak, 5)) = "0HLHH";
    assert std_logic_vector(bad + u) = "XXXX" and std_logic_vector(shift_left(bad, 1)) = "0Z10";
    assert std_logic_vector((bad and "1001") + 1) = "1010" and std_logic_vector(not bad) = "01X0";
    assert not (bad = bad) and bad /= bad and not (bad < u) and not (bad >= u) and to_integer(bad) = 0;
    report "done";
    wait;
  end process;
end;
