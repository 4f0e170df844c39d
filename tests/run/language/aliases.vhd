-- Aliases of objects with new bounds, of types, of subprograms and of literals (LRM 2008 6.6).
package far is
  type state is (idle, busy);
  function twice (n : integer) return integer;
end;

package body far is
  function twice (n : integer) return integer is
  begin
    return 2 * n;
  end;
end;

entity tb is
end;

architecture bench of tb is
  type instruction is record
    word  : bit_vector(15 downto 0);
    count : natural;
  end record;
  signal current : instruction;
  alias opcode   : bit_vector(1 to 4) is current.word(15 downto 12);
  alias first    : bit is opcode(1);
  alias operand is current.word(7 downto 0);
  alias phase is work.far.state;
  alias double is work.far.twice [integer return integer];
  alias resting is work.far.idle [return work.far.state];

  function reversed (v : bit_vector) return bit_vector is
    alias forward   : bit_vector(1 to v'length) is v;
    variable result : bit_vector(v'length downto 1);
  begin
    for i in forward'range loop
      result(i) := forward(i);
    end loop;
    return result;
  end;
begin
  process
    variable list : integer_vector(0 to 3) := (1, 2, 3, 4);
    variable p    : phase := busy;
    procedure bump is
      alias chosen : integer is list(2);
    begin
      chosen := double(chosen);
    end;
  begin
    opcode <= "1010";
    operand(3 downto 0) <= x"7";
    wait on first;
    assert current.word = x"A007" and opcode(3) = '1' and operand'left = 7 and opcode'event;
    assert reversed(current.word) = x"E005" and reversed(opcode) = "0101";
    bump;
    assert list = (1, 2, 6, 4) and p /= resting and p > idle;
    report "done";
    wait;
  end process;
end;
