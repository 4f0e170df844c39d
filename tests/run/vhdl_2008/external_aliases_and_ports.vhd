-- A path may end in an alias (LRM 2008 8.7), and a force takes its default mode from the port
-- that the name denotes (10.5.2.1).
-- ghdl: 2.0 has no external names
library ieee;
use ieee.std_logic_1164.all;

entity core is
  port (i : in std_logic; o, p : out std_logic);
end;

architecture rtl of core is
  signal clk, held, slow : std_logic := '0';
  alias first is clk;
  alias second is first;
  alias other_held is held;
  alias other_slow is slow;
  alias other_p is p;
begin
  clk <= not clk after 5 ns when now < 30 ns;
  o <= '0';
  p <= '0';
end;

library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal i, o, p : std_logic := '0';
  procedure later (signal s : out std_logic) is begin s <= 'X' after 3 ns; end;
begin
  u : entity work.core port map (i, o, p);

  relay : block
    alias third is << signal .tb.u.second : std_logic >>;
  begin
  end block;

  process
    alias probe is << signal .tb.relay.third : std_logic >>;
    variable edges : natural := 0;
  begin
    << signal .tb.u.i : std_logic >> <= force '1';
    << signal .tb.u.o : std_logic >> <= force '1';
    << signal .tb.u.other_p : std_logic >> <= force '1';
    << signal .tb.u.other_held : std_logic >> <= force '1';
    later(<< signal .tb.u.other_slow : std_logic >>);
    while now < 40 ns loop
      wait on probe for 20 ns;
      if rising_edge(probe) then edges := edges + 1; end if;
    end loop;
    assert edges = 3;
    assert i = '0' and o = '1' and p = '1' and << signal .tb.u.held : std_logic >> = '1';
    assert now - << signal .tb.u.other_slow : std_logic >>'last_event = 3 ns;
    << signal .tb.u.o : std_logic >> <= release;
    wait for 1 ns;
    assert o = '0';
    report "done";
    wait;
  end process;
end;
