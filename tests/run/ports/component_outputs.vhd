-- An output passes through its component's port unchanged, unless that port resolves it.
-- ghdl: reads the net through an out port; nvc agrees with this bench
package logic is
  function doubled (sources : integer_vector) return integer;
  subtype twice is doubled integer;
end;

package body logic is
  function doubled (sources : integer_vector) return integer is
  begin
    return 2 * sources(sources'left);
  end;
end;

library ieee;
use ieee.std_logic_1164.all;

entity source is
  generic (level : std_logic);
  port (wire : out std_logic := 'L';
        word : out bit_vector;
        number : out integer := 1;
        idle : out std_logic := 'H';
        own : out std_logic);
end;

architecture plain of source is
begin
  wire <= level after 1 ns;
  word(word'low) <= '1';
  number <= 5 after 1 ns;
  own <= wire;
end;

library ieee;
use ieee.std_logic_1164.all;
use work.logic.all;

entity tb is
end;

architecture test of tb is
  component source is
    generic (level : std_logic := 'Z');
    port (wire : out std_logic := '1';
          word : out bit_vector(0 to 2);
          number : out twice;
          idle : out std_logic := '0';
          own : out std_logic);
  end component;
  signal wire, idle, first_own, second_own : std_logic;
  signal word : bit_vector(5 downto 0);
  signal number : integer;
begin
  first : source port map (wire, word(5 downto 3), number, idle, first_own);
  second : source generic map ('1') port map (wire, word(2 downto 0), open, open, second_own);

  process
  begin
    assert wire = 'L' and idle = 'H' and number = 2 report "the entity's defaults are the sources";
    wait for 2 ns;
    assert wire = '1' and number = 10;
    assert word = "100100" report "the component gives the bounds";
    assert first_own = 'Z' and second_own = '1' report "an output reads its own driving value";
    report "done";
    wait;
  end process;
end;
