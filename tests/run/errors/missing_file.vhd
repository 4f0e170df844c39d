-- Opening a file that is not there, with no status parameter, is an error.
-- status: 1
-- stderr: absent3.bin
-- stderr: file_open(f, "absent" & integer'image(n) & ".bin");
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  type integers is file of integer;
  file f : integers;
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    file_open(f, "absent" & integer'image(n) & ".bin");
    report "went on";
    wait;
  end process;
end;
