-- A process that only ever waits for 0 ns meets the default limit on deltas.
-- ghdl: stops with status 0
-- status: 1
-- stderr: delta
entity tb is
end;

architecture bench of tb is
begin
  process
  begin
    wait for 0 ns;
  end process;
end;
