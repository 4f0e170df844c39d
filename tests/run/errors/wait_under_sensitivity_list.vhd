-- A process with a sensitivity list may not call a procedure that waits (LRM 2008 11.3).
-- status: 1
-- stderr: sensitivity list
package pauses is
  procedure pause;
end;

package body pauses is
  procedure pause is
  begin
    wait for 1 ns;
  end;
end;

entity tb is
end;

architecture bench of tb is
  signal s : bit;
begin
  process (s)
  begin
    work.pauses.pause;
  end process;
end;
