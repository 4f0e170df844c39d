-- A signal changes one delta after its assignment, so a clock through a buffer comes too late.
entity tb is
end;

architecture bench of tb is
  signal clk, late_clk      : bit;
  signal x                  : integer := 1;
  signal y                  : integer := 2;
  signal first, second, raced : integer := 0;
  signal a, not_a, hazard   : bit;
  signal pulses             : natural;
begin
  late_clk <= clk;
  not_a <= not a;
  hazard <= a and not_a;

  process (clk)
  begin
    if clk'event and clk = '1' then
      x <= y;
      y <= x;
      first <= first + 1;
      second <= first;
    end if;
  end process;

  process (late_clk)
  begin
    if late_clk'event and late_clk = '1' then
      raced <= first;
    end if;
  end process;

  process
  begin
    wait until hazard = '1';
    pulses <= pulses + 1;
  end process;

  process
  begin
    for cycle in 1 to 3 loop
      wait for 1 ns;
      clk <= '1';
      a <= '1';
      wait for 0 ns;
      assert clk = '1' and late_clk = '0' and first = cycle - 1 and hazard = '0';
      wait for 0 ns;
      assert late_clk = '1' and first = cycle and raced = cycle - 1 and hazard = '1';
      wait for 0 ns;
      assert second = cycle - 1 and raced = cycle and hazard = '0' and pulses = cycle;
      clk <= '0';
      a <= '0';
    end loop;
    assert x = 2 and y = 1 and now = 3 ns;
    report "done";
    wait;
  end process;
end;
