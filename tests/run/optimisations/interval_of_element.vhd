-- A logical operator can give an element that lies outside the subtype of the elements.
-- status: 1
-- stderr: is outside '0' to '0'
-- ghdl: has no logical operators for such an array
entity tb is
end;

architecture bench of tb is
begin
  process
    subtype low is bit range '0' to '0';
    type lows is array (0 to 1) of low;
    variable v : lows;
  begin
    v := v and v;
    v := not v;
    wait;
  end process;
end;
