-- The statements of a foreign architecture are a placeholder (LRM 2008 20.2.4).
-- ghdl: runs the placeholder
-- status: 2
-- stderr: not supported: a foreign architecture
-- absent: note: done
entity tb is
end;

architecture bench of tb is
  attribute foreign of bench : architecture is "VHPI lib model";
begin
  process
  begin
    report "done";
    wait;
  end process;
end;
