-- What VHDL-2008 forbids but much code does: warnings, and status 0.

package helpers is
  type integer_vector is array (natural range <>) of integer;
  function min (a, b : integer) return integer;
end package;

use work.helpers.all;

entity habits is
  generic (width : natural := 4);
  port (clock : in bit);
end entity;

architecture accepted of habits is
  shared variable total : integer := min(1, 2);
--                        ^ warning: should have a protected type
  constant pause : time := 2 min;
  constant list : integer_vector := (1, 2);
  attribute keep : boolean;
  attribute keep of clock : signal is true;
--                  ^ warning: must be specified where that is declared

  component child
    generic (width : natural := width);
--                              ^ warning: cannot be used in its own declaration
  end component;

  function stamp return time is
  begin
    return now;
--         ^ warning: a pure function cannot call `now`
  end;
begin
  process (clock)
    variable n : natural;
  begin
    case total is
      when width => null;
--         ^ warning: must be locally static
      when others => null;
    end case;
    if clock = '1' then
      n := -1;
--         ^ warning: -1 is outside the range
    end if;
    if width = 0 then
      n := -1;
    end if;
  end process;
end architecture;
