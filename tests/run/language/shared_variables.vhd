-- A VHDL-93 shared variable changes at once, for every process and instance.
-- options: --std 93
package board is
  type tally is array (1 to 3) of natural;
  shared variable marks : tally;
  impure function total return natural;
end;

package body board is
  impure function total return natural is
  begin
    return marks(1) + marks(2) + marks(3);
  end;
end;

use work.board.all;

entity worker is
  generic (id : positive);
end;

architecture rtl of worker is
  shared variable own : natural := id;
begin
  process
  begin
    wait for id * 1 ns;
    own := own * 10;
    wait;
  end process;

  process
  begin
    wait for id * 1 ns;
    wait for 0 ns;
    marks(id) := own;
    wait;
  end process;
end;

use work.board.all;

entity tb is
end;

architecture bench of tb is
begin
  workers : for id in tally'range generate
    one : entity work.worker generic map (id);
  end generate;

  process
  begin
    assert total = 0;
    wait for 2500 ps;
    assert total = 30;
    wait for 1 ns;
    assert marks = (10, 20, 30);
    report "done";
    wait;
  end process;
end;
