-- An alias cannot be used once its object is deallocated.
-- ghdl: does not check this
-- status: 1
-- stderr: was deallocated
-- absent: note: done
entity tb is
end;

architecture bench of tb is
begin
  process
    type pointer is access bit_vector;
    variable p, q : pointer := new bit_vector'("0000");
    alias a : bit_vector(1 to 4) is p.all;
  begin
    a(1) := '1';
    deallocate(p);
    a(2) := '1';
    report "done";
    wait;
  end process;
end;
