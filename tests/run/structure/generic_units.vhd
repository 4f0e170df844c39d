-- Types and subprograms as generics of packages, subprograms and entities (LRM 2008 6.5).
-- ghdl: lacks some of these; nvc agrees with this bench
package stacks is
  generic (type item; depth : positive; function image (it : item) return string is <>);
  procedure push (it : item);
  impure function shown return string;
end;

package body stacks is
  type items is array (1 to depth) of item;
  type store is protected
    procedure push (it : item);
    impure function listed (from : positive) return string;
  end protected;
  type store is protected body
    variable held  : items;
    variable count : natural;
    procedure push (it : item) is
    begin
      count := count + 1;
      held(count) := it;
    end;
    impure function listed (from : positive) return string is
    begin
      if from > count then return ""; else return image(held(from)) & listed(from + 1); end if;
    end;
  end protected body;
  shared variable stack : store;

  procedure push (it : item) is
  begin
    stack.push(it);
  end;
  impure function shown return string is
  begin
    return stack.listed(1);
  end;
end;

entity delay is
  generic (type item; function change (it : item) return item);
  port (i : in item; o : out item);
end;

architecture rtl of delay is
begin
  o <= change(i) after 1 ns;
end;

entity tb is
end;

architecture bench of tb is
  subtype pair is bit_vector(1 to 2);
  function image (n : integer) return string is
  begin
    return to_string(n);
  end;
  function quoted (p : pair) return string is
  begin
    return "'" & to_string(p) & "'";
  end;
  function negated (n : integer) return integer is
  begin
    return -n;
  end;
  package numbers is new work.stacks generic map (item => integer, depth => 3);
  package pairs is new work.stacks generic map (item => pair, depth => 2, image => quoted);

  procedure swap generic (type item) parameter (a, b : inout item) is
    constant old : item := a;
  begin
    a := b;
    b := old;
  end;
  procedure swap_numbers is new swap generic map (integer);
  signal i, o : integer := 4;
begin
  dut : entity work.delay generic map (item => integer, change => negated) port map (i, o);

  process
    variable a, b : integer := 1;
  begin
    wait for 2 ns;
    a := o;
    swap_numbers(a, b);
    numbers.push(a);
    numbers.push(b);
    pairs.push("10");
    assert numbers.shown = "1-4" and pairs.shown = "'10'";
    report "done";
    wait;
  end process;
end;
