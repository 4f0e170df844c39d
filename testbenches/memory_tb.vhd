-- Fills the memory upwards and reads it back downwards, twice with different words.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity memory_tb is
end entity;

architecture bench of memory_tb is
  signal clk, write_enable : std_logic            := '0';
  signal address           : unsigned(3 downto 0) := (others => '0');
  signal data_in           : unsigned(7 downto 0) := (others => '0');
  signal data_out          : unsigned(7 downto 0);

  function word (place, pass : natural) return unsigned is
  begin
    return to_unsigned((37 * place + 101 * pass) mod 256, 8);
  end function;
begin
  dut : entity work.memory
    port map (clk => clk, write_enable => write_enable, address => address, data_in => data_in, data_out => data_out);

  process
    procedure cycle (place : natural; writing : std_logic) is
    begin
      address <= to_unsigned(place, address'length);
      write_enable <= writing;
      clk <= '1' after 5 ns, '0' after 10 ns;
      wait for 10 ns;
    end procedure;
  begin
    for pass in 1 to 2 loop
      for place in 0 to 15 loop
        data_in <= word(place, pass);
        cycle(place, '1');
      end loop;
      for place in 15 downto 0 loop
        cycle(place, '0');
        assert data_out = word(place, pass) report "wrong word at " & integer'image(place);
      end loop;
    end loop;
    report "done";
    wait;
  end process;
end architecture;
