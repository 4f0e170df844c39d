-- A postponed process may not cause a delta cycle (LRM 2008 14.7.5.3).
-- status: 1
-- stderr: postponed
entity tb is
end;

architecture bench of tb is
  signal a, b : bit;
begin
  a <= '1' after 1 ns;

  postponed process
  begin
    wait on a;
    b <= a;
  end process;
end;
