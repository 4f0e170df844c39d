-- The right operand of `and` and `or` is computed with no branch only if it cannot fail or have an effect.
entity tb is
end;

architecture bench of tb is
begin
  process
    type pointer is access integer;
    variable nothing : pointer;
    variable table : boolean_vector(0 to 1) := (true, false);
    variable calls, hits : natural;
    variable yes : boolean := true;
    impure function counted return boolean is
    begin
      calls := calls + 1;
      return true;
    end;
  begin
    for i in 0 to 3 loop
      if i > 1 and yes and not table(1) then hits := hits + 1; end if;
      if i < 2 and table(i) then hits := hits + 10; end if;
      if i = 0 or 6 / i = 2 then hits := hits + 100; end if;
      if nothing /= null and nothing.all = 0 then hits := 0; end if;
      if i = 3 and counted then hits := hits + 1000; end if;
    end loop;
    assert hits = 1212 and calls = 1;
    report "done";
    wait;
  end process;
end;
