-- Bodies that are missing, or that differ from their declarations.
-- options: --std 93

package shapes is
  constant sides : integer;
  constant corners : integer;
--         ^ error: with no full declaration
  constant twice : integer := 2 * sides;
--                                ^ error: has no value yet
  function area (side : integer) return integer;
  procedure draw;
--          ^ error: with no body
end package;

package body shapes is
  constant sides : natural := 4;
--                 ^ error: differs from that of the deferred constant
  function area (edge : integer) return integer is
--               ^ error: does not conform
  begin
    return edge * edge;
  end;
end package body;

package body stranger is
--           ^ error: there is no package `stranger`
end package body;

architecture early of late is
--           ^ error: `late` is needed before its place in this file
begin
end architecture;

entity late is
end entity;

library vendor;
--      ^ error: --lib vendor=PATH
package uses_vendor is
end package;
