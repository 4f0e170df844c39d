-- Loops at the ends of a type, next and exit by label, case on every kind of selector, short circuits.
entity tb is
end;

architecture bench of tb is
  type colour is (red, green, blue, black);
  subtype warm is colour range red to green;

  function kind (n : integer) return character is
  begin
    case n is
      when integer'low to -1       => return '-';
      when 0 | 2 | 4               => return 'e';
      when 1 | 3                   => return 'o';
      when 1000 downto 10 | 123456 => return 'b';
      when others                  => return '?';
    end case;
  end;

  function opcode (word : string(1 to 10)) return natural is
  begin
    case word is
      when "load      " | "load_upper" => return 1;
      when "load_uppeR"                => return 2;
      when others                      => return 0;
    end case;
  end;
begin
  process
    variable count, limit : natural;
    variable text         : string(1 to 4);
    impure function touched return boolean is
    begin
      count := count + 1;
      return true;
    end;
  begin
    for i in integer'high - 2 to integer'high loop
      count := count + 1;
    end loop;
    for i in integer'low + 1 downto integer'low loop
      count := count + 1;
    end loop;
    limit := 3;
    for i in 1 to limit loop
      limit := 0;
      count := count + 1;
    end loop;
    assert count = 8;

    count := 0;
    outer : for i in 1 to 9 loop
      inner : loop
        count := count + 10;
        next outer when i mod 2 = 1;
        exit outer when i = 4;
        exit;
      end loop inner;
      count := count + 1;
    end loop outer;
    assert count = 41;

    for c in colour loop
      case c is
        when warm   => text(colour'pos(c) + 1) := 'w';
        when blue   => text(3) := 'b';
        when others => text(4) := 'k';
      end case;
    end loop;
    assert text = "wwbk";
    assert kind(-count) & kind(limit) & kind(limit + 3) & kind(count) & kind(limit + 9) = string'("-eob?");
    assert opcode("load_upper") = 1 and opcode("load_uppe" & 'R') = 2 and opcode(text & "      ") = 0;

    count := 0;
    assert (limit = 0 or touched) and not (limit > 0 and 1 / limit = 1);
    assert (limit > 0 nand touched) and not (limit = 0 nor touched) and count = 0;
    assert (limit > 0 xor touched) and count = 1;
    report "done";
    wait;
  end process;
end;
