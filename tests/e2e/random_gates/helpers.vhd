  -- The middle of the package `helpers`, in which `element` and `vector` are of bit or std_logic.
  type colour is (red, amber, green, blue, white);
  type parcel is record
    shade : colour;
    count : integer range -3 to 2;
    valid : boolean;
  end record;
  function elements (bits : bit_vector) return vector;
  function levels (v : vector) return bit_vector;
  function positions (v : vector) return bit_vector;
  function decoded (v : vector; e : element) return colour;
  function encoded (n : integer; width : positive) return bit_vector;
  function packed (p : parcel) return bit_vector;
  function repeated (v : vector; width : positive) return vector;
  function element_at (v : vector; n : integer) return element;
  function with_element (v : vector; n : integer; e : element) return vector;
  function leading_zeros (v : vector) return natural;
  function weight (p : parcel) return integer;
end package;

package body helpers is
  function encoded (n : integer; width : positive) return bit_vector is
    constant wide : bit_vector(width downto 0) := bit_vector(ieee.numeric_bit.to_signed(n, width + 1));
  begin return wide(width - 1 downto 0); end;

  function positions (v : vector) return bit_vector is
    variable result : bit_vector(4 * v'low to 4 * v'high + 3);
  begin
    for i in v'range loop result(4 * i to 4 * i + 3) := encoded(element'pos(v(i)), 4); end loop;
    return result;
  end;

  function packed (p : parcel) return bit_vector is
  begin return encoded(colour'pos(p.shade), 3) & encoded(p.count, 3) & encoded(boolean'pos(p.valid), 1); end;

  function repeated (v : vector; width : positive) return vector is
    variable result : vector(1 to width);
  begin
    for i in result'range loop result(i) := element_at(v, i); end loop;
    return result;
  end;

  function element_at (v : vector; n : integer) return element is
  begin return v(v'low + n mod v'length); end;

  function with_element (v : vector; n : integer; e : element) return vector is
    variable result : v'subtype := v;
  begin
    if n >= v'low and n <= v'high and v(n) /= e then result(n) := e; end if;
    return result;
  end;

  function leading_zeros (v : vector) return natural is
    variable count : natural range 0 to v'length := 0;
  begin
    for i in v'range loop
      exit when v(i) /= '0';
      count := count + 1;
    end loop;
    return count;
  end;

  function weight (p : parcel) return integer is
    type table is array (colour) of natural;
    constant weights : table := (7, 0, 3, 1, 6);
  begin
    case p.shade is
      when red | white => if p.valid then return p.count; end if;
      when amber to green => return weights(p.shade) + p.count;
      when others => null;
    end case;
    return weights(p.shade);
  end;

