-- A null access value designates nothing.
-- status: 1
-- stderr: null
-- stderr: n := t'length;
-- stderr: 5 ns
-- absent: went on
entity tb is
end;

architecture bench of tb is
  type text is access string;
begin
  process
    variable n : integer := 0;
    variable t : text;
  begin
    wait for 5 ns;
    n := now / 1 ns - 2;
    n := t'length;
    report "went on";
    wait;
  end process;
end;
