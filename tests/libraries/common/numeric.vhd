-- # The bench of numeric_std or numeric_bit, as `name` says, on vectors of `bits`.
use ieee.{name}.all;
-- #include defaults.vhd
-- #let element = {bits}
-- #let vector = {bits}_vector
-- #let numbers = u unsigned, s signed
-- #let rounds = 100
-- #include vector_bench.vhd
-- #for bounds in dynamic static
-- #include operands.vhd
    -- #for k kind int in u unsigned n, s signed i
    -- #for op in + - * < <= > >= = /=
    show("{k}a {op} {k}b", {k}a {op} {k}b);
    show("{k}a {op} {int}", {k}a {op} {int});
    show("{int} {op} {k}b", {int} {op} {k}b);
    -- #end
    if not is_zero(b) then
      show("{k}a / {k}b", {k}a / {k}b);
      show("{int} / {k}b", {int} / {k}b);
      show("{k}a rem {k}b", {k}a rem {k}b);
      show("{k}a mod {k}b", {k}a mod {k}b);
      show("{int} mod {k}b", {int} mod {k}b);
    end if;
    if {int} /= 0 then
      show("{k}a / {int}", {k}a / {int});
      show("{k}a rem {int}", {k}a rem {int});
      show("{k}a mod {int}", {k}a mod {int});
    end if;
    -- #for function in shift_left shift_right rotate_left rotate_right resize
    show("{function}({k}a, abs count)", {function}({k}a, abs count));
    -- #end
    -- #for op in sll srl rol ror
    show("{k}a {op} count", {k}a {op} count);
    -- #end
    show("not {k}a", not {k}a);
    show("to_{kind}({int}, a'length)", to_{kind}({int}, a'length));
    show("resize({k}a, b'length)", resize({k}a, b'length));
    if a'length = b'length then
      -- #for op in and nand or nor xor xnor
      show("{k}a {op} {k}b", {k}a {op} {k}b);
      -- #end
    end if;
    -- #if {element} = std_ulogic
    show("std_match({k}a, {k}b)", std_match({k}a, {k}b));
    show("to_01({k}a)", to_01({k}a));
    show("to_01({k}a, x)", to_01({k}a, x));
    -- #end
    -- #end
    if not is_zero(b) then
      show("i rem sb", i rem sb);
      if b'length > 30 or (b'length > 0 and n < 2 ** b'length) then show("n rem ub", n rem ub); end if;
    end if;
    if a'length <= 31 then show("to_integer(ua)", to_integer(ua)); end if;
    if a'length <= 32 and a'length /= 1 then show("to_integer(sa)", to_integer(sa)); end if;
    show("abs sa", abs sa);
    show("-sa", -sa);
    -- #if {element} = std_ulogic
    show("std_match(x, y)", std_match(x, y));
    show("std_match(a, b)", std_match(a, b));
    -- #end
    -- #if 2008
    -- #for k kind int in u unsigned n, s signed i
    if a'length > 0 then
      show("{k}a + x", {k}a + x);
      show("x + {k}a", x + {k}a);
      show("{k}a - x", {k}a - x);
      show("x - {k}a", x - {k}a);
      -- #for r in b o h
      show_text("to_{r}string({k}a)", to_{r}string({k}a));
      -- #end
    end if;
    show("find_leftmost({k}a, x)", find_leftmost({k}a, x));
    show("find_rightmost({k}a, x)", find_rightmost({k}a, x));
    show("{k}a sla count", {k}a sla count);
    show("{k}a sra count", {k}a sra count);
    show("resize({k}a, {k}b)", resize({k}a, {k}b));
    show("to_{kind}({int}, {k}b)", to_{kind}({int}, {k}b));
    -- #for function in minimum maximum
    show("{function}({k}a, {k}b)", {function}({k}a, {k}b));
    show("{function}({k}a, {int})", {function}({k}a, {int}));
    show("{function}({int}, {k}b)", {function}({int}, {k}b));
    -- #end
    -- #for op in ?= ?/=
    show("{k}a {op} {k}b", {k}a {op} {k}b);
    show("{k}a {op} {int}", {k}a {op} {int});
    show("{int} {op} {k}b", {int} {op} {k}b);
    -- #end
    if image_of(maximum({vector}'(a & b & {element}'left))) /= "'-'" then
      -- #for op in ?< ?<= ?> ?>=
      show("{k}a {op} {k}b", {k}a {op} {k}b);
      show("{k}a {op} {int}", {k}a {op} {int});
      show("{int} {op} {k}b", {int} {op} {k}b);
      -- #end
    end if;
    -- #for op in and nand or nor xor xnor
    show("{k}a {op} x", {k}a {op} x);
    show("x {op} {k}b", x {op} {k}b);
    show("{op} {k}a", {op} {k}a);
    -- #end
    -- #if {element} = std_ulogic
    -- #for function in to_x01 to_x01z to_ux01 is_x
    show("{function}({k}a)", {function}({k}a));
    -- #end
    -- #end
    if a'length > 0 and b'length > 0 then
      -- #for r in "" o h
      {r}write(l, {k}a);
      {r}read(l, {k}b, good);
      show("{r}read", good);
      if good then show("{r}read", {k}b); end if;
      deallocate(l);
      -- #end
    end if;
    -- #end
    -- #end
-- #include next_operands.vhd
-- #end
