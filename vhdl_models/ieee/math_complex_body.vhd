package body math_complex is
  constant polar_zero : complex_polar := (0.0, 0.0);

  function fails (condition : boolean; message : string) return boolean is
  begin
    assert not condition report message severity error;
    return condition;
  end;

  -- The principal value of an angle is never -MATH_PI.
  function is_bad (z : complex_polar; operand, call : string) return boolean is
  begin return z.arg = -math_pi and fails(true, operand & ".ARG = -MATH_PI in " & call); end;
  function are_bad (l, r : complex_polar; call : string) return boolean is
  begin return is_bad(l, "L", call) or is_bad(r, "R", call); end;

  function polar (x : real) return complex_polar is
  begin return complex_to_polar((x, 0.0)); end;

  function logarithm (z : complex; base : real; call : string) return complex is
  begin
    if fails(z = math_czero, "Z.RE = 0.0 and Z.IM = 0.0 in " & call) or fails(base <= 0.0, "BASE <= 0.0 in " & call)
      or fails(base = 1.0, "BASE = 1.0 in " & call) then
      return (real'low, 0.0);
    end if;
    return (log(abs z, base), arg(z) / log(base));
  end;

  function logarithm (z : complex_polar; base : real; call : string) return complex_polar is
  begin
    if fails(z.mag <= 0.0, "Z.MAG <= 0.0 in " & call) or is_bad(z, "Z", call)
      or fails(base <= 0.0, "BASE <= 0.0 in " & call) or fails(base = 1.0, "BASE = 1.0 in " & call) then
      return (real'high, math_pi);
    end if;
    return complex_to_polar((log(z.mag, base), z.arg / log(base)));
  end;

  function "=" (l : in complex_polar; r : in complex_polar) return boolean is
  begin return not are_bad(l, r, "=(L,R)") and l.mag = r.mag and (l.mag = 0.0 or l.arg = r.arg); end;
  function "/=" (l : in complex_polar; r : in complex_polar) return boolean is
  begin return not are_bad(l, r, "/=(L,R)") and not (l = r); end;
  function cmplx (x : in real; y : in real := 0.0) return complex is
  begin return (x, y); end;

  function get_principal_value (x : in real) return principal_value is
    constant angle : real := x mod math_2_pi;
  begin
    if x > -math_pi and x <= math_pi then return x; end if;
    if angle > math_pi then return angle - math_2_pi; else return angle; end if;
  end;

  function complex_to_polar (z : in complex) return complex_polar is
  begin return (abs z, arg(z)); end;

  function polar_to_complex (z : in complex_polar) return complex is
  begin
    if is_bad(z, "Z", "POLAR_TO_COMPLEX(Z)") then return math_czero; end if;
    return (z.mag * cos(z.arg), z.mag * sin(z.arg));
  end;

  function "abs" (z : in complex) return positive_real is
    constant large : real := realmax(abs z.re, abs z.im);
    constant small : real := realmin(abs z.re, abs z.im);
  begin
    if small = 0.0 then return large; end if;
    -- The squares themselves could overflow or vanish.
    if large > 1.0e150 or small < 1.0e-150 then return large * sqrt(1.0 + (small / large) ** 2); end if;
    return sqrt(z.re * z.re + z.im * z.im);
  end;

  function "abs" (z : in complex_polar) return positive_real is
  begin
    if is_bad(z, "Z", "ABS(Z)") then return 0.0; end if;
    return z.mag;
  end;

  function arg (z : in complex) return principal_value is
  begin if z = math_czero then return 0.0; else return get_principal_value(arctan(z.im, z.re)); end if; end;

  function arg (z : in complex_polar) return principal_value is
  begin
    if is_bad(z, "Z", "ARG(Z)") then return 0.0; end if;
    return z.arg;
  end;

  function "-" (z : in complex) return complex is
  begin return (-z.re, -z.im); end;

  function "-" (z : in complex_polar) return complex_polar is
  begin
    if is_bad(z, "Z", "-(Z)") then return polar_zero; end if;
    return (z.mag, get_principal_value(z.arg + math_pi));
  end;

  function conj (z : in complex) return complex is
  begin return (z.re, -z.im); end;

  function conj (z : in complex_polar) return complex_polar is
  begin
    if is_bad(z, "Z", "CONJ(Z)") then return polar_zero; end if;
    return (z.mag, get_principal_value(-z.arg));
  end;

  function sqrt (z : in complex) return complex is
    constant larger : real := sqrt(0.5 * abs z + 0.5 * abs z.re);
  begin
    if larger = 0.0 then return math_czero;
    elsif z.re >= 0.0 then return (larger, 0.5 * z.im / larger);
    elsif z.im >= 0.0 then return (0.5 * z.im / larger, larger);
    else return (-0.5 * z.im / larger, -larger);
    end if;
  end;

  function sqrt (z : in complex_polar) return complex_polar is
  begin
    if is_bad(z, "Z", "SQRT(Z)") or z.mag = 0.0 then return polar_zero; end if;
    return (sqrt(z.mag), 0.5 * z.arg);
  end;

  function exp (z : in complex) return complex is
  begin return (exp(z.re) * cos(z.im), exp(z.re) * sin(z.im)); end;

  function exp (z : in complex_polar) return complex_polar is
  begin
    if is_bad(z, "Z", "EXP(Z)") then return polar_zero; end if;
    return (exp(z.mag * cos(z.arg)), get_principal_value(z.mag * sin(z.arg)));
  end;

  function log (z : in complex) return complex is
  begin return logarithm(z, math_e, "LOG(Z)"); end;
  function log2 (z : in complex) return complex is
  begin return logarithm(z, 2.0, "LOG2(Z)"); end;
  function log10 (z : in complex) return complex is
  begin return logarithm(z, 10.0, "LOG10(Z)"); end;
  function log (z : in complex; base : in real) return complex is
  begin return logarithm(z, base, "LOG(Z,BASE)"); end;
  function log (z : in complex_polar) return complex_polar is
  begin return logarithm(z, math_e, "LOG(Z)"); end;
  function log2 (z : in complex_polar) return complex_polar is
  begin return logarithm(z, 2.0, "LOG2(Z)"); end;
  function log10 (z : in complex_polar) return complex_polar is
  begin return logarithm(z, 10.0, "LOG10(Z)"); end;
  function log (z : in complex_polar; base : in real) return complex_polar is
  begin return logarithm(z, base, "LOG(Z,BASE)"); end;
  function sin (z : in complex) return complex is
  begin return (sin(z.re) * cosh(z.im), cos(z.re) * sinh(z.im)); end;

  function sin (z : in complex_polar) return complex_polar is
  begin
    if is_bad(z, "Z", "SIN(Z)") then return polar_zero; end if;
    return complex_to_polar(sin(polar_to_complex(z)));
  end;

  function cos (z : in complex) return complex is
  begin return (cos(z.re) * cosh(z.im), -sin(z.re) * sinh(z.im)); end;

  function cos (z : in complex_polar) return complex_polar is
  begin
    if is_bad(z, "Z", "COS(Z)") then return polar_zero; end if;
    return complex_to_polar(cos(polar_to_complex(z)));
  end;

  function sinh (z : in complex) return complex is
  begin return (sinh(z.re) * cos(z.im), cosh(z.re) * sin(z.im)); end;

  function sinh (z : in complex_polar) return complex_polar is
  begin
    if is_bad(z, "Z", "SINH(Z)") then return polar_zero; end if;
    return complex_to_polar(sinh(polar_to_complex(z)));
  end;

  function cosh (z : in complex) return complex is
  begin return (cosh(z.re) * cos(z.im), sinh(z.re) * sin(z.im)); end;

  function cosh (z : in complex_polar) return complex_polar is
  begin
    if is_bad(z, "Z", "COSH(Z)") then return polar_zero; end if;
    return complex_to_polar(cosh(polar_to_complex(z)));
  end;

  function "+" (l : in complex; r : in complex) return complex is
  begin return (l.re + r.re, l.im + r.im); end;
  function "+" (l : in real; r : in complex) return complex is
  begin return (l + r.re, r.im); end;
  function "+" (l : in complex; r : in real) return complex is
  begin return (l.re + r, l.im); end;

  function "+" (l : in complex_polar; r : in complex_polar) return complex_polar is
  begin
    if are_bad(l, r, "+(L,R)") then return polar_zero; end if;
    return complex_to_polar(polar_to_complex(l) + polar_to_complex(r));
  end;

  function "+" (l : in real; r : in complex_polar) return complex_polar is
  begin return polar(l) + r; end;
  function "+" (l : in complex_polar; r : in real) return complex_polar is
  begin return l + polar(r); end;
  function "-" (l : in complex; r : in complex) return complex is
  begin return (l.re - r.re, l.im - r.im); end;
  function "-" (l : in real; r : in complex) return complex is
  begin return (l - r.re, -r.im); end;
  function "-" (l : in complex; r : in real) return complex is
  begin return (l.re - r, l.im); end;

  function "-" (l : in complex_polar; r : in complex_polar) return complex_polar is
  begin
    if are_bad(l, r, "-(L,R)") then return polar_zero; end if;
    return complex_to_polar(polar_to_complex(l) - polar_to_complex(r));
  end;

  function "-" (l : in real; r : in complex_polar) return complex_polar is
  begin return polar(l) - r; end;
  function "-" (l : in complex_polar; r : in real) return complex_polar is
  begin return l - polar(r); end;
  function "*" (l : in complex; r : in complex) return complex is
  begin return (l.re * r.re - l.im * r.im, l.re * r.im + l.im * r.re); end;
  function "*" (l : in real; r : in complex) return complex is
  begin return (l * r.re, l * r.im); end;
  function "*" (l : in complex; r : in real) return complex is
  begin return (l.re * r, l.im * r); end;

  function "*" (l : in complex_polar; r : in complex_polar) return complex_polar is
  begin
    if are_bad(l, r, "*(L,R)") then return polar_zero; end if;
    return (l.mag * r.mag, get_principal_value(l.arg + r.arg));
  end;

  function "*" (l : in real; r : in complex_polar) return complex_polar is
  begin return polar(l) * r; end;
  function "*" (l : in complex_polar; r : in real) return complex_polar is
  begin return l * polar(r); end;

  function "/" (l : in complex; r : in complex) return complex is
    constant norm : real := r.re * r.re + r.im * r.im;
  begin
    if fails(norm = 0.0, "Attempt to divide COMPLEX by (0.0, 0.0)") then return (real'high, real'high); end if;
    return (l * conj(r)) / norm;
  end;

  function "/" (l : in real; r : in complex) return complex is
  begin return cmplx(l) / r; end;

  function "/" (l : in complex; r : in real) return complex is
  begin
    if fails(r = 0.0, "Attempt to divide COMPLEX by 0.0") then return (real'high, real'high); end if;
    return (l.re / r, l.im / r);
  end;

  function "/" (l : in complex_polar; r : in complex_polar) return complex_polar is
  begin
    if fails(r.mag = 0.0, "Attempt to divide COMPLEX_POLAR by (0.0, 0.0)") then return (real'high, 0.0); end if;
    if are_bad(l, r, "/(L,R)") then return polar_zero; end if;
    return (l.mag / r.mag, get_principal_value(l.arg - r.arg));
  end;

  function "/" (l : in real; r : in complex_polar) return complex_polar is
  begin return polar(l) / r; end;
  function "/" (l : in complex_polar; r : in real) return complex_polar is
  begin return l / polar(r); end;
end package body;
