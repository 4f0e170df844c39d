-- standards: 93 2008
-- The operations of std_logic_misc.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_misc.all;
-- #include common/defaults.vhd
-- #let name = std_logic_misc
-- #let rounds = 900
-- #let variables = variable third : ux01; variable level : strength;
-- #include common/vector_bench.vhd
-- #for bounds in dynamic static
-- #include common/operands.vhd
    third := std_ulogic'val(n mod 4);
    level := strength'val(n mod 10);
    show("third", third);
    show("and_reduce(a)", and_reduce(a));
    show("nand_reduce(a)", nand_reduce(a));
    show("or_reduce(a)", or_reduce(a));
    show("nor_reduce(a)", nor_reduce(a));
    show("xor_reduce(a)", xor_reduce(a));
    show("xnor_reduce(a)", xnor_reduce(a));
    show("fun_wiredx(x, y)", fun_wiredx(x, y));
    show("sense(x, '0', 'H', y)", sense(x, '0', 'H', y));
    show("fun_mux2x1(to_ux01(x), to_ux01(y), third)", fun_mux2x1(to_ux01(x), to_ux01(y), third));
    show("fun_maj23(to_ux01(x), to_ux01(y), third)", fun_maj23(to_ux01(x), to_ux01(y), third));
    show("fun_buf3s(to_ux01(x), to_ux01(y), level)", fun_buf3s(to_ux01(x), to_ux01(y), level));
    show("fun_buf3sl(to_ux01(x), to_ux01(y), level)", fun_buf3sl(to_ux01(x), to_ux01(y), level));
    show("strength_map(y, level)", strength_map(y, level));
    show("strength_map_z(y, level)", strength_map_z(y, level));
    show("std_logic_vector'(sense(a, x, y, '1'))", std_logic_vector'(sense(a, x, y, '1')));
    show("std_logic_vector(std_ulogic_vector'(drive(a)))", std_logic_vector(std_ulogic_vector'(drive(a))));
    show("to_stdulogic(std_ulogictobit(y))", to_stdulogic(std_ulogictobit(y)));
    show("to_stdulogic(std_ulogictobit(y, '1', '0', '1', '1', true, true, i < 0, true))",
      to_stdulogic(std_ulogictobit(y, '1', '0', '1', '1', true, true, i < 0, true)));
    show("to_stdlogicvector(std_logic_vectortobit_vector(a, vx => '1', xflag => true))",
      to_stdlogicvector(std_logic_vectortobit_vector(a, vx => '1', xflag => true)));
-- #include common/next_operands.vhd
-- #end
