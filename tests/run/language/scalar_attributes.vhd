-- The attributes of scalar types, on descending ranges too, and user attributes (LRM 2008 16.2.2, 7.2).
entity tb is
end;

architecture bench of tb is
  type mixed is (first, 'a', Third, \Odd One\);
  subtype middle is mixed range Third downto 'a';
  subtype down is integer range 9 downto -2;
  type integers is array (natural range <>) of integer;
  signal s, t : bit;

  attribute pins : integers;
  attribute cost : real;
  attribute pins of s : signal is (4, 5, 6);
  attribute pins of others : signal is (0 => 9);
  attribute cost of mixed : type is 1.5;
  attribute cost of first : literal is 2.5;
begin
  process
    variable m : mixed := 'a';
    variable n : integer := 3;
    variable text : string(1 to 7) := "  -1_2 ";
  begin
    assert middle'left = Third and middle'low = 'a' and not middle'ascending;
    assert middle'base'left = first and down'high = 9 and down'right = -2;
    assert mixed'succ(m) = Third and mixed'pred(m) = first and mixed'rightof(m) = Third;
    assert down'leftof(n) = 4 and down'rightof(n) = 2 and down'succ(n) = 4;
    assert mixed'pos(m) = 1 and mixed'val(n) = \Odd One\ and character'val(62 + n) = 'A';
    assert mixed'image(m) = "'a'" and mixed'image(mixed'succ(m)) = "third";
    assert mixed'image(mixed'val(n)) = "\Odd One\" and character'image(character'val(n - 3)) = "nul";
    assert mixed'value(" THIRD ") = Third and mixed'value("'a'") = m and integer'value(text) = -12;
    assert integer'image(-n) = "-3" and boolean'image(n = 3) = "true";
    assert real'value(real'image(real(n) / 8.0)) = 0.375;
    assert s'pins(1) = 5 and t'pins(0) = 9 and mixed'cost + first'cost = 4.0;
    report "done";
    wait;
  end process;
end;
