-- An index is checked against the bounds of its array.
-- status: 1
-- stderr: index 8 is outside 7 downto 0
-- stderr: v(n + 5) <= '1';
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  signal v : bit_vector(7 downto 0);
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    v(n + 5) <= '1';
    report "went on";
    wait;
  end process;
end;
