-- The scalar operators of std_logic_1164 are table look-ups, unless the user declares others.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
begin
  process
    variable a, b : std_logic_vector(0 to 0);
    function strong (value : std_ulogic) return boolean is
      function "not" (l : std_ulogic) return ux01 is
      begin
        return 'U';
      end;
    begin
      return (not value) /= 'U';
    end;
  begin
    for l in std_ulogic loop
      for r in std_ulogic loop
        a(0) := l;
        b(0) := r;
        assert (0 => l and r) = (a and b) and (0 => l nand r) = (a nand b);
        assert (0 => l or r) = (a or b) and (0 => l nor r) = (a nor b);
        assert (0 => l xor r) = (a xor b) and (0 => l xnor r) = (a xnor b);
        if l = '-' or r = '-' then
          assert (l ?= r) = '1' and (l ?/= r) = '0';
        else
          assert (l ?= r) = (l xnor r) and (l ?/= r) = (l xor r);
          assert is_x(l) or is_x(r) or (l ?< r) = (not l and r);
          assert is_x(l ?>= r) = (is_x(l) or is_x(r));
        end if;
      end loop;
      assert (0 => not l) = not a and not strong(l);
    end loop;
    report "done";
    wait;
  end process;
end;
