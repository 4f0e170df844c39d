-- A failed check shows the value, the bounds, the source line, the time and the process.
-- status: 1
-- stderr: count = 250, step = 50
-- stderr: value 300 is outside 0 to 255
-- stderr: range_in_instance.vhd:19:
-- stderr: count <= count + step;
-- stderr: 1375 ns
-- stderr: tb.dut.rx
entity uart is
  port (clk : in bit; step : in natural);
end;

architecture rtl of uart is
  signal count : natural range 0 to 255;
begin
  rx : process (clk)
  begin
    if clk'event and clk = '1' then
      count <= count + step;
    end if;
  end process;
end;

entity tb is
end;

architecture bench of tb is
  signal clk : bit;
begin
  clk <= not clk after 125 ns;
  dut : entity work.uart port map (clk, 50);
end;
