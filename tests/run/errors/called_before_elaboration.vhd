-- A declaration calls a function that names a later variable (LRM 2008 14.4.2.1).
-- ghdl: does not check this
-- status: 1
-- stderr: used before it is elaborated
-- absent: note: done
entity tb is
end;

architecture bench of tb is
begin
  process
    procedure outer (n : natural) is
      impure function inner (depth : natural) return bit;
      impure function relay return bit is begin return inner(1); end;
      variable early : bit := relay;
      variable late : bit_vector(1 to n);
      impure function inner (depth : natural) return bit is
      begin
        if depth > 0 then return inner(depth - 1); end if;
        return late(1);
      end;
    begin
    end;
  begin
    outer(4);
    report "done";
    wait;
  end process;
end;
