-- Recursion with no end is an error, not a crash.
-- ghdl: overflows its stack
-- status: 1
-- stderr: recursion
entity tb is
end;

architecture bench of tb is
  function deeper (n : integer) return integer is
  begin
    return 1 - deeper(1 - n);
  end;
begin
  process
  begin
    wait for 1 ns;
    report integer'image(deeper(now / 1 ns));
    wait;
  end process;
end;
