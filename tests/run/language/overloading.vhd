-- Calls are told apart by parameter type, name and result, and operators can be replaced (LRM 2008 12.5).
entity tb is
end;

architecture bench of tb is
  type fruit is (apple, orange);
  type colour is (orange, red);
  type residue is range 0 to 6;

  function "+" (a, b : residue) return residue is
  begin
    return residue((integer(a) + integer(b)) mod 7);
  end;
  function "-" (c : colour) return fruit is
  begin
    return fruit'val(colour'pos(c));
  end;
  function "and" (a, b : integer) return integer is
  begin
    return minimum(a, b);
  end;
  function which (f : fruit) return integer is begin return 1; end;
  function which (c : colour) return integer is begin return 2; end;
  function which (r : real) return integer is begin return 3; end;
  function zero return integer is begin return 0; end;
  function zero return string is begin return "zero"; end;
begin
  process
    variable r : residue := 5;
    function which (r : real) return integer is begin return 4; end;
  begin
    assert r + 4 = 2 and "+"(b => r, a => r) = 3 and (7 and 3) = 3;
    assert which(f => orange) = 1 and which(colour'(orange)) = 2 and which(-orange) = 1;
    assert which(1.0) = 4 and bench.which(1.0) = 3;
    assert zero + 1 = 1 and zero & "!" = string'("zero!") and zero(2) = 'e';
    assert std.standard."+"(1, 2) = integer'(3);
    report "done";
    wait;
  end process;
end;
