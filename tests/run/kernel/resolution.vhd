-- A resolution function sees every driver, also when there is only one, and at initialisation.
entity tb is
end;

architecture bench of tb is
  type integers is array (natural range <>) of integer;
  function sum (values : integers) return integer is
    variable total : integer := 1000 * values'length;
  begin
    for i in values'range loop
      total := total + values(i);
    end loop;
    return total;
  end;
  subtype summed is sum integer;
  type summed_array is array (1 to 2) of summed;
  signal undriven, one, three : summed := 5;
  signal each                 : summed_array := (0, 0);
  signal inline               : sum integer := 0;
begin
  one <= 1 after 1 ns;
  three <= 1 after 1 ns;
  three <= 2 after 2 ns, 1 after 4 ns;
  three <= 3 after 3 ns, 4 after 4 ns;
  each <= (1, 2);
  each(2) <= 10;

  many : for i in 1 to 70 generate
    inline <= i;
  end generate;

  process
  begin
    assert undriven = 5 and one = 1005 and three = 3015 and each = (1000, 2000);
    wait for 1 ns;
    assert one = 1001 and three = 3011 and each = (1001, 2012) and inline = 72485;
    wait for 2 ns;
    assert three = 3006 and three'last_value = 3008;
    wait for 1 ns;
    assert three = 3006 and three'active and not three'event;
    report "done";
    wait;
  end process;
end;
