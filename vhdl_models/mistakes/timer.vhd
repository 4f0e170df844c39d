-- A misspelt name, which analysis finds.
entity timer is
  port (clk : in bit; expired : out boolean);
end entity;

architecture rtl of timer is
  signal counter : natural range 0 to 99 := 0;
begin
  counter <= (countr + 1) mod 100 when rising_edge(clk);
  expired <= counter = 99;
end architecture;
