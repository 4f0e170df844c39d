-- A leak with no end meets the limit on memory, and not the machine's.
-- options: --max-memory 20
-- ghdl: has no such limit
-- status: 2
-- stderr: limit is 20 MB
-- stderr: new string(1 to 1000)
entity tb is
end entity;

architecture test of tb is
begin
  process
    type text is access string;
    variable latest : text;
  begin
    latest := new string(1 to 1000);
  end process;
end architecture;
