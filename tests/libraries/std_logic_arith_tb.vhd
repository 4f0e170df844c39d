-- standards: 93 2008
-- The operations of std_logic_arith.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
-- #include common/defaults.vhd
-- #let name = std_logic_arith
-- #let numbers = u unsigned, s signed
-- #let rounds = 80
-- #let static_rounds = 4
-- #let least_width = 1
-- #let least_integer = -2147483647
-- #include common/vector_bench.vhd
-- #for bounds in dynamic static
-- #include common/operands.vhd
    -- #for left right result in ua ub unsigned, sa sb signed, ua sb signed, sa ub signed
    -- #for op in + - *
    show("{result}'({left} {op} {right})", {result}'({left} {op} {right}));
    show("std_logic_vector'({left} {op} {right})", std_logic_vector'({left} {op} {right}));
    -- #end
    -- #for op in < <= > >= = /=
    show("{left} {op} {right}", {left} {op} {right});
    -- #end
    -- #end
    -- #for k kind in {numbers}
    -- #for op scalar in + i, + x, - i, - x
    -- #for result in {kind} std_logic_vector
    show("{result}'({k}a {op} {scalar})", {result}'({k}a {op} {scalar}));
    show("{result}'({scalar} {op} {k}b)", {result}'({scalar} {op} {k}b));
    -- #end
    -- #end
    -- #for op in < <= > >= = /=
    show("{k}a {op} i", {k}a {op} i);
    show("i {op} {k}b", i {op} {k}b);
    -- #end
    if b'length <= 8 then
      show("shl({k}a, ub)", shl({k}a, ub));
      show("shr({k}a, ub)", shr({k}a, ub));
    end if;
    -- #end
    show("unsigned'(+ua)", unsigned'(+ua));
    show("std_logic_vector'(+ua)", std_logic_vector'(+ua));
    -- #for result in signed std_logic_vector
    show("{result}'(+sa)", {result}'(+sa));
    show("{result}'(-sa)", {result}'(-sa));
    show("{result}'(abs sa)", {result}'(abs sa));
    -- #end
    -- #for result in unsigned signed std_logic_vector
    -- #for arg in ua sa i x
    show("conv_{result}({arg}, b'length)", conv_{result}({arg}, b'length));
    -- #end
    -- #end
    show("ext(a, b'length)", ext(a, b'length));
    show("sxt(a, b'length)", sxt(a, b'length));
    show("conv_integer(x)", conv_integer(x));
    show("conv_integer(i)", conv_integer(i));
    if a'length <= 31 then show("conv_integer(ua)", conv_integer(ua)); end if;
    if a'length <= 32 then show("conv_integer(sa)", conv_integer(sa)); end if;
-- #include common/next_operands.vhd
-- #end
