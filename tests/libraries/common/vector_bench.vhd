-- # The start of the bench `name`, which draws operands of the type `vector` of `element`. It goes on with two passes
-- # through operands.vhd, its own operations and next_operands.vhd. `numbers` lists the prefixes and the types of further
-- # views of the operands, and `variables` declares any more. `least_width` and `least_integer` bound what is drawn.
use std.textio.all;

entity {name}_tb is
end entity;

architecture compare of {name}_tb is
  type width_pair is array (0 to 1) of natural;
  type width_pairs is array (natural range <>) of width_pair;
  constant static_widths : width_pairs := (
    (1, 1), (2, 5), (8, 8), (12, 3), (31, 32), (32, 32), (33, 31), (63, 64), (64, 64), (65, 33), (7, 70));
  type integers is array (natural range <>) of integer;
  constant edge_widths : integers := ({least_width}, 1, 2, 3, 4, 8, 31, 32, 33, 63, 64, 65);
  constant edge_integers : integers := (0, 1, -1, 2, 128, -128, 2147483647, {least_integer});

  -- #include random.vhd

  procedure draw (seed : inout positive; v : inout {vector}) is
    variable style, shape, pick, place : natural := 0;
  begin
    draw(seed, 14, style);
    draw(seed, 12, shape);
    for k in v'range loop
      case shape is
        when 0 => pick := 1;
        when 1 => pick := boolean'pos(place = 0);
        when 2 => pick := boolean'pos(place /= 0);
        when 3 => pick := 0;
        when others => if shape > 5 or place = 0 or place + 5 > v'length then draw(seed, 2, pick); end if;
      end case;
      if pick = 1 then v(k) := '1'; else v(k) := '0'; end if;
      place := place + 1;
    end loop;
    -- #if {element} = std_ulogic
    if style = 0 or style = 1 then
      for k in v'range loop
        draw(seed, 6 + 10 * style, pick);
        if pick = 0 then
          draw(seed, 9, pick);
          v(k) := {element}'val(pick);
        end if;
      end loop;
    elsif style = 2 then
      for k in v'range loop v(k) := {element}'val({element}'pos(v(k)) + 4); end loop;
    end if;
    -- #end
  end;

  procedure draw (seed : inout positive; a, b : inout {vector}; x, y : out {element}; i, count : out integer) is
    variable pick, size : natural;
  begin
    draw(seed, a);
    draw(seed, b);
    draw(seed, 5, pick);
    if pick = 0 and a'length = b'length then b := a; end if;
    -- #if {element} = bit
    draw(seed, 2, pick);
    x := bit'val(pick);
    draw(seed, 2, pick);
    -- #else
    draw(seed, 18, pick);
    if pick < 9 then x := {element}'val(pick); else x := {element}'val(2 + pick mod 2); end if;
    draw(seed, 9, pick);
    -- #end
    y := {element}'val(pick);
    draw(seed, 30, size);
    draw(seed, 2 ** (size + 1), pick);
    if size mod 3 = 0 then i := pick mod 16 - 8;
    elsif size mod 6 = 1 then i := edge_integers(pick mod edge_integers'length);
    else i := pick - 2 ** size;
    end if;
    draw(seed, 2 * a'length + 5, pick);
    count := pick - a'length - 2;
  end;

  procedure show_text (name, value : string) is
    variable l : line;
  begin
    write(l, name & " " & value);
    writeline(output, l);
  end;

  procedure show (name : string; value : integer) is
  begin show_text(name, integer'image(value)); end;

  procedure show (name : string; value : boolean) is
  begin show_text(name, boolean'image(value)); end;

  procedure show (name : string; value : {element}) is
  begin show_text(name, {element}'image(value)); end;

  function image_of (value : {element}) return string is
    constant image : string(1 to 3) := {element}'image(value);
  begin return image; end;

  procedure show (name : string; value : {vector}) is
    variable image : string(1 to value'length);
    variable place : natural := 0;
  begin
    for k in value'range loop
      place := place + 1;
      image(place) := image_of(value(k))(2);
    end loop;
    show_text(name, image & " " & integer'image(value'left) & " " & integer'image(value'right) & " "
      & boolean'image(value'ascending));
  end;

  -- #for k kind in {numbers}
  procedure show (name : string; value : {kind}) is
  begin show(name, {vector}(value)); end;

  -- #end
  function is_zero (v : {vector}) return boolean is
  begin
    for k in v'range loop
      if image_of(v(k)) /= "'0'" and image_of(v(k)) /= "'L'" then return false; end if;
    end loop;
    return v'length > 0;
  end;

  function up (size, offset : natural) return {vector} is
    variable result : {vector}(offset to offset + size - 1);
  begin return result; end;

  function down (size, offset : natural) return {vector} is
    variable result : {vector}(offset + size - 1 downto offset);
  begin return result; end;
