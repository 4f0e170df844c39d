-- The default value of a null range lies outside it, so it cannot stand as a checked index.
-- ghdl: does not check this
-- status: 1
-- stderr: value 200 is outside 200 to 3
entity tb is
end;

architecture bench of tb is
  subtype byte is natural range 0 to 255;
  subtype small is natural range 0 to 3;
  signal left : byte := 200;
  signal right : small := 3;
  function pick (l : byte; r : small) return bit is
    constant table : bit_vector(0 to 3) := "0101";
    variable i : natural range l to r;
  begin
    return table(i);
  end;
begin
  assert pick(left, right) = '0';
end;
