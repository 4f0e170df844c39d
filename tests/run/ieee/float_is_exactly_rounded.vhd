-- ghdl: its float_pkg stops in `mod` on these operands, and rounds some of the others wrongly
-- float64 must give the bits that the machine's own IEEE 754 arithmetic gives, denormals included.
library ieee;
context ieee.ieee_std_context;
use ieee.math_real.all;
use ieee.fixed_float_types.all;
use ieee.float_pkg.all;

entity tb is
end entity;

architecture test of tb is
begin
  process
    variable seed1, seed2 : positive := 754;
    variable x, y : real;
    variable a, b : float64;

    procedure draw (scale : real; value : out real) is
      variable coarse, fine : real;
    begin
      uniform(seed1, seed2, coarse);
      uniform(seed1, seed2, fine);
      value := (coarse - 0.5) / (fine + 0.001) * scale;
    end;

    procedure check (name : string; found : float; expected : real) is
    begin
      assert to_real(found) = expected
        report name & " of " & to_string(x, "%.17g") & " and " & to_string(y, "%.17g") & " is " & to_string(found);
    end;
  begin
    for round in 1 to 12 loop
      draw(1.0e-305 ** (round mod 2), x);
      draw(1.0e-9 ** (round mod 3 - 1), y);
      a := to_float(x, a);
      b := to_float(y, b);
      check("the value", a, x);
      check("the sum", a + b, x + y);
      check("the difference", a - b, x - y);
      check("the product", a * b, x * y);
      check("the quotient", a / b, x / y);
      check("the root", sqrt(abs b), sqrt(abs y));
      check("the modulus", b mod a, y mod x);
      check("the remainder", abs b rem abs a, abs y mod abs x);
      -- Rounded once, it is the error of the product, which is under half of its last place.
      assert abs mac(b, b, -(b * b)) <= scalb(b * b, -53);
    end loop;

    -- (2**12 + 1)**2 = 2**24 + 2**13 + 1 needs 25 bits.
    assert mac(to_float(4097), to_float(4097), to_float(-2 ** 24)) = 8193;
    assert mac(to_float(3), to_float(7), to_float(13)) = 34;
    assert divide(to_float(1), to_float(3), round_inf) = from_hstring("3EAAAAAB");
    assert divide(to_float(1), to_float(3), round_neginf) = from_hstring("3EAAAAAA");
    assert divide(to_float(-1), to_float(4), round_neginf) = -0.25;
    assert to_integer(to_float(4.25), round_inf) = 5 and to_integer(to_float(-4.25), round_neginf) = -5;
    assert to_integer(to_float(1.0e12)) = integer'high and to_integer(neg_inffp) = integer'low;
    assert classfp(to_float32(to_float(1.0e-200, 11, 52))) = pos_zero;
    assert classfp(to_float32(to_float(-1.0e200, 11, 52))) = neg_inf;
    assert classfp(scalb(pos_inffp, -5)) = pos_inf;
    report "done";
    wait;
  end process;
end architecture;
