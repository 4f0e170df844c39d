-- Each scalar has its own driver, and its own history under inertial delay (LRM 2008 14.7.2).
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  type pair is record
    n : integer;
    v : bit_vector(1 to 2);
  end record;
  signal split   : bit_vector(7 downto 0);
  signal fields  : pair := (0, "00");
  signal v       : bit_vector(1 to 3);
  signal claimed : std_logic_vector(0 to 3) := "0000";
  signal apart   : std_logic_vector(0 to 3) := "0000";
begin
  split(7 downto 5) <= "101" after 1 ns;
  split(4) <= '1' after 2 ns;
  split(3 downto 0) <= split(7 downto 4);
  fields.n <= 3;
  fields.v(1) <= '1';
  fields.v(2) <= fields.v(1) after 1 ns;

  -- An index that is not static gives the process a driver for every element.
  process
    variable i : natural := 1;
  begin
    claimed(i) <= '1';
    apart(1) <= '1';
    wait;
  end process;
  claimed(2) <= '1';
  apart(2) <= '1';

  process
  begin
    wait for 3 ns;
    assert split = x"BB" and fields = (3, "11");
    assert claimed = "01X0" and apart = "0110";

    v <= "110" after 2 ns;
    v <= "101" after 4 ns;
    wait on v;
    assert v = "100" and now = 5 ns and v(1)'event and not v(2)'active;
    wait on v;
    assert v = "101" and now = 7 ns and not v(1)'event and v(1)'active;

    v <= "010" after 3 ns;
    v(2) <= '0' after 1 ns;
    wait for 4 ns;
    assert v = "000";
    report "done";
    wait;
  end process;
end;
