use std.textio.all;
library ieee;
use ieee.std_logic_1164.all;
package std_logic_textio is
-- #if 2008
  alias read is ieee.std_logic_1164.read [line, std_ulogic];
  alias read is ieee.std_logic_1164.read [line, std_ulogic, boolean];
  alias write is ieee.std_logic_1164.write [line, std_ulogic, side, width];
  alias read is ieee.std_logic_1164.read [line, std_ulogic_vector];
  alias read is ieee.std_logic_1164.read [line, std_ulogic_vector, boolean];
  alias write is ieee.std_logic_1164.write [line, std_ulogic_vector, side, width];
  alias oread is ieee.std_logic_1164.oread [line, std_ulogic_vector];
  alias oread is ieee.std_logic_1164.oread [line, std_ulogic_vector, boolean];
  alias owrite is ieee.std_logic_1164.owrite [line, std_ulogic_vector, side, width];
  alias hread is ieee.std_logic_1164.hread [line, std_ulogic_vector];
  alias hread is ieee.std_logic_1164.hread [line, std_ulogic_vector, boolean];
  alias hwrite is ieee.std_logic_1164.hwrite [line, std_ulogic_vector, side, width];
-- #else
  procedure read (l : inout line; value : out std_ulogic; good : out boolean);
  procedure read (l : inout line; value : out std_ulogic);
  procedure write (l : inout line; value : in std_ulogic; justified : in side := right; field : in width := 0);
  procedure read (l : inout line; value : out std_ulogic_vector; good : out boolean);
  procedure read (l : inout line; value : out std_ulogic_vector);
  procedure read (l : inout line; value : out std_logic_vector; good : out boolean);
  procedure read (l : inout line; value : out std_logic_vector);
  procedure write (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0);
  procedure write (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0);
  procedure oread (l : inout line; value : out std_ulogic_vector; good : out boolean);
  procedure oread (l : inout line; value : out std_ulogic_vector);
  procedure oread (l : inout line; value : out std_logic_vector; good : out boolean);
  procedure oread (l : inout line; value : out std_logic_vector);
  procedure owrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0);
  procedure owrite (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0);
  procedure hread (l : inout line; value : out std_ulogic_vector; good : out boolean);
  procedure hread (l : inout line; value : out std_ulogic_vector);
  procedure hread (l : inout line; value : out std_logic_vector; good : out boolean);
  procedure hread (l : inout line; value : out std_logic_vector);
  procedure hwrite (l : inout line; value : in std_ulogic_vector; justified : in side := right; field : in width := 0);
  procedure hwrite (l : inout line; value : in std_logic_vector; justified : in side := right; field : in width := 0);
-- #end
end package;
