-- A dangling value is caught however often its memory has been used since.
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
  begin
    q := p;
    for i in 1 to 2 ** 15 loop
      deallocate(p);
      p := new bit_vector'("1111");
    end loop;
    q(0) := '0';
    report "done";
    wait;
  end process;
end;
