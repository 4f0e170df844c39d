-- standards: 2008
-- What VHDL-2008 adds to numeric_std.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity numeric_std_2008_tb is
end entity;

architecture compare of numeric_std_2008_tb is
  type width_pair is array (0 to 1) of natural;
  type width_pairs is array (natural range <>) of width_pair;
  constant static_widths : width_pairs := (
    (1, 1), (2, 5), (8, 8), (12, 3), (31, 32), (32, 32), (33, 31), (63, 64), (64, 64), (65, 33), (7, 70));
  type integers is array (natural range <>) of integer;
  constant edge_widths : integers := (0, 1, 2, 3, 4, 8, 31, 32, 33, 63, 64, 65);
  constant edge_integers : integers := (0, 1, -1, 2, 128, -128, 2147483647, -2147483647 - 1);

  -- Park and Miller's generator; `value` is below `limit`.
  procedure draw (seed : inout positive; limit : positive; value : out natural) is
    constant product : integer := 16807 * (seed mod 127773) - 2836 * (seed / 127773);
  begin
    if product > 0 then seed := product; else seed := product + 2147483647; end if;
    value := seed mod limit;
  end;

  procedure draw (seed : inout positive; v : inout std_ulogic_vector) is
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
    if style = 0 or style = 1 then
      for k in v'range loop
        draw(seed, 6 + 10 * style, pick);
        if pick = 0 then
          draw(seed, 9, pick);
          v(k) := std_ulogic'val(pick);
        end if;
      end loop;
    elsif style = 2 then
      for k in v'range loop v(k) := std_ulogic'val(std_ulogic'pos(v(k)) + 4); end loop;
    end if;
  end;

  procedure draw (seed : inout positive; a, b : inout std_ulogic_vector; x, y : out std_ulogic; i, count : out integer) is
    variable pick, size : natural;
  begin
    draw(seed, a);
    draw(seed, b);
    draw(seed, 5, pick);
    if pick = 0 and a'length = b'length then b := a; end if;
    draw(seed, 18, pick);
    if pick < 9 then x := std_ulogic'val(pick); else x := std_ulogic'val(2 + pick mod 2); end if;
    draw(seed, 9, pick);
    y := std_ulogic'val(pick);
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

  procedure show (name : string; value : std_ulogic) is
  begin show_text(name, std_ulogic'image(value)); end;

  procedure show (name : string; value : std_ulogic_vector) is
    constant symbols : string := "UX01ZWLH-";
    variable image : string(1 to value'length);
    variable place : natural := 0;
  begin
    for k in value'range loop
      place := place + 1;
      image(place) := symbols(std_ulogic'pos(value(k)) + 1);
    end loop;
    show_text(name, image & " " & integer'image(value'left) & " " & integer'image(value'right) & " "
      & boolean'image(value'ascending));
  end;

  procedure show (name : string; value : unsigned) is
  begin show(name, std_ulogic_vector(value)); end;

  procedure show (name : string; value : signed) is
  begin show(name, std_ulogic_vector(value)); end;

  function has_dont_care (v : std_ulogic_vector) return boolean is
  begin
    for k in v'range loop
      if v(k) = '-' then return true; end if;
    end loop;
    return false;
  end;

  function up (size, offset : natural) return std_ulogic_vector is
    variable result : std_ulogic_vector(offset to offset + size - 1);
  begin return result; end;

  function down (size, offset : natural) return std_ulogic_vector is
    variable result : std_ulogic_vector(offset + size - 1 downto offset);
  begin return result; end;

  -- The same operations as in `static`, on bounds known only at run time.
  procedure exercise (seed : inout positive; a_shape, b_shape : std_ulogic_vector) is
    variable ua : unsigned(a_shape'range);
    variable ub : unsigned(b_shape'range);
    variable sa : signed(a_shape'range);
    variable sb : signed(b_shape'range);
    variable a : std_ulogic_vector(a_shape'range);
    variable b : std_ulogic_vector(b_shape'range);
    variable x, y : std_ulogic;
    variable n, i, count : integer;
    variable l : line;
    variable good : boolean;
  begin
    draw(seed, a, b, x, y, i, count);
    n := abs (i + boolean'pos(i < 0));
    ua := unsigned(a);
    ub := unsigned(b);
    sa := signed(a);
    sb := signed(b);
    show("a", a);
    show("b", b);
    show("x", x);
    show("y", y);
    show("i", i);
    show("count", count);
    if a'length > 0 then
      show("ua + x", ua + x);
      show("x + ua", x + ua);
      show("ua - x", ua - x);
      show("x - ua", x - ua);
    end if;
    show("find_leftmost(ua, x)", find_leftmost(ua, x));
    show("find_rightmost(ua, x)", find_rightmost(ua, x));
    show("ua sla count", ua sla count);
    show("ua sra count", ua sra count);
    show("resize(ua, ub)", resize(ua, ub));
    show("to_unsigned(n, ub)", to_unsigned(n, ub));
    show("minimum(ua, ub)", minimum(ua, ub));
    show("minimum(ua, n)", minimum(ua, n));
    show("minimum(n, ub)", minimum(n, ub));
    show("maximum(ua, ub)", maximum(ua, ub));
    show("maximum(ua, n)", maximum(ua, n));
    show("maximum(n, ub)", maximum(n, ub));
    show("ua ?= ub", ua ?= ub);
    show("ua ?= n", ua ?= n);
    show("n ?= ub", n ?= ub);
    show("ua ?/= ub", ua ?/= ub);
    show("ua ?/= n", ua ?/= n);
    show("n ?/= ub", n ?/= ub);
    if not has_dont_care(a & b) then
      show("ua ?< ub", ua ?< ub);
      show("ua ?< n", ua ?< n);
      show("n ?< ub", n ?< ub);
      show("ua ?<= ub", ua ?<= ub);
      show("ua ?<= n", ua ?<= n);
      show("n ?<= ub", n ?<= ub);
      show("ua ?> ub", ua ?> ub);
      show("ua ?> n", ua ?> n);
      show("n ?> ub", n ?> ub);
      show("ua ?>= ub", ua ?>= ub);
      show("ua ?>= n", ua ?>= n);
      show("n ?>= ub", n ?>= ub);
    end if;
    show("ua and x", ua and x);
    show("x and ub", x and ub);
    show("and ua", and ua);
    show("ua nand x", ua nand x);
    show("x nand ub", x nand ub);
    show("nand ua", nand ua);
    show("ua or x", ua or x);
    show("x or ub", x or ub);
    show("or ua", or ua);
    show("ua nor x", ua nor x);
    show("x nor ub", x nor ub);
    show("nor ua", nor ua);
    show("ua xor x", ua xor x);
    show("x xor ub", x xor ub);
    show("xor ua", xor ua);
    show("ua xnor x", ua xnor x);
    show("x xnor ub", x xnor ub);
    show("xnor ua", xnor ua);
    show("to_x01(ua)", to_x01(ua));
    show("to_x01z(ua)", to_x01z(ua));
    show("to_ux01(ua)", to_ux01(ua));
    show("is_x(ua)", is_x(ua));
    if a'length > 0 then
      show_text("to_bstring(ua)", to_bstring(ua));
      show_text("to_ostring(ua)", to_ostring(ua));
      show_text("to_hstring(ua)", to_hstring(ua));
    end if;
    if a'length > 0 and b'length > 0 then
      write(l, ua);
      read(l, ub, good);
      show("read", good);
      if good then show("read", ub); end if;
      deallocate(l);
      owrite(l, ua);
      oread(l, ub, good);
      show("oread", good);
      if good then show("oread", ub); end if;
      deallocate(l);
      hwrite(l, ua);
      hread(l, ub, good);
      show("hread", good);
      if good then show("hread", ub); end if;
      deallocate(l);
    end if;
    if a'length > 0 then
      show("sa + x", sa + x);
      show("x + sa", x + sa);
      show("sa - x", sa - x);
      show("x - sa", x - sa);
    end if;
    show("find_leftmost(sa, x)", find_leftmost(sa, x));
    show("find_rightmost(sa, x)", find_rightmost(sa, x));
    show("sa sla count", sa sla count);
    show("sa sra count", sa sra count);
    show("resize(sa, sb)", resize(sa, sb));
    show("to_signed(i, sb)", to_signed(i, sb));
    show("minimum(sa, sb)", minimum(sa, sb));
    show("minimum(sa, i)", minimum(sa, i));
    show("minimum(i, sb)", minimum(i, sb));
    show("maximum(sa, sb)", maximum(sa, sb));
    show("maximum(sa, i)", maximum(sa, i));
    show("maximum(i, sb)", maximum(i, sb));
    show("sa ?= sb", sa ?= sb);
    show("sa ?= i", sa ?= i);
    show("i ?= sb", i ?= sb);
    show("sa ?/= sb", sa ?/= sb);
    show("sa ?/= i", sa ?/= i);
    show("i ?/= sb", i ?/= sb);
    if not has_dont_care(a & b) then
      show("sa ?< sb", sa ?< sb);
      show("sa ?< i", sa ?< i);
      show("i ?< sb", i ?< sb);
      show("sa ?<= sb", sa ?<= sb);
      show("sa ?<= i", sa ?<= i);
      show("i ?<= sb", i ?<= sb);
      show("sa ?> sb", sa ?> sb);
      show("sa ?> i", sa ?> i);
      show("i ?> sb", i ?> sb);
      show("sa ?>= sb", sa ?>= sb);
      show("sa ?>= i", sa ?>= i);
      show("i ?>= sb", i ?>= sb);
    end if;
    show("sa and x", sa and x);
    show("x and sb", x and sb);
    show("and sa", and sa);
    show("sa nand x", sa nand x);
    show("x nand sb", x nand sb);
    show("nand sa", nand sa);
    show("sa or x", sa or x);
    show("x or sb", x or sb);
    show("or sa", or sa);
    show("sa nor x", sa nor x);
    show("x nor sb", x nor sb);
    show("nor sa", nor sa);
    show("sa xor x", sa xor x);
    show("x xor sb", x xor sb);
    show("xor sa", xor sa);
    show("sa xnor x", sa xnor x);
    show("x xnor sb", x xnor sb);
    show("xnor sa", xnor sa);
    show("to_x01(sa)", to_x01(sa));
    show("to_x01z(sa)", to_x01z(sa));
    show("to_ux01(sa)", to_ux01(sa));
    show("is_x(sa)", is_x(sa));
    if a'length > 0 then
      show_text("to_bstring(sa)", to_bstring(sa));
      show_text("to_ostring(sa)", to_ostring(sa));
      show_text("to_hstring(sa)", to_hstring(sa));
    end if;
    if a'length > 0 and b'length > 0 then
      write(l, sa);
      read(l, sb, good);
      show("read", good);
      if good then show("read", sb); end if;
      deallocate(l);
      owrite(l, sa);
      oread(l, sb, good);
      show("oread", good);
      if good then show("oread", sb); end if;
      deallocate(l);
      hwrite(l, sa);
      hread(l, sb, good);
      show("hread", good);
      if good then show("hread", sb); end if;
      deallocate(l);
    end if;
  end;
begin
  dynamic : process
    variable seed : positive := 20261;
    variable widths : width_pair;
    variable pick, offset : natural;
  begin
    for round in 1 to 100 loop
      for k in widths'range loop
        draw(seed, 3, pick);
        draw(seed, 70, widths(k));
        if pick = 0 then widths(k) := widths(k) + 1; else widths(k) := edge_widths(widths(k) mod edge_widths'length); end if;
      end loop;
      if round mod 3 = 0 then widths(1) := widths(0); end if;
      draw(seed, 4, offset);
      if round mod 2 = 0 then exercise(seed, down(widths(0), offset), up(widths(1), 2 * offset));
      else exercise(seed, up(widths(0), offset), down(widths(1), 2 * offset));
      end if;
    end loop;
    wait;
  end process;

  static : for pair in static_widths'range generate
    process
      variable seed : positive := 7919 * (pair + 1);
      variable ua : unsigned(static_widths(pair)(0) - 1 downto 0);
      variable ub : unsigned(pair to pair + static_widths(pair)(1) - 1);
      variable sa : signed(static_widths(pair)(0) - 1 downto 0);
      variable sb : signed(pair to pair + static_widths(pair)(1) - 1);
      variable a : std_ulogic_vector(static_widths(pair)(0) - 1 downto 0);
      variable b : std_ulogic_vector(pair to pair + static_widths(pair)(1) - 1);
      variable x, y : std_ulogic;
      variable n, i, count : integer;
      variable l : line;
      variable good : boolean;
    begin
      wait for (pair + 1) * 1 ns;
      for round in 1 to 6 loop
        draw(seed, a, b, x, y, i, count);
        n := abs (i + boolean'pos(i < 0));
        ua := unsigned(a);
        ub := unsigned(b);
        sa := signed(a);
        sb := signed(b);
        show("a", a);
        show("b", b);
        show("x", x);
        show("y", y);
        show("i", i);
        show("count", count);
        if a'length > 0 then
          show("ua + x", ua + x);
          show("x + ua", x + ua);
          show("ua - x", ua - x);
          show("x - ua", x - ua);
        end if;
        show("find_leftmost(ua, x)", find_leftmost(ua, x));
        show("find_rightmost(ua, x)", find_rightmost(ua, x));
        show("ua sla count", ua sla count);
        show("ua sra count", ua sra count);
        show("resize(ua, ub)", resize(ua, ub));
        show("to_unsigned(n, ub)", to_unsigned(n, ub));
        show("minimum(ua, ub)", minimum(ua, ub));
        show("minimum(ua, n)", minimum(ua, n));
        show("minimum(n, ub)", minimum(n, ub));
        show("maximum(ua, ub)", maximum(ua, ub));
        show("maximum(ua, n)", maximum(ua, n));
        show("maximum(n, ub)", maximum(n, ub));
        show("ua ?= ub", ua ?= ub);
        show("ua ?= n", ua ?= n);
        show("n ?= ub", n ?= ub);
        show("ua ?/= ub", ua ?/= ub);
        show("ua ?/= n", ua ?/= n);
        show("n ?/= ub", n ?/= ub);
        if not has_dont_care(a & b) then
          show("ua ?< ub", ua ?< ub);
          show("ua ?< n", ua ?< n);
          show("n ?< ub", n ?< ub);
          show("ua ?<= ub", ua ?<= ub);
          show("ua ?<= n", ua ?<= n);
          show("n ?<= ub", n ?<= ub);
          show("ua ?> ub", ua ?> ub);
          show("ua ?> n", ua ?> n);
          show("n ?> ub", n ?> ub);
          show("ua ?>= ub", ua ?>= ub);
          show("ua ?>= n", ua ?>= n);
          show("n ?>= ub", n ?>= ub);
        end if;
        show("ua and x", ua and x);
        show("x and ub", x and ub);
        show("and ua", and ua);
        show("ua nand x", ua nand x);
        show("x nand ub", x nand ub);
        show("nand ua", nand ua);
        show("ua or x", ua or x);
        show("x or ub", x or ub);
        show("or ua", or ua);
        show("ua nor x", ua nor x);
        show("x nor ub", x nor ub);
        show("nor ua", nor ua);
        show("ua xor x", ua xor x);
        show("x xor ub", x xor ub);
        show("xor ua", xor ua);
        show("ua xnor x", ua xnor x);
        show("x xnor ub", x xnor ub);
        show("xnor ua", xnor ua);
        show("to_x01(ua)", to_x01(ua));
        show("to_x01z(ua)", to_x01z(ua));
        show("to_ux01(ua)", to_ux01(ua));
        show("is_x(ua)", is_x(ua));
        if a'length > 0 then
          show_text("to_bstring(ua)", to_bstring(ua));
          show_text("to_ostring(ua)", to_ostring(ua));
          show_text("to_hstring(ua)", to_hstring(ua));
        end if;
        if a'length > 0 and b'length > 0 then
          write(l, ua);
          read(l, ub, good);
          show("read", good);
          if good then show("read", ub); end if;
          deallocate(l);
          owrite(l, ua);
          oread(l, ub, good);
          show("oread", good);
          if good then show("oread", ub); end if;
          deallocate(l);
          hwrite(l, ua);
          hread(l, ub, good);
          show("hread", good);
          if good then show("hread", ub); end if;
          deallocate(l);
        end if;
        if a'length > 0 then
          show("sa + x", sa + x);
          show("x + sa", x + sa);
          show("sa - x", sa - x);
          show("x - sa", x - sa);
        end if;
        show("find_leftmost(sa, x)", find_leftmost(sa, x));
        show("find_rightmost(sa, x)", find_rightmost(sa, x));
        show("sa sla count", sa sla count);
        show("sa sra count", sa sra count);
        show("resize(sa, sb)", resize(sa, sb));
        show("to_signed(i, sb)", to_signed(i, sb));
        show("minimum(sa, sb)", minimum(sa, sb));
        show("minimum(sa, i)", minimum(sa, i));
        show("minimum(i, sb)", minimum(i, sb));
        show("maximum(sa, sb)", maximum(sa, sb));
        show("maximum(sa, i)", maximum(sa, i));
        show("maximum(i, sb)", maximum(i, sb));
        show("sa ?= sb", sa ?= sb);
        show("sa ?= i", sa ?= i);
        show("i ?= sb", i ?= sb);
        show("sa ?/= sb", sa ?/= sb);
        show("sa ?/= i", sa ?/= i);
        show("i ?/= sb", i ?/= sb);
        if not has_dont_care(a & b) then
          show("sa ?< sb", sa ?< sb);
          show("sa ?< i", sa ?< i);
          show("i ?< sb", i ?< sb);
          show("sa ?<= sb", sa ?<= sb);
          show("sa ?<= i", sa ?<= i);
          show("i ?<= sb", i ?<= sb);
          show("sa ?> sb", sa ?> sb);
          show("sa ?> i", sa ?> i);
          show("i ?> sb", i ?> sb);
          show("sa ?>= sb", sa ?>= sb);
          show("sa ?>= i", sa ?>= i);
          show("i ?>= sb", i ?>= sb);
        end if;
        show("sa and x", sa and x);
        show("x and sb", x and sb);
        show("and sa", and sa);
        show("sa nand x", sa nand x);
        show("x nand sb", x nand sb);
        show("nand sa", nand sa);
        show("sa or x", sa or x);
        show("x or sb", x or sb);
        show("or sa", or sa);
        show("sa nor x", sa nor x);
        show("x nor sb", x nor sb);
        show("nor sa", nor sa);
        show("sa xor x", sa xor x);
        show("x xor sb", x xor sb);
        show("xor sa", xor sa);
        show("sa xnor x", sa xnor x);
        show("x xnor sb", x xnor sb);
        show("xnor sa", xnor sa);
        show("to_x01(sa)", to_x01(sa));
        show("to_x01z(sa)", to_x01z(sa));
        show("to_ux01(sa)", to_ux01(sa));
        show("is_x(sa)", is_x(sa));
        if a'length > 0 then
          show_text("to_bstring(sa)", to_bstring(sa));
          show_text("to_ostring(sa)", to_ostring(sa));
          show_text("to_hstring(sa)", to_hstring(sa));
        end if;
        if a'length > 0 and b'length > 0 then
          write(l, sa);
          read(l, sb, good);
          show("read", good);
          if good then show("read", sb); end if;
          deallocate(l);
          owrite(l, sa);
          oread(l, sb, good);
          show("oread", good);
          if good then show("oread", sb); end if;
          deallocate(l);
          hwrite(l, sa);
          hread(l, sb, good);
          show("hread", good);
          if good then show("hread", sb); end if;
          deallocate(l);
        end if;
      end loop;
      wait;
    end process;
  end generate;
end architecture;
