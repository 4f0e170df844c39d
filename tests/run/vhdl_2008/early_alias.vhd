-- An alias of an external name may stand above the instance that it looks into, as many benches
-- have it, so long as nothing uses it during elaboration.
-- options: --std 2008
-- ghdl: has no external names
entity inner is
end entity;

architecture test of inner is
  signal state : bit_vector(1 to 2);
begin
  state <= "10" after 3 ns;
end architecture;

entity tb is
end entity;

architecture test of tb is
  alias spy is << signal dut.state : bit_vector(1 downto 0) >>;
  signal copy : bit;
begin
  dut : entity work.inner;
  copy <= spy(1);

  process
  begin
    wait on copy;
    assert now = 3 ns and spy = "10";
    report "done";
    wait;
  end process;
end architecture;
