library ieee;
use ieee.std_logic_1164.all;
-- #if 2008
use std.textio.all;
-- #end
package numeric_std is
-- #if 2008
  -- The standard fixes this value. It is about the standard's text, not this file.
  constant copyrightnotice : string := "Copyright " & character'val(169) & " 2008 IEEE. All rights reserved.";
  type unresolved_unsigned is array (natural range <>) of std_ulogic;
  alias u_unsigned is unresolved_unsigned;
  subtype unsigned is (resolved) unresolved_unsigned;
  type unresolved_signed is array (natural range <>) of std_ulogic;
  alias u_signed is unresolved_signed;
  subtype signed is (resolved) unresolved_signed;
-- #else
  type unsigned is array (natural range <>) of std_logic;
  type signed is array (natural range <>) of std_logic;
-- #end
  -- #let element = std_ulogic
  -- #include common/numeric.vhd
  function std_match (l, r : std_ulogic) return boolean;
  function std_match (l, r : std_ulogic_vector) return boolean;
-- #if 2008
-- #else
  function std_match (l, r : std_logic_vector) return boolean;
-- #end
-- #for kind in unsigned signed
  function std_match (l, r : {kind}) return boolean;
  function to_01 (s : {kind}; xmap : std_logic := '0') return {kind};
-- #if 2008
  -- #for op in and nand or nor xor xnor
  function "{op}" (l : std_ulogic; r : {kind}) return {kind};
  function "{op}" (l : {kind}; r : std_ulogic) return {kind};
  function "{op}" (l : {kind}) return std_ulogic;
  -- #end
  -- #for name in to_x01 to_x01z to_ux01
  function {name} (s : {kind}) return {kind};
  -- #end
  function is_x (s : {kind}) return boolean;
-- #end
-- #end
end package;
