-- Ordering, logic and shifts on arrays, equality of composites, and array conversions (LRM 2008 9.2, 9.3.6).
entity tb is
end;

architecture bench of tb is
  type integers is array (natural range <>) of integer;
  type others_too is array (integer range <>) of integer;
  type reals is array (1 to 2) of real;
  type booleans is array (1 to 3) of boolean;
  type matrix is array (natural range <>, natural range <>) of bit;
  type padded is record
    b : bit;
    t : time;
    c : character;
  end record;
begin
  process
    variable v     : bit_vector(7 downto 0) := "10010110";
    variable a     : integers(5 to 7) := (-1, 256, 3);
    variable o     : others_too(-1 downto -3);
    variable flags : booleans := (true, false, true);
    variable zero  : real := 0.0;
    variable wide  : matrix(0 to 1, 0 to 2);
    variable tall  : matrix(0 to 2, 0 to 1);
    variable p, q  : padded := ('1', 1 ns, 'x');
    variable n     : integer := 2;
  begin
    assert v > "1001" and v < "101" and v /= "010010110" and v >= v and "" < v;
    assert a < (0, 0) and a > (-1, 255, 9) and a(6 to 7) > (1, 9999);
    assert (v sll n) = "01011000" and (v srl n) = "00100101" and (v sll -n) = (v srl n);
    assert (v sra n) = "11100101" and (not v sla n) = "10100111" and (v sra 20) = x"FF";
    assert (v rol n) = "01011010" and (v ror n + 8) = "10100101" and (v rol -n) = (v ror n);
    assert (v nand x"0F") = x"F9" and (v nor x"0F") = x"60" and (v xnor x"0F") = x"66";
    assert (flags xor (true, true, false)) = (false, true, true) and (flags srl 1) = not flags;
    assert reals'(zero, 1.0) = reals'(-zero, 1.0) and wide /= tall and p = q;
    q.t := 2 ns;
    assert p /= q;
    o := others_too(a);
    assert o(-1) = -1 and o(-3) = 3;
    report "done";
    wait;
  end process;
end;
