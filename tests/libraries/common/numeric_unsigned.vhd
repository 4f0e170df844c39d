-- # The bench of numeric_std_unsigned or numeric_bit_unsigned, as `name` says, on vectors of `element`.
library ieee;
use ieee.std_logic_1164.all;
use ieee.{name}.all;
use std.textio.all;

entity {name}_tb is
  generic (rounds : natural := 30);
end entity;

architecture compare of {name}_tb is
  constant widths : integer_vector(0 to 11) := (1, 1, 3, 8, 8, 8, 31, 5, 64, 64, 70, 33);

  -- #let scalars = integer boolean {element}
  -- #let vectors = {element}_vector
  -- #include results.vhd
begin
  sizes : for size in 0 to 5 generate
    process
      variable seed : positive := 1076 + size;
      variable a : {element}_vector(widths(2 * size) - 1 downto 0);
      variable b : {element}_vector(2 to widths(2 * size + 1) + 1);
      variable a_bits : std_ulogic_vector(a'range);
      variable b_bits : std_ulogic_vector(b'range);
      variable y : {element};
      variable n, pick : natural;
      variable count : integer;
    begin
      wait for size * 1 ns;
      for round in 1 to rounds loop
        -- #for operand in a b
        draw(seed, {operand}_bits);
        -- #if {element} = bit
        {operand} := to_bitvector({operand}_bits);
        -- #else
        spoil(seed, {operand}_bits);
        {operand} := {operand}_bits;
        -- #end
        -- #end
        draw(seed, 12, pick);
        draw(seed, 2 ** pick, n);
        if pick mod 2 = 0 then y := '0'; else y := '1'; end if;
        draw(seed, 2 * a'length + 5, pick);
        count := pick - a'length - 2;
        show_text("operands", to_string(a) & " " & to_string(b) & " " & to_string(n) & " " & to_string(count));
        -- #for op in + - * = /= < <= > >= ?= ?/= ?< ?<= ?> ?>=
        show("a {op} b", a {op} b);
        show("a {op} n", a {op} n);
        show("n {op} b", n {op} b);
        -- #end
        show("a + y", a + y);
        show("y + b", y + b);
        show("a - y", a - y);
        show("y - b", y - b);
        if (or b) = '1' and n > 0 then
          -- #for op in / rem mod
          show("a {op} b", a {op} b);
          show("a {op} n", a {op} n);
          if b'length > 11 then show("n {op} b", n {op} b); end if;
          -- #end
        end if;
        -- #for function in minimum maximum
        show("{function}(a, b)", {function}(a, b));
        show("{function}(a, n)", {function}(a, n));
        show("{function}(n, b)", {function}(n, b));
        -- #end
        show("find_leftmost(a, y)", find_leftmost(a, y));
        show("find_rightmost(a, y)", find_rightmost(a, y));
        -- #for function in shift_left shift_right rotate_left rotate_right resize
        show("{function}(a, abs count)", {function}(a, abs count));
        -- #end
        -- #for op in sll srl rol ror sla sra
        show("a {op} count", a {op} count);
        -- #end
        show("resize(a, b)", resize(a, b));
        if a'length < 32 then show("to_integer(a)", to_integer(a)); end if;
        -- #for function in {conversions}
        show("{function}(n, abs count)", {function}(n, abs count));
        show("{function}(n, a)", {function}(n, a));
        -- #end
      end loop;
      wait;
    end process;
  end generate;
end architecture;
