-- standards: 93 2008
-- The functions of math_complex, to the digits on which implementations agree.
library ieee;
use ieee.math_real.all;
use ieee.math_complex.all;
use std.textio.all;

entity math_complex_tb is
  generic (rounds : natural := 60);
end entity;

architecture compare of math_complex_tb is
  -- Park and Miller's generator; `value` lies between -3 and 3, and is often zero.
  procedure draw (seed : inout positive; value : out real) is
    constant product : integer := 16807 * (seed mod 127773) - 2836 * (seed / 127773);
  begin
    if product > 0 then seed := product; else seed := product + 2147483647; end if;
    if seed mod 7 = 0 then value := 0.0; else value := real(seed mod 385 - 192) / 64.0; end if;
  end;

  procedure show_text (name, value : string) is
    variable l : line;
  begin
    write(l, name & " => " & value);
    writeline(output, l);
  end;

  -- The offset keeps exact binary fractions away from rounding ties.
  function image (value : real) return string is
  begin return integer'image(integer(value * 1.0e3 + 0.0123)); end;

  procedure show (name : string; value : real) is
  begin show_text(name, image(value)); end;

  procedure show (name : string; value : boolean) is
  begin show_text(name, boolean'image(value)); end;

  procedure show (name : string; value : complex) is
  begin show_text(name, image(value.re) & " " & image(value.im)); end;

  -- As a point, since the least error moves an angle from pi to -pi.
  procedure show (name : string; value : complex_polar) is
  begin show(name, cmplx(value.mag * cos(value.arg), value.mag * sin(value.arg))); end;

  procedure exercise (a, b : complex; p, q : complex_polar; x : real) is
  begin
    show_text("operands", image(a.re) & " " & image(a.im) & " " & image(b.re) & " " & image(b.im) & " " & image(x));
    show("cmplx(x)", cmplx(x));
    show("get_principal_value(3.0 * x)", get_principal_value(3.0 * x));
    show("complex_to_polar(a)", complex_to_polar(a));
    show("polar_to_complex(p)", polar_to_complex(p));
    show("p = q", p = q);
    show("p /= q", p /= q);
    show("p = p", p = p);
    show("abs a", abs a);
    show("arg(a)", arg(a));
    show("-a", -a);
    show("conj(a)", conj(a));
    show("sqrt(a)", sqrt(a));
    show("exp(a)", exp(a));
    show("sin(a)", sin(a));
    show("cos(a)", cos(a));
    show("sinh(a)", sinh(a));
    show("cosh(a)", cosh(a));
    if abs a > 0.0 then
      show("log(a)", log(a));
      show("log2(a)", log2(a));
      show("log10(a)", log10(a));
      show("log(a, 3.5)", log(a, 3.5));
      show("b / a", b / a);
      show("x / a", x / a);
    end if;
    show("a + b", a + b);
    show("x + a", x + a);
    show("a + x", a + x);
    show("a - b", a - b);
    show("x - a", x - a);
    show("a - x", a - x);
    show("a * b", a * b);
    show("x * a", x * a);
    show("a * x", a * x);
    if x /= 0.0 then
      show("a / x", a / x);
    end if;
    show("abs p", abs p);
    show("arg(p)", arg(p));
    show("-p", -p);
    show("conj(p)", conj(p));
    show("sqrt(p)", sqrt(p));
    show("exp(p)", exp(p));
    show("sin(p)", sin(p));
    show("cos(p)", cos(p));
    show("sinh(p)", sinh(p));
    show("cosh(p)", cosh(p));
    if abs p > 0.0 then
      show("log(p)", log(p));
      show("log2(p)", log2(p));
      show("log10(p)", log10(p));
      show("log(p, 3.5)", log(p, 3.5));
      show("q / p", q / p);
      show("x / p", x / p);
    end if;
    show("p + q", p + q);
    show("x + p", x + p);
    show("p + x", p + x);
    show("p - q", p - q);
    show("x - p", x - p);
    show("p - x", p - x);
    show("p * q", p * q);
    show("x * p", x * p);
    show("p * x", p * x);
    if x /= 0.0 then
      show("p / x", p / x);
    end if;
  end;
begin
  process
    variable seed : positive := 1076;
    variable a, b : complex;
    variable x : real;
  begin
    for round in 1 to rounds loop
      draw(seed, a.re);
      draw(seed, a.im);
      draw(seed, b.re);
      draw(seed, b.im);
      draw(seed, x);
      exercise(a, b, (abs a.re, a.im), (abs b.re, b.im), x);
    end loop;
    show("exact exp", exp(cmplx(0.0, math_pi)) = -math_cbase_1 and exp(cmplx(0.0, math_pi_over_2)) = math_cbase_j);
    show("exact log", log(-math_cbase_1) = cmplx(0.0, math_pi) and log(cmplx(math_e)) = math_cbase_1);
    show("exact bases", log2(cmplx(2.0)) = math_cbase_1 and log10(cmplx(10.0)) = math_cbase_1);
    show("exact sines", sin(cmplx(math_pi)) = math_czero and sinh(cmplx(0.0, math_pi_over_2)) = math_cbase_j);
    show("exact angles", arg(cmplx(-2.0)) = math_pi and get_principal_value(-math_pi) = math_pi);
    wait;
  end process;
end architecture;
