-- 'value needs the image of a value.
-- status: 1
-- stderr: 3x
-- stderr: n := integer'value(integer'image(n) & "x");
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
    n := integer'value(integer'image(n) & "x");
    report "went on";
    wait;
  end process;
end;
