-- Nor does a transaction that is due after time'high.
-- ghdl: does not check this
-- status: 2
-- stderr: out of time at 7200 sec: tb.s changes
-- absent: note: done
entity tb is
end;

architecture bench of tb is
  signal s : bit_vector(1 to 2);
begin
  process
  begin
    wait for 2 hr;
    s <= "11" after 1 hr;
    wait on s;
    report "done";
    wait;
  end process;
end;
