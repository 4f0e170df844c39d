-- Nested for and if generates with their own declarations, over integers and enumerations.
entity parity is
  generic (n : positive);
  port (v : in bit_vector(1 to n); odd : out bit);
end;

architecture tree of parity is
begin
  leaf : if n = 1 generate
    odd <= v(1);
  end generate;

  fork : if n > 1 generate
    constant half : positive := n / 2;
    signal l, r   : bit;
  begin
    left : entity work.parity generic map (half) port map (v(1 to half), l);
    right : entity work.parity generic map (n - half) port map (v(half + 1 to n), r);
    odd <= l xor r;
  end generate;
end;

entity tb is
end;

architecture bench of tb is
  type colour is (red, green, blue);
  type grid is array (colour, 3 downto 1) of integer;
  signal cells : grid := (others => (others => 0));
  signal v     : bit_vector(12 downto 0);
  signal odd   : bit;
begin
  dut : entity work.parity generic map (v'length) port map (v, odd);

  rows : for c in colour generate
    columns : for i in cells'range(2) generate
      function weight return integer is
      begin
        return 10 * colour'pos(c) + i;
      end;
    begin
      some : if c /= green or i = 2 generate
        cells(c, i) <= weight;
      end generate;
    end generate;
  end generate;

  never : for i in 1 to 0 generate
    assert false;
  end generate;

  process
  begin
    for i in v'range loop
      v(i) <= '1';
      wait for 1 ns;
      assert (odd = '1') = (i mod 2 = 0);
    end loop;
    assert cells = ((3, 2, 1), (0, 12, 0), (23, 22, 21));
    report "done";
    wait;
  end process;
end;
