-- A net starts from the default of the innermost driver, not from its own (LRM 2008 14.7.3.2).
-- ghdl: does not count a port with no driver as a source; nvc agrees with this bench
library ieee;
use ieee.std_logic_1164.all;

entity leaf is
  port (
    unused  : in    integer := 42;
    given   : in    integer := 1;
    driven  : out   integer := 3;
    idle    : out   integer := 4;
    bare    : out   natural;
    pulled  : inout std_logic := 'L';
    forgot  : out   std_logic;
    sum     : out   integer := 0);
end;

architecture rtl of leaf is
begin
  driven <= 30 after 5 ns;
  sum <= unused + given;

  process
  begin
    assert given = 8 report "an input starts from its actual";
    wait;
  end process;
end;

library ieee;
use ieee.std_logic_1164.all;

entity middle is
  port (driven, idle, bare, sum : out integer := -1; pulled, forgot : inout std_logic := '1');
end;

architecture rtl of middle is
  signal given : integer := 8;
begin
  inner : entity work.leaf port map (open, given, driven, idle, bare, pulled, forgot, sum);
end;

library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal driven, idle, bare, sum : integer := 99;
  signal pulled, forgot          : std_logic := 'Z';
begin
  dut : entity work.middle port map (driven, idle, bare, sum, pulled, forgot);
  pulled <= 'H' after 1 ns;
  forgot <= '1';

  process
  begin
    assert driven = 3 and idle = 4 and bare = 0 and sum = 0;
    assert pulled = 'L' and forgot = 'U';
    wait for 5 ns;
    assert driven = 30 and driven'last_value = 3 and sum = 50;
    assert pulled = 'W' and forgot = 'U';
    report "done";
    wait;
  end process;
end;
