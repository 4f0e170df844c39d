-- absent: mathematically wrong
-- The basic operations of float64 give the bits of the machine's own IEEE 754 arithmetic, denormals included.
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
    end loop;

    assert mac(to_float(3), to_float(7), to_float(9)) = 30;
    assert divide(to_float(1), to_float(3), round_inf) = from_hstring("3EAAAAAB");
    assert divide(to_float(1), to_float(3), round_neginf) = from_hstring("3EAAAAAA");
    assert to_integer(to_float(4.75), round_inf) = 5 and to_integer(to_float(-4.75), round_neginf) = -5;
    assert classfp(to_float32(to_float(1.0e-100, 11, 52))) = pos_zero;
    assert classfp(to_float32(to_float(-1.0e100, 11, 52))) = neg_inf;
    assert sqrt(to_float(2)) = from_hstring("3FB504F3") and sqrt(to_float(2.25)) = 1.5;
    assert to_float(7.5) rem 2 = 1.5 and to_float(-7.5) mod 2 = 0.5;
    assert scalb(to_float(3), -4) = 0.1875 and dividebyp2(to_float(3), to_float(8)) = 0.375;
    report "done";
    wait;
  end process;
end architecture;
