-- A sum that outgrows its range, which only a run finds.
entity accumulator is
  generic (step : positive := 50);
end entity;

architecture bench of accumulator is
  signal count : natural range 0 to 255 := 0;
begin
  add : process
  begin
    for i in 1 to 8 loop
      wait for 10 ns;
      count <= count + step;
    end loop;
    wait;
  end process;
end architecture;
