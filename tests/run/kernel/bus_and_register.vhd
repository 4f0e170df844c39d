-- With every driver off, a bus is resolved from nothing and a register keeps its value (LRM 2008 14.7.3.2).
entity tb is
end;

architecture bench of tb is
  type integers is array (natural range <>) of integer;
  function sum (values : integers) return integer is
    variable total : integer := 100 * values'length - 1;
  begin
    for i in values'range loop
      total := total + values(i);
    end loop;
    return total;
  end;
  subtype summed is sum integer;
  signal b      : summed bus      := 0;
  signal r      : summed register := 0;
  signal second : boolean;
begin
  other : block (second)
  begin
    b <= guarded 20;
    r <= guarded 20;
  end block;

  process
  begin
    assert b = 199 and r = 199 and b'driving and b'driving_value = 0;
    b <= 3;
    b <= transport null after 4 ns, 5 after 8 ns;
    r <= 3;
    r <= transport null after 4 ns, 5 after 8 ns;
    wait for 1 ns;
    assert b = 102 and r = 102 and r'driving_value = 3;
    second <= true, false after 4 ns;
    wait for 1 ns;
    assert b = 222 and r = 222;
    wait for 2 ns;
    assert b = 119 and r = 119 and not b'driving;
    wait for 2 ns;
    assert b = -1 and r = 119;
    wait for 2 ns;
    assert b = 104 and r = 104 and r'driving;
    report "done";
    wait;
  end process;
end;
