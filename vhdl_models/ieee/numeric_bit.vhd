-- #if 2008
use std.textio.all;
-- #end
package numeric_bit is
-- #if 2008
  -- The standard fixes this value. It is about the standard's text, not this file.
  constant copyrightnotice : string := "Copyright " & character'val(169) & " 2008 IEEE. All rights reserved.";
-- #end
  type unsigned is array (natural range <>) of bit;
  type signed is array (natural range <>) of bit;
  -- #let element = bit
  -- #include common/numeric.vhd
-- #if 2008
  alias rising_edge is std.standard.rising_edge [bit return boolean];
  alias falling_edge is std.standard.falling_edge [bit return boolean];
-- #else
  function rising_edge (signal s : bit) return boolean;
  function falling_edge (signal s : bit) return boolean;
-- #end
end package;
