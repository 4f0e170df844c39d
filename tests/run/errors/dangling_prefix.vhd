-- An index deallocates its array.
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
    impure function drop return natural is begin deallocate(p); return 1; end;
  begin
    q(0) := p(drop);
    report "done";
    wait;
  end process;
end;
