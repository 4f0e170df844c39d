-- # The random bits and the printing of the benches whose reports do not count.
-- # `scalars` and `vectors` list the types to print.
  -- #include random.vhd

  -- Random bits, or a pattern at an edge of the range.
  procedure draw (seed : inout positive; v : inout std_ulogic_vector) is
    variable shape, pick, place : natural := 0;
  begin
    draw(seed, 14, shape);
    for k in v'range loop
      case shape is
        when 0 => pick := 1;
        when 1 => pick := boolean'pos(place = 0);
        when 2 => pick := boolean'pos(place /= 0);
        when 3 => pick := 0;
        when others => if shape > 5 or place = 0 or place + 3 > v'length then draw(seed, 2, pick); end if;
      end case;
      if pick = 1 then v(k) := '1'; else v(k) := '0'; end if;
      place := place + 1;
    end loop;
  end;

  -- Now and then makes all bits weak, or puts in a metavalue.
  procedure spoil (seed : inout positive; v : inout std_ulogic_vector) is
    constant metavalues : std_ulogic_vector(0 to 3) := "UXZW";
    variable style, pick : natural;
  begin
    draw(seed, 16, style);
    if style = 0 and v'length > 0 then
      draw(seed, 4 * v'length, pick);
      v(v'low + pick / 4) := metavalues(pick mod 4);
    elsif style = 1 then
      v := (v'range => 'U');
    elsif style = 2 then
      for k in v'range loop v(k) := std_ulogic'val(std_ulogic'pos(v(k)) + 4); end loop;
    end if;
  end;

  procedure show_text (name, value : string) is
    variable l : line;
  begin
    write(l, name & " => " & value);
    writeline(output, l);
  end;

  procedure show (name : string; value : real) is
  begin show_text(name, to_string(value, "%.17g")); end;

  -- #for kind in {scalars}
  procedure show (name : string; value : {kind}) is
  begin show_text(name, to_string(value)); end;

  -- #end
  -- #for kind in {vectors}
  procedure show (name : string; value : {kind}) is
    -- #if {kind} = bit_vector
    subtype bits is bit_vector(value'length - 1 downto 0);
    -- #else
    subtype bits is std_ulogic_vector(value'length - 1 downto 0);
    -- #end
  begin
    if value'length = 0 then show_text(name, "null");
    else show_text(name, to_string(bits(value)) & " " & to_string(value'left) & " " & to_string(value'right));
    end if;
  end;

  -- #end
