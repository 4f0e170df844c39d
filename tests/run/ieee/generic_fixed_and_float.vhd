-- Instances of the generic packages take their defaults from their own generics.
library ieee;
use ieee.fixed_float_types.all;
package cheap_fixed is new ieee.fixed_generic_pkg
  generic map (fixed_round_style => fixed_truncate, fixed_overflow_style => fixed_wrap, no_warning => true);

library ieee;
use ieee.fixed_float_types.all;
package half_float is new ieee.float_generic_pkg
  generic map (float_exponent_width => 5, float_fraction_width => 10, float_round_style => round_zero,
    fixed_pkg => work.cheap_fixed);

library ieee;
use ieee.std_logic_1164.all;
use work.cheap_fixed.all;
use work.half_float.all;

entity tb is
end entity;

architecture test of tb is
  package local_fixed is new ieee.fixed_generic_pkg generic map (fixed_guard_bits => 8);
  signal small : sfixed(2 downto -1);
  signal bus_line : ufixed(1 downto -2);
begin
  bus_line <= "10ZZ";
  bus_line <= "ZZ11";

  process
    variable exact : local_fixed.sfixed(2 downto -1);
  begin
    small <= to_sfixed(4.875, small);
    wait for 1 ns;
    assert to_string(small) = "100.1";
    assert bus_line = 2.75;
    exact := local_fixed.to_sfixed(1.26, exact);
    assert local_fixed.to_real(exact) = 1.5;
    exact := local_fixed.resize(local_fixed.to_sfixed(-0.0625, -4, -4), exact);
    assert local_fixed.to_real(exact) = -0.5 report "a far smaller negative number is not rounded";
    assert to_string(to_float(2047.9)) = "0:11001:1111111111";
    assert to_sfixed(to_float(1.875), small) = 1.5;
    assert local_fixed.copyrightnotice = ieee.fixed_pkg.copyrightnotice;
    report "done";
    wait;
  end process;
end architecture;
