-- A signal that is not resolved may have only one source for each scalar (LRM 2008 6.4.2.3).
-- status: 2
-- stderr: two_drivers.vhd:
-- stderr: clash
entity source is
  port (o : out bit_vector(1 downto 0));
end;

architecture rtl of source is
begin
  o <= "11";
end;

entity tb is
end;

architecture bench of tb is
  signal clash : bit_vector(3 downto 0);
begin
  low : entity work.source port map (clash(1 downto 0));
  middle : entity work.source port map (clash(2 downto 1));
end;
