-- `mod` by zero is an error.
-- ghdl: traps in the processor; nvc agrees with this bench
-- status: 1
-- stderr: by zero
-- stderr: n := n mod (n - 3);
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    n := n mod (n - 3);
    report "went on";
    wait;
  end process;
end;
