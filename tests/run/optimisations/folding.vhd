-- A call is folded only if nothing that it reaches uses state, whatever its declaration says.
-- ghdl: refuses a function that lacks `impure`
package counter is
  function peek return natural;
  procedure step;
end;

package body counter is
  shared variable count : natural := 0;
  procedure read (n : out natural) is begin n := count; end;
  function peek return natural is
    variable n : natural;
  begin
    read(n);
    return n;
  end;
  procedure step is begin count := count + 1; end;
end;

entity tb is
end;

architecture bench of tb is
  signal s : natural := 1;
  signal follows : natural;
  function stamp return natural is begin return now / 1 ns; end;
  function indirect (n : natural) return natural is begin return n + stamp; end;
  function level return natural is begin return s; end;
  function by_path return natural is begin return << signal .tb.s : natural >>; end;
  function defaulted (n : natural := level) return natural is begin return n; end;
  function outer return natural is begin return defaulted; end;
  function sized return natural is
    variable v : bit_vector(1 to s);
  begin
    return v'length;
  end;
  -- This one is folded: its nested procedure changes only what it declares.
  function triangle (n : natural) return natural is
    variable sum : natural := 0;
    procedure add (k : natural) is begin sum := sum + k; end;
  begin
    for k in 1 to n loop add(k); end loop;
    return sum;
  end;
begin
  process (all) begin follows <= level; end process;

  process
  begin
    for i in 2 to 4 loop
      s <= i;
      work.counter.step;
      wait for 1 ns;
      assert stamp = i - 1 and indirect(10) = 9 + i;
      assert level = i and by_path = i and outer = i and sized = i and follows = i;
      assert work.counter.peek = i - 1;
      assert triangle(4) = 10;
    end loop;
    report "done";
    wait;
  end process;
end;
