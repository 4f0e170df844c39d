package body math_real is
  function native_sqrt (x : in real) return real;
  attribute foreign of native_sqrt [real return real] : function is "vdelta sqrt";
  function native_exp (x : in real) return real;
  attribute foreign of native_exp [real return real] : function is "vdelta exp";
  function native_ln (x : in real) return real;
  attribute foreign of native_ln [real return real] : function is "vdelta ln";
  function native_log2 (x : in real) return real;
  attribute foreign of native_log2 [real return real] : function is "vdelta log2";
  function native_log10 (x : in real) return real;
  attribute foreign of native_log10 [real return real] : function is "vdelta log10";
  function native_sin (x : in real) return real;
  attribute foreign of native_sin [real return real] : function is "vdelta sin";
  function native_cos (x : in real) return real;
  attribute foreign of native_cos [real return real] : function is "vdelta cos";
  function native_tan (x : in real) return real;
  attribute foreign of native_tan [real return real] : function is "vdelta tan";
  function native_asin (x : in real) return real;
  attribute foreign of native_asin [real return real] : function is "vdelta asin";
  function native_acos (x : in real) return real;
  attribute foreign of native_acos [real return real] : function is "vdelta acos";
  function native_atan (x : in real) return real;
  attribute foreign of native_atan [real return real] : function is "vdelta atan";
  function native_acosh (x : in real) return real;
  attribute foreign of native_acosh [real return real] : function is "vdelta acosh";
  function native_atanh (x : in real) return real;
  attribute foreign of native_atanh [real return real] : function is "vdelta atanh";
  function native_pow (x, y : in real) return real;
  attribute foreign of native_pow [real, real return real] : function is "vdelta pow";
  function native_atan2 (x, y : in real) return real;
  attribute foreign of native_atan2 [real, real return real] : function is "vdelta atan2";
  function native_fmod (x, y : in real) return real;
  attribute foreign of native_fmod [real, real return real] : function is "vdelta fmod";

  function domain_error (message : string; result : real) return real is
  begin
    report message severity error;
    return result;
  end;

  -- The standard gives exact results at the multiples of MATH_PI_OVER_2: their quadrant, or -1 for any other angle.
  function exact_quadrant (x : real) return integer is
    constant turns : real := round(x / math_pi_over_2);
  begin
    if abs turns > 1.0e9 or turns * math_pi_over_2 /= x then return -1; end if;
    return integer(turns) mod 4;
  end;

  function sign (x : in real) return real is
  begin if x > 0.0 then return 1.0; elsif x < 0.0 then return -1.0; else return 0.0; end if; end;

  function "mod" (x, y : in real) return real is
    variable rest : real;
  begin
    if y = 0.0 then return domain_error("MOD(X, 0.0) is undefined", 0.0); end if;
    rest := native_fmod(x, y);
    if rest = 0.0 then return 0.0; elsif (rest < 0.0) /= (y < 0.0) then return rest + y; else return rest; end if;
  end;

  function realmax (x, y : in real) return real is
  begin if x >= y then return x; else return y; end if; end;
  function realmin (x, y : in real) return real is
  begin if x <= y then return x; else return y; end if; end;

  -- One step of seed := seed * factor mod modulus, without overflow (Schrage's method).
  procedure advance (seed : inout positive; factor, modulus : positive) is
    constant period : positive := modulus / factor;
    constant product : integer := factor * (seed rem period) - (modulus rem factor) * (seed / period);
  begin
    if product < 0 then seed := product + modulus; else seed := product; end if;
  end;

  procedure uniform (variable seed1, seed2 : inout positive; variable x : out real) is
  begin
    if seed1 > 2147483562 then x := domain_error("SEED1 > 2147483562 in UNIFORM", 0.0);
    elsif seed2 > 2147483398 then x := domain_error("SEED2 > 2147483398 in UNIFORM", 0.0);
    else
      advance(seed1, 40014, 2147483563);
      advance(seed2, 40692, 2147483399);
      if seed1 > seed2 then x := real(seed1 - seed2) * 4.656613e-10;
      else x := real(seed1 - seed2 + 2147483562) * 4.656613e-10;
      end if;
    end if;
  end;

  function sqrt (x : in real) return real is
  begin
    if x < 0.0 then return domain_error("X < 0.0 in SQRT(X)", 0.0); end if;
    return native_sqrt(x);
  end;

  function "**" (x : in integer; y : in real) return real is
  begin
    if x < 0 and y /= 0.0 then return domain_error("X < 0 and Y /= 0.0 in X**Y", 0.0); end if;
    if x = 0 and y <= 0.0 then return domain_error("X = 0 and Y <= 0.0 in X**Y", 0.0); end if;
    return native_pow(real(x), y);
  end;

  function "**" (x : in real; y : in real) return real is
  begin
    if x < 0.0 and y /= 0.0 then return domain_error("X < 0.0 and Y /= 0.0 in X**Y", 0.0); end if;
    if x = 0.0 and y <= 0.0 then return domain_error("X = 0.0 and Y <= 0.0 in X**Y", 0.0); end if;
    return native_pow(x, y);
  end;

  function exp (x : in real) return real is
  begin
    if x > 709.782712893384 then
      report "X > LOG(REAL'HIGH) in EXP(X)" severity note;
      return real'high;
    end if;
    return native_exp(x);
  end;

  function log (x : in real) return real is
  begin
    if x <= 0.0 then return domain_error("X <= 0.0 in LOG(X)", real'low); end if;
    return native_ln(x);
  end;

  function log2 (x : in real) return real is
  begin
    if x <= 0.0 then return domain_error("X <= 0.0 in LOG2(X)", real'low); end if;
    return native_log2(x);
  end;

  function log10 (x : in real) return real is
  begin
    if x <= 0.0 then return domain_error("X <= 0.0 in LOG10(X)", real'low); end if;
    return native_log10(x);
  end;

  function log (x : in real; base : in real) return real is
  begin
    if x <= 0.0 then return domain_error("X <= 0.0 in LOG(X, BASE)", real'low); end if;
    if base <= 0.0 or base = 1.0 then return domain_error("BASE <= 0.0 or BASE = 1.0 in LOG(X, BASE)", real'low); end if;
    if base = 2.0 then return native_log2(x); elsif base = 10.0 then return native_log10(x); end if;
    return native_ln(x) / native_ln(base);
  end;

  function sin (x : in real) return real is
  begin if exact_quadrant(x) mod 2 = 0 then return 0.0; else return native_sin(x); end if; end;
  function cos (x : in real) return real is
  begin if exact_quadrant(x) rem 2 = 1 then return 0.0; else return native_cos(x); end if; end;

  function tan (x : in real) return real is
  begin
    case exact_quadrant(abs x) is
      when 0 | 2 => return 0.0;
      when 1 => return domain_error("X is a multiple of MATH_PI_OVER_2 in TAN(X)", sign(x) * real'high);
      when 3 => return domain_error("X is a multiple of MATH_3_PI_OVER_2 in TAN(X)", sign(x) * real'low);
      when others => return native_tan(x);
    end case;
  end;

  function arcsin (x : in real) return real is
  begin
    if abs x > 1.0 then return domain_error("ABS(X) > 1.0 in ARCSIN(X)", x); end if;
    return native_asin(x);
  end;

  function arccos (x : in real) return real is
  begin
    if abs x > 1.0 then return domain_error("ABS(X) > 1.0 in ARCCOS(X)", x); end if;
    return native_acos(x);
  end;

  function arctan (y : in real) return real is
  begin return native_atan(y); end;

  function arctan (y : in real; x : in real) return real is
  begin
    if x = 0.0 and y = 0.0 then return domain_error("ARCTAN(0.0, 0.0) is undetermined", 0.0); end if;
    if y = 0.0 then return native_atan2(0.0, x); else return native_atan2(y, x); end if;
  end;

  function arccosh (x : in real) return real is
  begin
    if x < 1.0 then return domain_error("X < 1.0 in ARCCOSH(X)", x); end if;
    return native_acosh(x);
  end;

  function arctanh (x : in real) return real is
  begin
    if abs x >= 1.0 then return domain_error("ABS(X) >= 1.0 in ARCTANH(X)", x); end if;
    return native_atanh(x);
  end;
end package body;
