-- Lines written to `output` and reports come out in the order of the run, and text files read back.
-- stdout: first    42|true  |1.5 ns
-- stdout: @0 ns: warning: second
-- stdout: third
-- stdout: text_output.vhd:36:5: @1250 ps: note: done
use std.textio.all;

entity tb is
end;

architecture bench of tb is
begin
  process
    file f     : text;
    variable l : line;
    variable n : integer;
  begin
    write(l, string'("first"));
    write(l, 42, right, 6);
    write(l, '|');
    write(l, to_string(true), left, 6);
    write(l, '|');
    write(l, 1500 ps);
    writeline(output, l);
    report "second" severity warning;
    write(output, "third" & lf);
    file_open(f, "lines.txt", write_mode);
    write(l, string'(" -17 rest"));
    writeline(f, l);
    file_close(f);
    file_open(f, "lines.txt");
    readline(f, l);
    read(l, n);
    assert n = -17 and l.all = " rest" and endfile(f);
    wait for 1250 ps;
    report "done";
    wait;
  end process;
end;
