-- Arrays and records whose elements get their bounds from a subtype, a value or an actual (LRM 2008 5.1).
package shapes is
  type rows is array (natural range <>) of bit_vector;
  type packet is record
    tag  : string;
    data : rows;
  end record;
end;

use work.shapes.all;

entity flip is
  port (i : in packet; o : out rows);
end;

architecture rtl of flip is
begin
  each : for n in i.data'range generate
    o(n) <= not i.data(n);
  end generate;
end;

use work.shapes.all;

entity tb is
end;

architecture bench of tb is
  signal p : packet(tag(1 to 2), data(0 to 1)(2 downto 0)) := ("ab", ("001", "110"));
  signal o : p.data'subtype;

  function widened (r : rows) return rows is
    variable result : rows(r'range)(r(r'left)'length downto 0);
  begin
    for n in r'range loop
      result(n) := '1' & r(n);
    end loop;
    return result;
  end;
begin
  dut : entity work.flip port map (p, o);

  process
  begin
    wait for 1 ns;
    assert o = ("110", "001") and widened(o) = ("1110", "1001");
    assert widened(widened(o)) = ("11110", "11001");
    report "done";
    wait;
  end process;
end;
