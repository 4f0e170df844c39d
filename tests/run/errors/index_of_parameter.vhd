-- An unconstrained parameter has the bounds of its actual.
-- status: 1
-- stderr: index 3 is outside 4 to 6
-- stderr: return s(i);
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  function at (s : string; i : integer) return character is
  begin
    return s(i);
  end;
  constant text : string := "abcdef";
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    report "" & at(text(4 to 6), n);
    report "went on";
    wait;
  end process;
end;
