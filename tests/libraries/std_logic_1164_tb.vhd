-- standards: 93 2008
-- The operations of std_logic_1164 that every standard has.
library ieee;
use ieee.std_logic_1164.all;
-- #include common/defaults.vhd
-- #let name = std_logic_1164
-- #let variables = variable ua : std_ulogic_vector(a'range); variable ub : std_ulogic_vector(b'range);
-- #include common/vector_bench.vhd

  function left_of (v : bit_vector) return integer is
  begin return v'left; end;
-- #for bounds in dynamic static
-- #include common/operands.vhd
    ua := std_ulogic_vector(a);
    ub := std_ulogic_vector(b);
    -- #for op in and nand or nor xor xnor
    show("x {op} y", x {op} y);
    if a'length = b'length then
      show("a {op} b", a {op} b);
      show("std_logic_vector(ua {op} ub)", std_logic_vector(ua {op} ub));
    end if;
    -- #end
    show("not x", not x);
    show("not a", not a);
    show("std_logic_vector(not ua)", std_logic_vector(not ua));
    show("resolved(ua)", resolved(ua));
    show("is_x(a)", is_x(a));
    show("is_x(ua)", is_x(ua));
    show("is_x(x)", is_x(x));
    show("to_stdulogic(to_bit(x))", to_stdulogic(to_bit(x)));
    show("to_stdulogic(to_bit(x, '1'))", to_stdulogic(to_bit(x, '1')));
    show("to_stdlogicvector(ua)", to_stdlogicvector(ua));
    show("std_logic_vector(to_stdulogicvector(a))", std_logic_vector(to_stdulogicvector(a)));
    show("to_stdlogicvector(to_bitvector(a))", to_stdlogicvector(to_bitvector(a)));
    show("std_logic_vector(to_stdulogicvector(to_bitvector(ua, '1')))",
      std_logic_vector(to_stdulogicvector(to_bitvector(ua, '1'))));
    show("left_of(to_bitvector(a))", left_of(to_bitvector(a)));
    -- #for function in to_x01 to_x01z to_ux01
    show("{function}(a)", {function}(a));
    show("std_logic_vector({function}(ua))", std_logic_vector({function}(ua)));
    show("{function}(x)", {function}(x));
    show("{function}(to_bit(x))", {function}(to_bit(x)));
    show("std_logic_vector'({function}(to_bitvector(a)))", std_logic_vector'({function}(to_bitvector(a))));
    -- #end
-- #include common/next_operands.vhd
-- #end
