-- Calls and operators that fit no overload, or more than one.

entity overloads is
end entity;

architecture faulty of overloads is
  function pick (x : bit) return integer is begin return 0; end;
  function pick (x : character) return integer is begin return 1; end;
  function scale (value : integer; by : integer := 2) return integer is
  begin
    return value * by;
  end;
  procedure step (count : inout integer) is begin count := count + 1; end;
  function "mod" (x : bit) return bit is begin return x; end;
--         ^ error: must have two parameters
begin
  process
    variable n : integer;
    variable r : real;
  begin
    n := pick('1');
--       ^ error: ambiguous use of `pick`
    n := pick(bit'('1')) + pick('a');
    n := pick(1.0);
--       ^ error: pick [character return integer]
    r := r * n;
--         ^ error: no operator `*` takes `real` and `integer`
    n := scale(valeu => 1);
--             ^ error: did you mean `value`?
    n := scale(by => 3);
--       ^ error: parameter `value` has no actual
    n := scale(1, 2, 3);
--                   ^ error: too many actuals
    n := scale(1, value => 2);
--                ^ error: `value` is associated more than once
    n := scale(0 to 3);
--             ^ error: expected a value
    n := step(n);
--       ^ error: `step` is a procedure
    scale(n);
--  ^ error: `scale` is a function
    step(n + 1);
--       ^ error: must be the name of a variable
    assert '0' = '1';
--             ^ error: ambiguous use of `=`
    n := integer(1 ns);
--       ^ error: not closely related
    wait;
  end process;
end architecture;
