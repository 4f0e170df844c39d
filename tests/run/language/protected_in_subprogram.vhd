-- A subprogram's protected variable, and its files, last only as long as the call.
-- options: --max-memory 8
-- ghdl: has no such limit
use std.textio.all;

entity tb is
end;

architecture bench of tb is
  type store is protected
    procedure put (n : integer);
    impure function get return integer;
  end protected;

  type store is protected body
    variable cells : integer_vector(0 to 9999) := (others => 1);
    file log : text;
    procedure put (n : integer) is
    begin
      cells(9999) := cells(9999) + n;
      file_open(log, "log.txt", write_mode);
    end;
    impure function get return integer is begin return cells(9999); end;
  end protected body;

  impure function successor (n : integer) return integer is
    variable s : store;
  begin
    s.put(n);
    return s.get;
  end;

  procedure hold (n : integer) is
    variable s : store;
  begin
    s.put(n);
    wait for 1 ns;
    assert s.get = n + 1;
  end;
begin
  process begin hold(-5); wait; end process;

  process
  begin
    for i in 1 to 1100 loop
      assert successor(i) = i + 1;
      hold(i);
    end loop;
    report "done";
    wait;
  end process;
end;
