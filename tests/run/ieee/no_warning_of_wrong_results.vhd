-- absent: mathematically wrong
library ieee;
package quiet_fixed is new ieee.fixed_generic_pkg generic map (no_warning => true);

library ieee;
package quiet_float is new ieee.float_generic_pkg generic map (no_warning => true, fixed_pkg => work.quiet_fixed);

use work.quiet_fixed.all;
use work.quiet_float.all;

entity tb is
end entity;

architecture test of tb is
begin
  process
  begin
    assert resize(to_sfixed(-0.03125, -4, -11), 3, -2) = -0.25;
    assert mac(to_float(1.0), to_float(2.0), to_float(-3.0)) = 7;
    assert to_hstring(sqrt(to_float(14.0))) = "406F7750";
    assert to_hstring(to_float(10.0) rem to_float(0.7)) = "3E4CCD10";
    report "done";
    wait;
  end process;
end architecture;
