-- The body of a foreign subprogram is a placeholder (LRM 2008 20.2.4).
-- ghdl: calls the C function
-- status: 2
-- stderr: not supported: the foreign subprogram `root`
-- absent: note: done
entity tb is
end;

architecture bench of tb is
  function root (x : real) return real;
  attribute foreign of root : function is "vdelta sqrt";
  function root (x : real) return real is begin return 0.0; end;
begin
  process
  begin
    assert root(4.0) = 0.0;
    report "done";
    wait;
  end process;
end;
