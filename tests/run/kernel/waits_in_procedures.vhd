-- A procedure keeps its variables, loops and temporaries across a wait, in each process that calls it.
package protocol is
  procedure send (signal wire : out bit; word : bit_vector; period : time);
  procedure receive (signal wire : in bit; word : out bit_vector; period : time);
end;

package body protocol is
  procedure send (signal wire : out bit; word : bit_vector; period : time) is
    constant frame : bit_vector := '1' & word & '0';
  begin
    for i in frame'range loop
      wire <= frame(i);
      wait for period;
    end loop;
  end;

  procedure receive (signal wire : in bit; word : out bit_vector; period : time) is
    variable gathered : bit_vector(word'range);
    procedure sample (i : natural) is
    begin
      wait for period;
      gathered(i) := wire;
    end;
  begin
    wait until wire = '1';
    wait for period / 2;
    for i in word'range loop
      sample(i);
    end loop;
    word := gathered;
    wait for period;
  end;
end;

use work.protocol.all;

entity tb is
end;

architecture bench of tb is
  signal wires : bit_vector(1 to 2);
  signal other : bit_vector(11 downto 0);

  procedure descend (depth : natural; path : string; total : inout natural) is
    variable mine : string(1 to depth) := (others => 'x');
  begin
    wait for 1 ns;
    if depth > 0 then
      descend(depth - 1, path & integer'image(depth), total);
    else
      assert path = ">4321";
    end if;
    wait for 1 ns;
    total := total + mine'length * path'length;
  end;
begin
  send(wires(1), x"C" & x"5", 10 ns);
  send(wires(2), not x"123", 6 ns);

  process
    variable word : bit_vector(11 downto 0);
  begin
    receive(wires(2), word, 6 ns);
    other <= word;
    wait;
  end process;

  process
    variable word  : bit_vector(1 to 8);
    variable total : natural;
  begin
    receive(wires(1), word, 10 ns);
    assert word = x"C5" and other = x"EDC" and now = 95 ns;
    descend(4, ">", total);
    assert total = 20 and now = 105 ns;
    report "done";
    wait;
  end process;
end;
