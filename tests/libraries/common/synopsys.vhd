-- # The bench of std_logic_signed or std_logic_unsigned, as `name` says. An integer holds `integer_bits` bits.
library ieee;
use ieee.std_logic_1164.all;
use ieee.{name}.all;
-- #include defaults.vhd
-- #let rounds = 200
-- #let least_width = 1
-- #let least_integer = -2147483647
-- #include vector_bench.vhd
-- #for bounds in dynamic static
-- #include operands.vhd
    -- #for op in + - < <= > >= = /=
    show("a {op} b", a {op} b);
    show("a {op} i", a {op} i);
    show("i {op} b", i {op} b);
    -- #end
    show("a + x", a + x);
    show("x + b", x + b);
    show("a - x", a - x);
    show("x - b", x - b);
    show("a * b", a * b);
    show("+a", +a);
    -- #if {name} = std_logic_signed
    show("-a", -a);
    show("abs a", abs a);
    -- #end
    if a'length <= {integer_bits} then show("conv_integer(a)", conv_integer(a)); end if;
    if b'length <= 8 then
      show("shl(a, b)", shl(a, b));
      show("shr(a, b)", shr(a, b));
    end if;
-- #include next_operands.vhd
-- #end
