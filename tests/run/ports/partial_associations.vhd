-- A port is associated piece by piece, with slices, fields and elements of other signals.
package shapes is
  type request is record
    valid : bit;
    data  : bit_vector(3 downto 0);
  end record;
  type requests is array (natural range <>) of request;
end;

use work.shapes.all;

entity cell is
  port (i : in bit_vector(7 downto 0); o : out bit_vector(0 to 7); ri : in request; ro : out request;
        edges : out natural);
end;

architecture rtl of cell is
begin
  o <= i;
  ro <= (ri.valid, not ri.data);

  process (i(4 downto 3))
    variable count : natural;
  begin
    if i'event then
      count := count + 1;
    end if;
    edges <= count;
  end process;
end;

use work.shapes.all;

entity tb is
end;

architecture bench of tb is
  signal high       : bit_vector(1 to 4);
  signal low        : bit_vector(9 downto 0);
  signal one, first : bit;
  signal result     : bit_vector(15 downto 0);
  signal list       : requests(0 to 2);
  signal edges      : natural;
begin
  dut : entity work.cell
    port map (i(7 downto 4) => high, i(3) => one, i(2 downto 0) => low(6 downto 4),
              o(0) => first, o(1 to 3) => result(2 downto 0), o(4 to 7) => result(15 downto 12),
              ri.data => high, ri.valid => list(0).valid, ro => list(2), edges => edges);
  result(11 downto 3) <= (others => '1');

  process
  begin
    high <= "1101";
    one <= '1';
    low <= "0000100000";
    list(0).valid <= '1';
    wait for 1 ns;
    assert first = '1' and result = "1010111111111101" and list(2) = ('1', "0010") and edges = 1;
    low <= (others => '1');
    wait for 1 ns;
    assert result(15 downto 12) = "1111" and edges = 1;
    report "done";
    wait;
  end process;
end;
