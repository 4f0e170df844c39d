-- A signal may hold a value outside the subtype of a parameter, so that subtype drops no check.
-- status: 1
-- stderr: 900000000 is outside 0 to 3
entity tb is
end;

architecture bench of tb is
  subtype slot is integer range 0 to 3;
  constant table : integer_vector(slot) := (others => 1);
  signal wide : integer := 900000000;
  function look_up (signal index : slot) return integer is
  begin
    return table(index);
  end;
begin
  assert look_up(wide) = 1;
end;
