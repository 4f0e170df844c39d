-- A loop with no delay stops at the limit, and its signals are named.
-- options: --max-deltas 200
-- ghdl: stops with status 0
-- status: 1
-- stderr: 200
-- stderr: tb.ping
-- stderr: tb.pong
-- stderr: 7 ns
-- absent: tb.bystander
entity tb is
end;

architecture bench of tb is
  signal ping, pong, bystander : bit;
begin
  bystander <= '1' after 7 ns;
  ping <= not pong and bystander;
  pong <= ping;
end;
