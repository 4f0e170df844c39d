entity bench is
end;

architecture test of bench is
  signal word   : bit_vector(1 to 3);
  signal number : integer range -4 to 5;
  signal total  : integer range -7 to 6;
  signal turned : bit_vector(2 downto 0);
  signal small  : boolean;
begin
  dut : entity work.gates generic map (offset => -3) port map (word, number, open, total, turned, small);

  process
  begin
    for step in 0 to 79 loop
      number <= step / 8 - 4;
      word   <= bit'val(step / 4 mod 2) & bit'val(step / 2 mod 2) & bit'val(step mod 2);
      wait for 1 ns;
      assert total = number - 3 + 4 * bit'pos(word(1));
      assert turned = word(3) & '1' & not word(2) and small = (number < 2);
    end loop;
    report "finished";
    wait;
  end process;
end;
