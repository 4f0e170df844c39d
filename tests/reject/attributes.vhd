-- Predefined and user-defined attributes, and aliases.
-- options: --std 93

entity attributes is
end entity;

architecture faulty of attributes is
  signal v : bit_vector(0 to 3);
  signal n : integer;
  constant c : bit := '0';
  attribute cost : integer;
  attribute cost of v : signal is 1;
  attribute cost of v : signal is 2;
--                  ^ error: already has the attribute `cost`
  attribute cost of c : signal is 3;
--                  ^ error: `c` is a constant
  alias short : bit_vector(0 to 1) is v;
--                                    ^ error: expected 2 elements, found 4
  alias conjunction is "and";
--                     ^ error: needs a signature
  alias disjunction is "or" [bit return bit];
--                          ^ error: has this signature

  procedure watch (signal s : bit) is
  begin
    assert s'stable;
--         ^ error: cannot be taken of a signal parameter
  end;
begin
  n <= v'lenght;
--       ^ error: did you mean `length`?
  n <= v'length(2);
--              ^ error: no dimension 2
  n <= n'left;
--     ^ error: must be an array or a scalar type
  n <= bit_vector'length;
--     ^ error: is unconstrained
  n <= real'pos(1.0);
--     ^ error: discrete or physical type
  n <= integer'succ;
--     ^ error: needs a parameter
  n <= n'cost;
--       ^ error: `n` has no attribute `cost`
  assert c'event;
--       ^ error: expected a signal
  assert v'stable(n * 1 ns);
--                ^ error: must be static
end architecture;
