-- The run ends after the last delta at --stop-time.
-- options: --stop-time 20ns
-- stdout: @20 ns: note: done
-- absent: too late
entity tb is
end;

architecture bench of tb is
  signal clk : bit;
begin
  clk <= not clk after 1 ns;

  process
  begin
    wait for 20 ns;
    wait for 0 ns;
    report "done";
    wait for 1 fs;
    report "too late" severity failure;
  end process;
end;
