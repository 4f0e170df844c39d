-- Matching case, conditional variables, process (all), generate alternatives and new literals.
-- ghdl: lacks some of these; nvc agrees with this bench
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity tb is
end;

architecture bench of tb is
  signal request : std_logic_vector(3 downto 0) := "0000";
  signal grant   : natural;
  signal chosen  : integer_vector(1 to 3);
  signal carry   : std_logic;
  signal sum     : unsigned(3 downto 0);
begin
  process (all)
  begin
    case? request is
      when "1---" => grant <= 3;
      when "01--" => grant <= 2;
      when others => grant <= 0;
    end case?;
  end process;

  (carry, sum) <= unsigned('0' & request) + 13;

  each : for i in chosen'range generate
    kind : if i = 1 generate
      chosen(i) <= 10;
    else generate
      inner : case i generate
        when 2      => chosen(i) <= 20;
        when others => chosen(i) <= 30;
      end generate;
    end generate;
  end generate;

  process
    variable n : integer;
  begin
    request <= 4d"5";
    wait for 1 ns;
    /* a delimited comment */
    assert grant = 2 and chosen = (10, 20, 30) and carry = '1' and sum = 2;
    n := 1 when request(0) else 2;
    with n select n := 7 when 1, 8 when others;
    assert n = 7 and (request ?= "-1-1") = '1' and (xor request) = '0' and maximum(chosen) = 30;
    assert std_logic_vector'(6sx"F") = "111111" and to_hstring(request) = "5" and to_string(n) = "7";
    report "done";
    wait;
  end process;
end;
