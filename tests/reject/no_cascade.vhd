-- A faulty declaration is reported once, and never again at its uses.

package faulty is
  type word is array (0 to 7) of bitt;
--                               ^ error: did you mean `bit`?
  function parity (w : word) return bit;
  constant width : integer := true;
--                            ^ error: expected type `integer`, found `boolean`
end package;

use work.faulty.all;

entity user is
  port (data : in word);
end entity;

architecture quiet of user is
  signal copy : word;
  signal bus_lines : bit_vector(width - 1 downto 0);
  signal flag : bit;
begin
  copy <= data;
  flag <= parity(copy) and bus_lines(0);
  flag <= 2;
--        ^ error: expected type `bit`
end architecture;

use work.absent.all;
--       ^ error: there is no unit `absent` in library `work`

entity other is
  port (data : in type_from_the_absent_package);
end entity;
