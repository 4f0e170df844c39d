-- A responder that answers each request two cycles later, with PSL that says so.
library ieee;
use ieee.std_logic_1164.all;

entity handshake is
  port (clk, req : in std_logic := '0'; ack : out std_logic := '0');
end entity;

architecture rtl of handshake is
  signal seen : std_logic := '0';

  default clock is rising_edge(clk);
  sequence burst (const n) is {req[*n]};
begin
  seen <= req when rising_edge(clk);
  ack  <= seen when rising_edge(clk);

  answered : assert always req -> next_e[1 to 4] (ack) report "no answer";
  prompt   : assert always {req} |=> {seen; ack};
  busy     : cover burst(3);
end architecture;
