-- A request that toggles every nanosecond, and an acknowledgement once in `gap` of them.
entity handshake is
  generic (steps : positive := 1000000; gap : positive := 4);
end entity;

architecture bench of handshake is
  signal req, ack : bit;
begin
  process
  begin
    for step in 1 to steps loop
      req <= not req;
      ack <= bit'val(boolean'pos(step mod gap = 0));
      wait for 1 ns;
    end loop;
    wait;
  end process;
end architecture;
