-- Runs `it` beside its netlist. The inputs change between the clock's edges.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use ieee.math_real.all;

entity bench is
end;

architecture test of bench is
  signal clk             : std_logic := '0';
  signal reset           : std_logic := '1';
  signal inputs          : unsigned(14 downto 0) := (others => '0');
  signal op              : std_logic_vector(2 downto 0);
  signal expected, found : unsigned(7 downto 0);
begin
  op <= std_logic_vector(inputs(14 downto 12));
  rtl : entity work.it port map (clk, reset, op, inputs(11 downto 6), inputs(5 downto 0), expected);
  netlist : entity work.gates port map (clk, reset, op, inputs(11 downto 6), inputs(5 downto 0), found);

  process
    variable first, second : positive := 7;
    variable chance        : real;
    variable changes       : natural := 0;
  begin
    for phase in 0 to 999 loop
      wait for 2 ns;
      clk <= not clk;
      wait for 2 ns;
      assert found = expected report to_string(found) & " after an edge" severity failure;
      uniform(first, second, chance);
      inputs <= to_unsigned(integer(floor(chance * 32768.0)), 15);
      reset  <= '1' when phase mod 97 < 2 else '0';
      wait for 2 ns;
      assert found = expected report to_string(found) & " between edges" severity failure;
      changes := changes + boolean'pos(expected'last_event < 6 ns);
    end loop;
    assert changes > 50 report "the design does too little" severity failure;
    report "finished";
    wait;
  end process;
end;
