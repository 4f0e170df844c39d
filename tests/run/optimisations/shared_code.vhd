-- Instances share compiled code where it is equal. Those that turn hot later have other constants,
-- and a step of 0 or 1 gives other code.
entity counter is
  generic (step : natural; start : time);
  port (total : out natural);
end;

architecture rtl of counter is
  function advanced (value, by : natural) return natural is
  begin
    return value + by;
  end;
begin
  process
    variable sum : natural := 0;
  begin
    wait for start;
    for round in 1 to 2000 loop
      sum := advanced(sum, step);
      wait for 1 ps;
    end loop;
    total <= sum;
    wait;
  end process;
end;

entity tb is
end;

architecture bench of tb is
  constant steps : integer_vector := (7, 7, 7, 0, 1, 7, 8, 1000);
  signal totals  : integer_vector(steps'range) := (others => 0);
begin
  counters : for i in steps'range generate
    u : entity work.counter generic map (steps(i), i / 3 * 3 ns) port map (totals(i));
  end generate;

  process
  begin
    wait for 10 ns;
    for i in steps'range loop
      assert totals(i) = 2000 * steps(i);
    end loop;
    report "done";
    wait;
  end process;
end;
