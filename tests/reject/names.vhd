-- Names that are undeclared, hidden, ambiguous or of the wrong kind.

package colours is
  constant level : integer := 1;
  type lamp is (red, green);
end package;

package sounds is
  constant level : integer := 2;
end package;

use work.colours.all, work.sounds.all;

entity names is
  port (enable : in bit);
end entity;

architecture faulty of names is
  signal counter : integer;
  signal counter : bit;
--       ^ error: `counter` is already declared
  signal enable : bit;
--       ^ error: `enable` is already declared
  signal wire : std_logic;
--              ^ error: add `use ieee.std_logic_1164.all;`
  constant a : integer := level;
--                        ^ error: two use clauses offer it
  constant b : integer := work.sounds.level + work.colours.levle;
--                                                         ^ error: did you mean `level`?
  constant c : integer := c + 1;
--                        ^ error: cannot be used in its own declaration
  constant d : counter := 0;
--             ^ error: expected a type, but `counter` is a signal
  constant e : integer := lamp;
--                        ^ error: expected a value
begin
  inner : block
    signal local : bit;
  begin
    inner.local <= names.enable;
  end block;

  counter <= countr + 1;
--           ^ error: did you mean `counter`?
  assert inner.local = '1';
--       ^ error: only inside it
  assert names.counter = 0;
--             ^ error: `counter` is not declared in `names`
end architecture;
