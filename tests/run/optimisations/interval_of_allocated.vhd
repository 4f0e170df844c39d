-- An allocated scalar lies in the designated subtype, also if the allocator names a wider one.
-- ghdl: starts from the designated subtype in both cases
entity tb is
end;

architecture bench of tb is
begin
  process
    subtype slot is integer range 0 to 3;
    subtype upper is slot range 2 to 3;
    type pointer is access slot;
    variable table : integer_vector(slot) := (10, 11, 12, 13);
    variable p : pointer;
  begin
    p := new integer;
    assert table(p.all) = 10;
    p := new upper;
    assert table(p.all) = 12;
    report "done";
    wait;
  end process;
end;
