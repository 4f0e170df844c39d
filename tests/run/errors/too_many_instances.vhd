-- A generate that no machine could hold is refused before it starts.
-- ghdl: has no such limit
-- status: 2
-- stderr: over the limit of 5000000
entity tb is
end entity;

architecture test of tb is
begin
  all_numbers : for i in natural generate
    signal s : bit;
  begin
  end generate;
end architecture;
