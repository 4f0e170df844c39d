-- standards: 93 2008
-- Writing and reading back through std_logic_textio.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_textio.all;
-- #include common/defaults.vhd
-- #let name = std_logic_textio
-- #let least_width = 1
-- #let least_integer = -2147483647
-- #include common/vector_bench.vhd
-- #for bounds in dynamic static
-- #include common/operands.vhd
    write(l, x, left, 3);
    write(l, a, right, 20);
    show_text("write", l.all);
    read(l, y);
    show("read", y);
    read(l, a, good);
    show("read", good);
    if good then show("read", a); end if;
    deallocate(l);
    if a'length mod 3 = 0 then
      owrite(l, a);
      show_text("owrite", l.all);
      oread(l, a, good);
      show("oread", good);
      if good then show("oread", a); end if;
      deallocate(l);
    end if;
    if a'length mod 4 = 0 then
      hwrite(l, a);
      show_text("hwrite", l.all);
      hread(l, a, good);
      show("hread", good);
      if good then show("hread", a); end if;
      deallocate(l);
    end if;
-- #include common/next_operands.vhd
-- #end
