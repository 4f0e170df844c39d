-- Each level of a resolved net resolves its own sources, and every inout reads the top (LRM 2008 14.7.3).
-- ghdl: resolves all levels in one call; nvc agrees with this bench
package nets is
  type integers is array (natural range <>) of integer;
  function sum (values : integers) return integer;
  subtype summed is sum integer;
end;

package body nets is
  function sum (values : integers) return integer is
    variable total : integer := 1000;
  begin
    for i in values'range loop
      total := total + values(i);
    end loop;
    return total;
  end;
end;

use work.nets.all;

entity link is
  generic (depth : natural);
  port (net : inout summed := 0; deepest : out integer);
end;

architecture rtl of link is
begin
  net <= 2 ** depth after (depth + 1) * 1 ns;

  more : if depth > 0 generate
    below : entity work.link generic map (depth - 1) port map (net, deepest);
  end generate;

  last : if depth = 0 generate
    deepest <= net;
  end generate;
end;

use work.nets.all;

entity tb is
end;

architecture bench of tb is
  signal net     : summed := 0;
  signal deepest : integer;
begin
  chain : entity work.link generic map (2) port map (net, deepest);

  process
  begin
    assert net = 4000;
    wait on net;
    assert net = 4001 and now = 1 ns;
    wait on net;
    assert net = 4003;
    wait on net;
    assert net = 4007;
    net <= 50;
    wait for 0 ns;
    assert net = 4057 and deepest = 4007;
    wait for 0 ns;
    assert deepest = 4057;
    report "done";
    wait;
  end process;
end;
