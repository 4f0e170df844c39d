-- Generic types, subprograms and packages, and protected types.

package stack is
  generic (type item; function "<" (l, r : item) return boolean is <>; depth : positive := 8);
  constant zero : item := 0;
--                        ^ error: expected type `item`
end package;

entity generics is
end entity;

architecture faulty of generics is
  type point is record
    x, y : integer;
  end record;
  package numbers is new work.stack generic map (integer);
  package bare is new work.stack;
--        ^ error: generic `item` has no actual
  package points is new work.stack generic map (point);
--        ^ error: needs a subprogram with the signature
  package shallow is new work.stack generic map (integer, depth => '0');
--                                                                 ^ error: expected type `positive`
  package again is new numbers;
--                     ^ error: expected an uninstantiated package

  function same generic (type t) parameter (x : t) return t is begin return x; end;
  constant one : integer := same(1);
--                          ^ error: is an uninstantiated subprogram

  type counter is protected
    procedure bump;
--            ^ error: with no body
  end protected;
  type counter is protected body
    variable count : natural;
  end protected body;
  shared variable a, b : counter;
begin
  process
  begin
    a := b;
--  ^ error: cannot be assigned to
    assert a.count = 0;
--           ^ error: `count` is not declared in `counter`
    wait;
  end process;
end architecture;
