-- -g sets generics of the top entity.
-- options: -g width=12 -g Name=fifo -g fast=true -g mode=slow
package modes is
  type speed is (quick, slow);
end;

use work.modes.all;

entity tb is
  generic (width : positive; name : string := "none"; fast : boolean := false; mode : speed := quick;
           kept : integer := 7);
end;

architecture bench of tb is
  signal v : bit_vector(width - 1 downto 0);
begin
  process
  begin
    assert v'length = 12 and name = "fifo" and fast and mode = slow and kept = 7;
    report "done";
    wait;
  end process;
end;
