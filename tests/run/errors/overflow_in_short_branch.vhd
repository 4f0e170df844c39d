-- A check in a short arm fails when that arm is taken.
-- status: 1
-- stderr: value 4 is outside 0 to 3
entity tb is
end;

architecture test of tb is
begin
  process
    variable count : integer range 0 to 3 := 0;
  begin
    for i in 1 to 100 loop
      if i mod 16 = 0 then count := count + 1; end if;
    end loop;
    wait;
  end process;
end;
