library ieee;
use ieee.std_logic_1164.all;

entity stage is
  port (a, b, cin : in std_logic; sum, cout : out std_logic);
end entity;

architecture gates of stage is
  signal half, both, passed : std_logic;
begin
  half <= a xor b;
  sum <= half xor cin;
  both <= a nand b;
  passed <= half nand cin;
  cout <= both nand passed;
end architecture;

library ieee;
use ieee.std_logic_1164.all;

entity ripple is
  generic (width : positive := 32);
  port (a, b : in std_logic_vector(width - 1 downto 0); y : out std_logic_vector(width - 1 downto 0));
end entity;

architecture gates of ripple is
  signal carry : std_logic_vector(width downto 0);
  signal sum : std_logic_vector(y'range);
begin
  carry(0) <= '0';
  bits : for i in y'range generate
    add : entity work.stage port map (a(i), b(i), carry(i), sum(i), carry(i + 1));
  end generate;
  y <= sum;
end architecture;
