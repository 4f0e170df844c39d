-- A run-time error shows the calls that led to it, inlined or not.
-- status: 1
-- stderr: value -1 is outside 0 to 2147483647
-- stderr: return n - 1;
-- stderr: return previous(previous(n));
-- stderr: n := two_back(n);
-- stderr: step(count);
-- stderr: at 3 ns, in process tb.counting
entity tb is
end entity;

architecture test of tb is
  function previous (n : natural) return natural is
  begin
    return n - 1;
  end function;

  function two_back (n : natural) return natural is
  begin
    return previous(previous(n));
  end function;

  procedure step (n : inout natural) is
  begin
    wait for 1 ns;
    n := two_back(n);
  end procedure;
begin
  counting : process
    variable count : natural := 5;
  begin
    step(count);
  end process;
end architecture;
