-- A carry-skip adder. The skip only makes the carry faster, so some of its faults are redundant.
library ieee;
use ieee.std_logic_1164.all;

entity skip_block is
  port (
    a, b : in  std_logic_vector(3 downto 0);
    cin  : in  std_logic;
    sum  : out std_logic_vector(3 downto 0);
    cout : out std_logic);
end entity;

architecture gates of skip_block is
  signal propagate : std_logic_vector(3 downto 0);
  signal carry     : std_logic_vector(4 downto 0);
  signal skip      : std_logic;
begin
  carry(0) <= cin;

  bits : for i in a'range generate
    propagate(i) <= a(i) xor b(i);
    sum(i)       <= propagate(i) xor carry(i);
    carry(i + 1) <= (a(i) and b(i)) or (propagate(i) and carry(i));
  end generate;

  skip <= propagate(0) and propagate(1) and propagate(2) and propagate(3);
  cout <= carry(4) or (skip and cin);
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity skip_adder is
  generic (blocks : positive := 2);
  port (
    a, b : in  std_logic_vector(4 * blocks - 1 downto 0);
    cin  : in  std_logic;
    sum  : out std_logic_vector(4 * blocks - 1 downto 0);
    cout : out std_logic);
end entity;

architecture structure of skip_adder is
  signal carry : std_logic_vector(blocks downto 0);
begin
  carry(0) <= cin;
  cout     <= carry(blocks);

  stage : for i in 0 to blocks - 1 generate
    nibble : entity work.skip_block
      port map (
        a(4 * i + 3 downto 4 * i), b(4 * i + 3 downto 4 * i), carry(i),
        sum(4 * i + 3 downto 4 * i), carry(i + 1));
  end generate;
end architecture;
