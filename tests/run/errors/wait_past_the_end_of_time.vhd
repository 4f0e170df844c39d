-- A wait that ends after time'high does not end the run in silence.
-- ghdl: does not check this
-- status: 2
-- stderr: out of time at 7200 sec: a wait in tb
-- absent: note: done
entity tb is
end;

architecture bench of tb is
begin
  process
  begin
    for i in 1 to 5 loop wait for 1 hr; end loop;
    report "done";
    wait;
  end process;
end;
