-- Record and array aggregates.

package aggregates is
  type point is record
    x, y : integer;
    lit  : boolean;
  end record;
  type table is array (0 to 1, 0 to 2) of bit;
  subtype nibble is bit_vector(0 to 3);

  constant a : point := (x => 1, y => 2);
--                      ^ error: no value for `lit`
  constant b : point := (1, 2, true, 4);
--                                   ^ error: more values than the record has elements
  constant c : point := (1, 2, true, x => 2);
--                                   ^ error: `x` already has a value
  constant d : point := (x | y => 0, lot => true);
--                                   ^ error: did you mean `lit`?
  constant e : nibble := ('0', 1 to 3 => '1');
--                             ^ error: cannot mix positional and named
  constant f : nibble := (0 to 2 => '0', 2 | 3 => '1');
--                                       ^ error: 2 is chosen more than once
  constant g : bit_vector := (0 => '0', 2 => '1');
--                           ^ error: no value for index 1
  constant h : bit_vector := (others => '0');
--                            ^ error: needs a context that gives the bounds
  constant i : nibble := (4 => '1', others => '0');
--                        ^ error: 4 is outside the index range 0 to 3
  constant j : table := ("000", "11");
--                              ^ error: expected 3 elements, found 2
  constant k : table := (others => '0');
--                                 ^ error: expected an aggregate for dimension 2
  constant l : integer := (1, 2);
--                        ^ error: found an aggregate
end package;
