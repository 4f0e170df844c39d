-- The two sides of an array assignment must have the same length.
-- status: 1
-- stderr: length 3
-- stderr: length 4
-- stderr: v <= v(n downto 1);
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  signal v : bit_vector(3 downto 0);
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    v <= v(n downto 1);
    report "went on";
    wait;
  end process;
end;
