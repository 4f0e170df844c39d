-- standards: 2008
-- What VHDL-2008 adds to std_logic_1164.
library ieee;
use ieee.std_logic_1164.all;
-- #include common/defaults.vhd
-- #let name = std_logic_1164_2008
-- #let vector = std_ulogic_vector
-- #include common/vector_bench.vhd
-- #for bounds in dynamic static
-- #include common/operands.vhd
    -- #for op in and nand or nor xor xnor
    show("a {op} x", a {op} x);
    show("x {op} b", x {op} b);
    show("{op} a", {op} a);
    -- #end
    show("a sll count", a sll count);
    show("a srl count", a srl count);
    show("to_01(a)", to_01(a));
    show("to_01(a, x)", to_01(a, x));
    show("to_01(x)", to_01(x));
    show("to_01(x, y)", to_01(x, y));
    show("to_01(to_bv(a))", to_01(to_bv(a)));
    show("to_01(to_bit(x))", to_01(to_bit(x)));
    show("?? x", ?? x);
    show("to_slv(a)", to_slv(a));
    show("to_sulv(to_bit_vector(a))", to_sulv(to_bit_vector(a)));
    show("x ?= y", x ?= y);
    show("x ?/= y", x ?/= y);
    if a'length > 0 then
      show("a rol count", a rol count);
      show("a ror count", a ror count);
      -- #for radix in b o hex_
      show_text("to_{radix}string(a)", to_{radix}string(a));
      -- #end
      -- #for r in "" o h
      {r}write(l, a, right, 20);
      {r}read(l, b, good);
      show("{r}read", good);
      show("{r}read", b);
      show_text("rest", l.all);
      deallocate(l);
      -- #end
    end if;
-- #include common/next_operands.vhd
-- #end
