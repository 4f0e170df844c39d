-- An input has no driving value, under whatever name (LRM 2008 10.5.2.1).
-- ghdl: 2.0 has no external names
-- status: 1
-- stderr: an input cannot be forced
-- absent: note: done
entity tb is
end;

architecture bench of tb is
begin
  b : block port (i : in bit := '0'); begin end block;

  process
  begin
    << signal .tb.b.i : bit >> <= force out '1';
    report "done";
    wait;
  end process;
end;
