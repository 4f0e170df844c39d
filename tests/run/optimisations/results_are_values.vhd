-- The result of a function or an operator is a value, which a later call cannot change.
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

entity tb is
end;

architecture bench of tb is
  signal s : unsigned(3 downto 0);
begin
  process
    variable state : unsigned(3 downto 0);
    impure function tagged return unsigned is
    begin
      state := rotate_left(state, 1);
      return '0' & state(2 downto 0);
    end;
    impure function inverse return unsigned is
    begin
      state := rotate_left(state, 1);
      return not state;
    end;
    impure function delay return time is
    begin
      state := "0100";
      return 1 ns;
    end;
    function same (v : unsigned) return unsigned is begin return v; end;
    procedure differ (a, b : unsigned) is
    begin
      assert std_logic_vector(a) /= std_logic_vector(b) report "both are " & to_string(a);
    end;
    procedure clear (before : unsigned; v : inout unsigned) is
    begin
      v := (v'range => '0');
      assert before(before'left) = '1' report "the result is the variable itself";
    end;
    procedure with_own_variable (width : positive) is
      variable own : unsigned(width - 1 downto 0) := (others => '1');
      impure function current return unsigned is begin return own; end;
    begin
      clear(current, own);
      own := (others => '1');
      clear(same(own), own);
    end;
    variable both : unsigned(7 downto 0);
  begin
    for i in 1 to 2 loop
      state := "0001";
      both := tagged & tagged;
      assert both = x"24" or both = x"42";
      state := "0001";
      differ(tagged, tagged);
      -- With a metavalue, the words give way to the package's own code.
      state := "000X";
      differ(inverse, inverse);
      state := "000X";
      assert std_logic_vector(inverse) /= std_logic_vector(inverse);
      with_own_variable(4);
      with_own_variable(3000 + i);
    end loop;
    state := "0001";
    s <= tagged after delay;
    wait for 2 ns;
    assert s = 2 or s = 0;
    report "done";
    wait;
  end process;
end;
