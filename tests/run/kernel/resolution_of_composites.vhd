-- A record of reals and a whole vector are each resolved as one value (LRM 2008 4.6, 14.7.3.2).
entity tb is
end;

architecture bench of tb is
  type source is record
    volts, siemens : real;
    drivers        : natural;
  end record;
  type sources is array (positive range <>) of source;
  function parallel (all_of : sources) return source is
    variable amps, siemens : real := 0.0;
  begin
    for i in all_of'range loop
      amps := amps + all_of(i).volts * all_of(i).siemens;
      siemens := siemens + all_of(i).siemens;
    end loop;
    return (amps / siemens, siemens, all_of'length);
  end;
  subtype node is parallel source;
  type nodes is array (0 to 1) of node;

  subtype nibble is bit_vector(3 downto 0);
  type nibbles is array (natural range <>) of nibble;
  function largest (all_of : nibbles) return nibble is
    variable best : nibble;
  begin
    for i in all_of'range loop
      if all_of(i) > best then
        best := all_of(i);
      end if;
    end loop;
    return best;
  end;

  signal n    : node  := (0.0, 1.0, 0);
  signal grid : nodes := (others => (1.0, 1.0, 0));
  signal top  : largest nibble;
begin
  n <= (8.0, 1.0, 0) after 1 ns;
  grid(0) <= n;
  grid <= ((0.0, 4.0, 0), (3.0, 2.0, 0)) after 1 ns;
  top <= "0111" after 1 ns;

  process
  begin
    assert n = (0.0, 2.0, 2) and grid(0).drivers = 2 and grid(1).drivers = 1;
    n <= (0.0, 3.0, 0);
    top <= "0001";
    wait for 2 ns;
    assert n = (2.0, 4.0, 2) and top = "0111";
    assert grid = ((1.0, 8.0, 2), (3.0, 2.0, 1));
    n.volts <= 4.0;
    top(3) <= '1';
    wait on n.volts;
    assert n.volts = 5.0 and not n.siemens'event and top = "1001";
    report "done";
    wait;
  end process;
end;
