-- An assertion of severity error is counted, and the run goes on.
-- status: 1
-- stdout: assertion_error.vhd:14:5: @3 ns: error: Assertion violation
-- stdout: @4 ns: note: still running
entity tb is
end;

architecture bench of tb is
  signal s : bit;
begin
  process
  begin
    wait for 3 ns;
    assert s = '1';
    wait for 1 ns;
    report "still running";
    wait;
  end process;
end;
