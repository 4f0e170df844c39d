-- Quotients and remainders of vectors longer than a word. 2**128 - 1 is (2**64 - 1) * (2**64 + 1).
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tb is
end;

architecture test of tb is
begin
  process
    variable ones : unsigned(127 downto 0) := (others => '1');
    variable factor : unsigned(64 downto 0) := (64 | 0 => 'H', others => 'L');
    variable dividend : signed(199 downto 0) := to_signed(-1234567, 200);
    variable divisor : signed(69 downto 0) := to_signed(1000, 70);
  begin
    assert ones / factor = x"0000_0000_0000_0000_ffff_ffff_ffff_ffff" and ones rem factor = 0;
    assert factor / ones = 0 and factor mod ones = factor;
    assert dividend / divisor = -1234 and dividend rem divisor = -567 and dividend mod divisor = 433;
    for i in 1 to 60 loop
      dividend := resize(dividend * (-7), 200) + i;
      divisor := resize(divisor * (-2), 70) + i;
      assert dividend / divisor * divisor + dividend rem divisor = dividend;
      assert abs (dividend rem divisor) < abs divisor;
    end loop;
    report "done";
    wait;
  end process;
end;
