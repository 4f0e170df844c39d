-- standards: 93 2008
-- The functions of math_real, to the five decimals on which implementations agree.
library ieee;
use ieee.math_real.all;
use std.textio.all;

entity math_real_tb is
end entity;

architecture compare of math_real_tb is
  -- Park and Miller's generator; `value` lies between -8 and 8 in steps of 1/64.
  procedure draw (seed : inout positive; value : out real) is
    constant product : integer := 16807 * (seed mod 127773) - 2836 * (seed / 127773);
  begin
    if product > 0 then seed := product; else seed := product + 2147483647; end if;
    value := real(seed mod 1025 - 512) / 64.0;
  end;

  -- The offset keeps exact binary fractions away from rounding ties.
  procedure show (name : string; value : real) is
    variable l : line;
  begin
    write(l, name & " " & integer'image(integer(value * 1.0e5 + 0.0123)));
    writeline(output, l);
  end;

  procedure show (name : string; value : boolean) is
    variable l : line;
  begin
    write(l, name & " " & boolean'image(value));
    writeline(output, l);
  end;
begin
  process
    variable seed : positive := 1076;
    variable seed1, seed2 : positive := 1;
    variable x, y : real;
  begin
    show("constants", math_e + math_1_over_e + math_log_of_2 + math_log_of_10 + math_log2_of_e + math_log10_of_e);
    show("circle", math_pi + math_2_pi + math_1_over_pi + math_pi_over_2 + math_pi_over_3 + math_pi_over_4);
    show("angles", math_3_pi_over_2 + math_deg_to_rad + math_rad_to_deg);
    show("roots", math_sqrt_2 + math_1_over_sqrt_2 + math_sqrt_pi);
    show("exact sine", sin(math_pi) = 0.0 and sin(math_2_pi) = 0.0 and sin(math_pi_over_2) = 1.0);
    show("exact cosine", cos(math_pi_over_2) = 0.0 and cos(math_3_pi_over_2) = 0.0 and cos(math_pi) = -1.0);
    show("exact others", tan(math_pi) = 0.0 and log(math_e) = 1.0 and log10(10.0) = 1.0 and exp(0.0) = 1.0);
    for bits in 0 to 28 loop
      show("ceil log2", ceil(log2(real(2 ** bits))));
      show("floor log2", floor(log2(real(2 ** bits + 1))));
    end loop;
    for half in integer range -5 to 5 loop
      show("round", round(real(half) / 2.0));
    end loop;
    for pass in 1 to 200 loop
      draw(seed, x);
      draw(seed, y);
      show("x", x);
      show("y", y);
      show("sign", sign(x));
      show("ceil", ceil(x));
      show("floor", floor(x));
      show("round", round(x));
      show("trunc", trunc(x));
      show("realmax", realmax(x, y));
      show("realmin", realmin(x, y));
      show("sqrt", sqrt(abs x));
      show("cbrt", cbrt(x));
      show("exp", exp(x / 4.0));
      show("sin", sin(x));
      show("cos", cos(x));
      show("tan", tan(x / 8.0));
      show("arcsin", arcsin(x / 8.0));
      show("arccos", arccos(x / 8.0));
      show("arctan", arctan(y));
      show("sinh", sinh(x / 4.0));
      show("cosh", cosh(x / 4.0));
      show("tanh", tanh(x));
      show("arcsinh", arcsinh(x));
      show("arccosh", arccosh(abs x + 1.0));
      show("arctanh", arctanh(x / 9.0));
      show("integer power", 3 ** (y / 4.0));
      if x /= 0.0 then
        show("mod", y mod x);
        show("power", (abs x) ** (y / 8.0));
        show("log", log(abs x));
        show("log2", log2(abs x));
        show("log10", log10(abs x));
        show("log base", log(x => abs x, base => abs y + 1.5));
        show("arctan2", arctan(y, x));
      end if;
      uniform(seed1, seed2, x);
      show("uniform " & integer'image(seed1) & " " & integer'image(seed2), x);
    end loop;
    wait;
  end process;
end architecture;
