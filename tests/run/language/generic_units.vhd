-- Generic types, subprograms and packages, with each kind of actual (LRM 2008 6.5.3 to 6.5.7).
-- ghdl: it cannot read the default of a generic subprogram
package stacks is
  generic (type item; depth : positive := 4; function show (x : item) return string is <>);
  type stack is protected
    procedure push (x : item);
    impure function holds (x : item) return boolean;
    impure function top_text return string;
  end protected;
  constant marker : bit := '0';
end package;

package body stacks is
  type stack is protected body
    type slots is array (1 to depth) of item;
    variable store : slots;
    variable count : natural := 0;

    procedure push (x : item) is
    begin
      count := count + 1;
      store(count) := x;
    end;

    impure function holds (x : item) return boolean is
    begin
      for i in 1 to count loop
        if store(i) = x then
          return true;
        end if;
      end loop;
      return false;
    end;

    impure function top_text return string is
    begin
      return show(store(count));
    end;
  end protected body;
end package body;

entity relay is
  generic (type t; idle : t);
  port (i : in t; o : out t := idle);
end;

architecture delayed of relay is
begin
  o <= i after 1 ns;
end;

library ieee;
use ieee.numeric_std.all;

entity tb is
  generic (n : natural := 3);
end;

architecture bench of tb is
  package integers is new work.stacks generic map (item => integer, show => integer'image);
  package numbers is new work.stacks generic map (item => unsigned(n downto 0), show => to_string);
  shared variable pile : integers.stack;
  alias push is pile.push [integer];

  function choose generic (type t; function "<" (l, r : t) return boolean)
    parameter (a, b : t; tries : integer) return t is
  begin
    assert 0 < tries report "the generic operator replaced that of integer";
    if a < b then
      return a;
    end if;
    return b;
  end;
  function larger is new choose generic map (t => integer, "<" => ">");

  function call generic (function f return bit) return bit is
  begin
    return f;
  end;
  function one is new call generic map (f => '1');

  package parts is
    generic (v : bit_vector(1 downto 0));
    constant whole : bit_vector(1 downto 0) := v;
  end package;
  package assembled is new parts generic map (v(0) => '1', v(1) => '0');

  component relay
    generic (type t; idle : t);
    port (i : in t; o : out t);
  end component;
  signal a, b : bit_vector(n downto 0);
  signal x, y : integer := 0;
begin
  vectors : relay generic map (t => bit_vector(n downto 0), idle => "1111") port map (a, b);
  scalars : entity work.relay generic map (t => integer, idle => 7) port map (x + 1, y);

  process
    variable words : numbers.stack;
  begin
    push(4);
    push(5);
    assert pile.holds(4) and not pile.holds(6) and pile.top_text = "5";
    words.push("1010");
    assert words.top_text = "1010";
    assert words.holds("H0HL") report "the equality of numeric_std was not used";
    assert larger(2, 9, 1) = 9 and one = '1' and assembled.whole = "01";
    assert integers.marker'path_name = ":tb:integers:marker";
    assert b = "1111" and y = 7;
    a <= "0011";
    x <= 4;
    wait for 2 ns;
    assert b = "0011" and y = 5;
    report "done";
    wait;
  end process;
end;
