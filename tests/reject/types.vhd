-- Type, subtype and object declarations.
-- options: --std 93

entity types is
  generic (size : natural := 4);
end entity;

architecture faulty of types is
  type mixed is range 0 to 1.0;
--                    ^ error: both be integers or both be real
  type late is range 0 to size;
--                   ^ error: must be locally static
  type by_real is array (real range <>) of bit;
--                       ^ error: must have a discrete type
  type lines is array (0 to 1) of string;
--                                ^ error: element must be constrained
  type pair is record
    x, x : bit;
--     ^ error: already has an element `x`
  end record;
  type length is range 0 to 1000 units
    mm;
    m = 100 cm;
--          ^ error: expected an earlier unit
  end units;
  type node;
--     ^ error: with no full declaration
  type pointer is access integer;
  type pointers is file of pointer;
--                         ^ error: cannot hold access values
  subtype byte is bit_vector(7 downto 0);
  subtype nibble is byte(3 downto 0);
--                      ^ error: already constrained
  subtype below is natural range -1 to 3;
--                               ^ error: is not within 0 to 2147483647
  subtype grid is bit_vector(0 to 1, 0 to 1);
--                          ^ error: has 1 dimension(s)
  function first (x : bit) return bit is begin return x; end;
  subtype wired is first bit;
--                 ^ error: cannot resolve type `bit`
  signal loose : bit_vector;
--               ^ error: must be constrained
  signal link : pointer;
--              ^ error: cannot have or hold an access
  signal shared_line : bit bus;
--                     ^ error: must have a resolved subtype
  file log : integer;
--           ^ error: must have a file type
  constant short : byte := "101";
--                         ^ error: expected 8 elements, found 3
  constant digits : bit_vector := "012";
--                                ^ error: '2' is not a value of type `bit`
begin
end architecture;
