-- Deep, mutual and array-valued recursion, and a loop whose temporaries must be given back.
entity tb is
end;

architecture bench of tb is
  function is_odd (n : natural) return boolean;

  function is_even (n : natural) return boolean is
  begin
    return n = 0 or is_odd(n - 1);
  end;

  function is_odd (n : natural) return boolean is
  begin
    return n /= 0 and is_even(n - 1);
  end;

  function ackermann (m, n : natural) return natural is
  begin
    if m = 0 then
      return n + 1;
    elsif n = 0 then
      return ackermann(m - 1, 1);
    end if;
    return ackermann(m - 1, ackermann(m, n - 1));
  end;

  function merged (a, b : string) return string is
  begin
    if a'length = 0 or b'length = 0 then
      return a & b;
    elsif a(a'left) <= b(b'left) then
      return a(a'left) & merged(a(a'left + 1 to a'right), b);
    end if;
    return merged(b, a);
  end;

  function sorted (s : string) return string is
    constant middle : integer := (s'left + s'right) / 2;
  begin
    if s'length < 2 then
      return s;
    end if;
    return merged(sorted(s(s'left to middle)), sorted(s(middle + 1 to s'right)));
  end;

  function spaces (n : natural) return string is
    variable text : string(1 to n) := (others => ' ');
  begin
    return text;
  end;

  constant at_elaboration : string := sorted("recursion");
begin
  process
    variable n    : natural := 3;
    variable text : string(1 to 12) := "simulateVHDL";
  begin
    assert at_elaboration = "ceinorrsu" and sorted(text) = "DHLVaeilmstu";
    assert ackermann(2, n) = 9 and ackermann(n, n) = 61 and is_odd(5000 + n);
    for i in 1 to 2000 loop
      assert spaces(i) & spaces(n) > spaces(i);
    end loop;
    report "done";
    wait;
  end process;
end;
