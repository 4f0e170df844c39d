-- A value is checked against the subtype of the port that it reaches.
-- ghdl: refuses the association
-- status: 1
-- stderr: value 9 is outside 0 to 7
entity narrow is
  port (i : in integer range 0 to 7);
end;

architecture rtl of narrow is
begin
end;

entity tb is
end;

architecture bench of tb is
  signal s : integer := 0;
begin
  s <= 9 after 4 ns;
  dut : entity work.narrow port map (s);
end;
