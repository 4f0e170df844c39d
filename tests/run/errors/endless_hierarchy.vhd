-- An entity that always instantiates itself meets the limit on depth.
-- ghdl: has no such limit
-- status: 2
-- stderr: deeper than the limit of 1000
entity tb is
end entity;

architecture test of tb is
begin
  again : entity work.tb;
end architecture;
