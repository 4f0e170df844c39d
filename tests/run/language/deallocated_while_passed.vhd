-- An object that a call deallocates keeps its memory until the call is over, as if it had been
-- passed by copy (LRM 2008 4.2.2.2).
-- ghdl: uses the freed memory
use std.textio.all;

entity tb is
end;

architecture bench of tb is
begin
  process
    type counts is record sent, lost : integer; end record;
    type counts_ptr is access counts;
    type node;
    type node_ptr is access node;
    type node is record link : node_ptr; value : integer; end record;
    variable head : node_ptr;
    variable stats : counts_ptr;
    variable l : line;
    procedure replace is
    begin
      deallocate(stats);
      head := new node'(null, 1);
    end;
    procedure whole (s : inout counts) is begin replace; s.sent := 100; end;
    procedure scalar (n : out integer) is begin replace; n := 100; end;
    procedure waiting (s : inout counts) is begin replace; wait for 1 ns; s.sent := 100; end;
    impure function reading (s : counts) return integer is begin replace; return s.sent; end;
    impure function other_line return string is
    begin
      deallocate(l);
      l := new string'("xyz");
      return "d";
    end;
    procedure skip_first (s : string) is
      variable c : character;
    begin
      read(l, c);
      assert s = "xyzxyz" and l.all = "yzxyz";
    end;
  begin
    for i in 1 to 4 loop
      stats := new counts'(7, 0);
      case i is
        when 1 => whole(stats.all);
        when 2 => scalar(stats.sent);
        when 3 => waiting(stats.all);
        when 4 => assert reading(stats.all) = 7;
      end case;
      assert head.link = null and head.value = 1;
    end loop;
    l := new string'("abc");
    assert l.all & other_line = "abcd";
    write(l, l.all);
    assert l.all = "xyzxyz";
    skip_first(l.all);
    report "done";
    wait;
  end process;
end;
