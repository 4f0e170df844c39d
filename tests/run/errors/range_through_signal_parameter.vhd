-- A procedure drives a signal outside its subtype, through a formal that allows more.
-- status: 1
-- stderr: value 8 is outside 0 to 7
-- ghdl: does not check this
-- absent: note: done
entity tb is
end;

architecture bench of tb is
  subtype small is natural range 0 to 7;
  signal s : small;
  procedure inner (signal x : out integer; n : integer) is begin x <= n; end;
  procedure outer (signal x : out small; n : integer) is begin inner(x, n); end;
begin
  process
  begin
    for n in 7 to 8 loop
      outer(s, n);
      wait for 1 ns;
    end loop;
    report "done";
    wait;
  end process;
end;
