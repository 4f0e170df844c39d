-- A test bench in the usual style: bus procedures with signal parameters, registers with delays,
-- loops over bits, and a memory that starts out unknown.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

package bus_model is
  subtype word is std_logic_vector(31 downto 0);
  type request is record
    valid, write : std_logic;
    address : std_logic_vector(7 downto 0);
    data : word;
  end record;
  procedure transfer (signal clk, ready : in std_logic; signal req : out request; write : std_logic;
                      address : natural; data : word);
end package;

package body bus_model is
  procedure transfer (signal clk, ready : in std_logic; signal req : out request; write : std_logic;
                      address : natural; data : word) is
  begin
    req.valid <= '1';
    req.write <= write;
    req.address <= std_logic_vector(to_unsigned(address, 8));
    req.data <= data;
    wait until rising_edge(clk) and ready = '1';
    req.valid <= '0';
    req.data <= (others => 'X');
    wait until rising_edge(clk);
  end procedure;
end package body;

library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use work.bus_model.all;

entity procedures is
  generic (n : positive := 60000);
end entity;

architecture bench of procedures is
  type words is array (natural range <>) of word;
  signal clk : std_logic := '0';
  signal done : std_logic_vector(1 to 4) := "0000";
  signal sums : words(1 to 4);
begin
  clk <= not clk after 5 ns when done /= "1111";

  lanes : for lane in sums'range generate
    signal req : request := ('0', '0', x"00", x"00000000");
    signal ready : std_logic := '0';
    signal cells : words(0 to 255);
    signal masked, reversed, read_data, crc : word := (others => '0');
  begin
    masked <= req.data and not crc;

    process (read_data)
    begin
      for i in word'range loop
        reversed(i) <= read_data(31 - i) xor read_data((i + 7) mod 32);
      end loop;
    end process;

    process (clk)
      variable next_crc : word;
    begin
      if rising_edge(clk) then
        ready <= req.valid and not ready after 1 ns;
        if req.valid = '1' and ready = '0' then
          if req.write = '1' then
            cells(to_integer(unsigned(req.address))) <= masked after 1 ns;
          else
            read_data <= cells(to_integer(unsigned(req.address))) after 2 ns;
          end if;
          next_crc := crc;
          for i in 7 downto 0 loop
            if (next_crc(31) xor req.address(i)) = '1' then
              next_crc := (next_crc(30 downto 0) & '0') xor x"04c11db7";
            else
              next_crc := next_crc(30 downto 0) & '0';
            end if;
          end loop;
          crc <= next_crc after 1 ns;
        end if;
      end if;
    end process;

    process
      variable sum : unsigned(31 downto 0) := to_unsigned(lane, 32);
    begin
      for i in 1 to n loop
        transfer(clk, ready, req, '1', i * lane mod 256, std_logic_vector(sum));
        transfer(clk, ready, req, '0', i * lane mod 256, x"00000000");
        sum := sum + unsigned(reversed) + i;
      end loop;
      sums(lane) <= std_logic_vector(sum);
      done(lane) <= '1';
      wait;
    end process;
  end generate;

  process
    variable all_sums : word;
  begin
    wait until done = "1111";
    all_sums := sums(1) xor sums(2) xor sums(3) xor sums(4);
    report "checksum " & integer'image(to_integer(unsigned(all_sums(30 downto 0))));
    wait;
  end process;
end architecture;
