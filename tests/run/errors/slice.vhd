-- Both bounds of a slice that is not null must be in the array.
-- status: 1
-- stderr: 11
-- stderr: 1 to 10
-- stderr: report text(n to n + 8);
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
begin
  process
    variable n : integer := 0;
    variable text : string(1 to 10);
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    report text(n to n + 8);
    report "went on";
    wait;
  end process;
end;
