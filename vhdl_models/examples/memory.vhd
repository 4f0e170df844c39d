-- A single-port memory with a registered output. A write also shows the word written.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity memory is
  generic (address_bits : positive := 4; data_bits : positive := 8);
  port (
    clk, write_enable : in  std_logic;
    address           : in  unsigned(address_bits - 1 downto 0);
    data_in           : in  unsigned(data_bits - 1 downto 0);
    data_out          : out unsigned(data_bits - 1 downto 0) := (others => '0'));
end entity;

architecture rtl of memory is
  type word_array is array (natural range 0 to 2 ** address_bits - 1) of unsigned(data_in'range);
  signal words : word_array := (others => (others => '0'));
begin
  process (clk)
  begin
    if rising_edge(clk) then
      if write_enable = '1' then
        words(to_integer(address)) <= data_in;
        data_out <= data_in;
      else
        data_out <= words(to_integer(address));
      end if;
    end if;
  end process;
end architecture;
