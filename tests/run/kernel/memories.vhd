-- Large array signals, written and watched an element at a time.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tb is
end;

architecture bench of tb is
  type entry is record
    valid : boolean;
    word  : unsigned(11 downto 0);
  end record;
  type entries is array (4095 downto 0) of entry;
  signal memory  : entries := (others => (false, x"000"));
  signal address : natural;
  signal shown   : unsigned(11 downto 0);
  signal changes : natural;
begin
  shown <= memory(address).word;

  process
  begin
    wait on memory(77);
    changes <= changes + 1;
  end process;

  process
  begin
    for i in memory'range loop
      memory(i) <= (true, to_unsigned(i * 7 mod 4096, 12));
      if i mod 64 = 0 then
        wait for 1 ns;
      end if;
    end loop;
    address <= 100;
    wait for 1 ns;
    assert shown = 700 and changes = 1;
    memory(address).word(3 downto 0) <= x"0" after 2 ns;
    memory(address + 1).valid <= false;
    wait on shown;
    assert shown = 688 and now = 67 ns and not memory(101).valid;
    memory <= memory(4094 downto 0) & memory(4095);
    wait for 1 ns;
    assert shown = 693 and memory(0).word = 4089 and changes = 2;
    report "done";
    wait;
  end process;
end;
