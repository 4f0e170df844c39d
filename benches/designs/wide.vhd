-- Vectors wider than a word: a cipher-like round on 128 bits, with a table for each byte.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity wide is
  generic (n : positive := 300000);
end entity;

architecture bench of wide is
  subtype byte is std_logic_vector(7 downto 0);
  subtype state is std_logic_vector(127 downto 0);
  type table is array (0 to 255) of byte;

  function make_table return table is
    variable result : table;
  begin
    for i in table'range loop
      result(i) := std_logic_vector(to_unsigned((i * 167 + 13) mod 256, 8));
    end loop;
    return result;
  end function;

  function double (b : byte) return byte is
  begin
    return (b(6 downto 0) & '0') xor (x"1b" and (7 downto 0 => b(7)));
  end function;

  constant substitute : table := make_table;
  signal clk : std_logic := '0';
  signal text, key : state := x"000102030405060708090a0b0c0d0e0f";
  signal replaced, mixed : state := (others => '0');
  signal total : unsigned(191 downto 0) := (others => '0');
begin
  bytes : for i in 0 to 15 generate
    replaced(8 * i + 7 downto 8 * i) <= substitute(to_integer(unsigned(text(8 * i + 7 downto 8 * i))));
  end generate;

  process (replaced)
    variable next_byte : natural;
  begin
    for i in 0 to 15 loop
      next_byte := (i + 5) mod 16;
      mixed(8 * i + 7 downto 8 * i) <=
        double(replaced(8 * i + 7 downto 8 * i)) xor replaced(8 * next_byte + 7 downto 8 * next_byte);
    end loop;
  end process;

  process (clk)
  begin
    if rising_edge(clk) then
      text <= mixed xor key;
      key <= std_logic_vector(rotate_left(unsigned(key), 29)) xor not (text and mixed);
      if unsigned(text) > unsigned(key) then
        total <= total + unsigned(text) * unsigned(key(63 downto 0));
      end if;
    end if;
  end process;

  process
  begin
    for i in 1 to n loop
      clk <= '1', '0' after 5 ns;
      wait for 10 ns;
    end loop;
    report "checksum " & integer'image(to_integer(total(150 downto 120)));
    wait;
  end process;
end architecture;
