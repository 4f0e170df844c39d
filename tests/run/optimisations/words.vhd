-- Vectors of '0' and '1' with up to 64 elements are words. Bounds, metavalues and warnings are the package's.
-- stdout: TO_UNSIGNED: vector truncated
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

entity tb is
end;

architecture bench of tb is
  subtype old_signed is ieee.std_logic_arith.signed;
  function old_abs (value : old_signed) return old_signed is
  begin
    return ieee.std_logic_arith."abs"(value);
  end;
  function left_of (value : std_logic_vector) return natural is
  begin
    return value'left;
  end;

  signal rising     : old_signed(2 to 5) := "0001";
  signal falling    : old_signed(3 downto 0) := "1111";
  signal high       : signed(7 downto 4) := "1000";
  signal word       : unsigned(63 downto 0) := (others => '1');
  signal longer     : unsigned(64 downto 0) := (64 => '0', others => '1');
  signal weak       : unsigned(3 downto 0) := "LHLH";
  signal unknown    : unsigned(3 downto 0) := "0X01";
  signal none, many : natural := 0;
begin
  process
  begin
    many <= 21;
    wait for 1 ns;
    assert left_of(std_logic_vector(old_abs(rising))) = 2;
    assert std_logic_vector(old_abs(falling)) = "0001";
    rising <= "1110";
    wait for 1 ns;
    assert left_of(std_logic_vector(old_abs(rising))) = 3 and std_logic_vector(old_abs(rising)) = "0010";
    assert left_of(std_logic_vector(shift_right(high, none))) = 7;
    assert left_of(std_logic_vector(shift_right(high, many))) = 3 and shift_right(high, many) = -1;
    assert left_of(not std_logic_vector(high)) = 1 and left_of(std_logic_vector(not high)) = 3;
    assert word + 1 = 0 and word > 1 and longer + 1 = unsigned'('1' & x"0000000000000000");
    assert std_logic_vector(weak + 1) = "0110" and std_logic_vector(unknown + 1) = "XXXX";
    assert std_logic_vector((unknown and "0011") + 1) = "0010";
    assert to_unsigned(many, 5) = 21 and to_unsigned(many, 4) = 5;
    report "done";
    wait;
  end process;
end;
