-- A name is not static if an index calls a function that uses state, whatever its declaration says.
-- The process then drives, or is sensitive to, all of the prefix (LRM 2008 8.1).
-- ghdl: refuses a function that lacks `impure`
entity tb is
end;

architecture bench of tb is
  signal s, halves : integer_vector(0 to 3) := (others => 0);
  signal choice, chosen : integer := 0;
  function pick return integer is begin return choice; end;
  function twice (n : integer) return integer is begin return 2 * n; end;
begin
  chosen <= s(pick);
  -- These names are static, so each element has one driver.
  halves(twice(0)) <= 1;
  halves(twice(1)) <= 2;

  process
    variable count : integer := -1;
    function step return integer is begin count := count + 1; return count; end;
  begin
    choice <= 2;
    for i in 1 to 4 loop
      s(step) <= 10 * i;
      wait for 1 ns;
    end loop;
    assert s = (10, 20, 30, 40) and chosen = 30 and halves = (1, 0, 2, 0);
    report "done";
    wait;
  end process;
end;
