-- The resolution table of std_logic, with a pull-up, on scalars and on slices that overlap.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal a, b, wire, alone : std_logic := 'Z';
  signal data              : std_logic_vector(19 downto 0);
  signal left, right       : boolean;
begin
  wire <= a;
  wire <= b;
  alone <= a;
  data <= (others => 'H');
  data(19 downto 8) <= x"A5C" when left else (others => 'Z');
  data(11 downto 0) <= x"63F" when right else (others => 'Z');

  process
    type table is array (std_ulogic) of std_ulogic_vector(0 to 8);
    constant expected : table := (
      "UUUUUUUUU", "UXXXXXXXX", "UX0X0000X", "UXX11111X", "UX01ZWLHX",
      "UX01WWWWX", "UX01LWLWX", "UX01HWWHX", "UXXXXXXXX");
  begin
    assert data = (data'range => 'U');
    for x in std_ulogic loop
      for y in std_ulogic loop
        a <= x;
        b <= y;
        wait for 1 ns;
        assert wire = expected(x)(std_ulogic'pos(y)) and alone = x;
      end loop;
    end loop;
    assert data = (data'range => 'H');
    left <= true;
    wait on data;
    assert data = "101001011100HHHHHHHH";
    right <= true;
    wait on data;
    assert data = "10100101X1X000111111";
    left <= false;
    wait on data;
    assert data = "HHHHHHHH011000111111";
    report "done";
    wait;
  end process;
end;
