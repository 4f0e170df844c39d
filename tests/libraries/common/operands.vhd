-- # Draws the operands, where their bounds are known only at run time (`dynamic`) or are constants (`static`).
-- #if {bounds} = dynamic

  procedure exercise (seed : inout positive; a_shape, b_shape : {vector}) is
  -- #let a_range = a_shape'range
  -- #let b_range = b_shape'range
-- #else

  static : for pair in static_widths'range generate process
    variable seed : positive := 7919 * (pair + 1);
  -- #let a_range = static_widths(pair)(0) - 1 downto 0
  -- #let b_range = pair to pair + static_widths(pair)(1) - 1
-- #end
    variable a : {vector}({a_range});
    variable b : {vector}({b_range});
    -- #for k kind in {numbers}
    variable {k}a : {kind}({a_range});
    variable {k}b : {kind}({b_range});
    -- #end
    variable x, y : {element};
    variable n, i, count : integer;
    variable l : line;
    variable good : boolean;
    {variables}
  begin
-- #if {bounds} = static
    wait for (pair + 1) * 1 ns;
    for round in 1 to {static_rounds} loop
-- #end
    draw(seed, a, b, x, y, i, count);
    n := abs (i + boolean'pos(i < 0));
    -- #for k kind in {numbers}
    {k}a := {kind}(a);
    {k}b := {kind}(b);
    -- #end
    -- #for operand in a b x y i count
    show("{operand}", {operand});
    -- #end
