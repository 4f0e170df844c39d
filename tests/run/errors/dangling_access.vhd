-- An object cannot be reached once it is deallocated, even if its memory is in use again.
-- ghdl: does not check this
-- status: 1
-- stderr: report integer'image(copy.all);
-- absent: note:
entity tb is
end;

architecture bench of tb is
begin
  process
    type pointer is access integer;
    variable p, copy : pointer;
  begin
    p := new integer'(1);
    copy := p;
    deallocate(p);
    p := new integer'(2);
    report integer'image(copy.all);
    wait;
  end process;
end;
