-- A function must end with a return statement.
-- status: 1
-- stderr: return
-- stderr: sign
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  function sign (n : integer) return integer is
  begin
    if n < 0 then
      return -1;
    end if;
  end;
begin
  process
    variable n : integer := 0;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    n := sign(n);
    report "went on";
    wait;
  end process;
end;
