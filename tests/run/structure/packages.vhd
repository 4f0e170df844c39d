-- Deferred constants, signals in packages, expanded names and hiding (LRM 2008 4.7, 12.3).
package base is
  constant size  : natural;
  constant title : string;
  signal global  : integer := 3;
  function scaled (n : integer := size) return integer;
end;

package body base is
  function square (n : integer) return integer is
  begin
    return n * n;
  end;
  constant size  : natural := square(3);
  constant title : string  := "size " & integer'image(size);
  function scaled (n : integer := size) return integer is
  begin
    return n * size;
  end;
end;

package derived is
  subtype word is bit_vector(work.base.size - 1 downto 0);
  constant limit : integer := work.base.scaled(2);
end;

entity writer is
end;

architecture rtl of writer is
begin
  work.base.global <= 4 after 1 ns;
end;

use work.base.all, work.derived.word;

entity tb is
end;

architecture bench of tb is
  constant size : natural := 1;
begin
  dut : entity work.writer;

  main : process
    constant size : natural := 2;
  begin
    assert word'length = 9 and work.derived.limit = 18 and title = "size 9" and scaled = 81;
    for size in 5 to 5 loop
      assert size = 5 and main.size = 2 and bench.size = 1 and work.base.size = 9;
    end loop;
    wait on global;
    assert global = 4 and global'last_value = 3;
    report "done";
    wait;
  end process;
end;
