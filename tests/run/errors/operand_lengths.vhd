-- The operands of a logical operator must have the same length.
-- status: 1
-- stderr: length
-- stderr: v := v and v(n downto 1);
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
begin
  process
    variable n : integer := 0;
    variable v : bit_vector(3 downto 0);
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    v := v and v(n downto 1);
    report "went on";
    wait;
  end process;
end;
