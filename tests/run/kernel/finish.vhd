-- std.env.finish ends a run whose clock never stops, from inside a procedure.
-- absent: too late
entity tb is
end;

architecture bench of tb is
  signal clk : bit;
begin
  clk <= not clk after 1 ns;

  process
    procedure leave is
    begin
      report "done";
      std.env.finish;
    end;
  begin
    wait for 10 ns;
    assert std.env.resolution_limit = 1 fs;
    leave;
    report "too late" severity failure;
  end process;
end;
