-- An element's expression is evaluated once for each element that it gives (LRM 2008 9.3.3.3).
-- stdout: seen
-- stdout: seen
-- stdout: seen
entity tb is
end;

architecture bench of tb is
begin
  process
    type pointer is access integer;
    type pointers is array (1 to 2) of pointer;
    type pair is record a, b : integer; end record;
    type pairs is array (1 to 4) of pair;
    constant table : integer_vector(1 to 4) := (1, 10, 100, 1000);
    constant records : pairs := ((1, 0), (10, 0), (100, 0), (1000, 0));
    variable n : natural := 0;
    variable v : integer_vector(1 to 4);
    variable p : pointers;
    impure function step return natural is begin n := n + 1; return n; end;
    impure function fresh return pointer is begin return new integer'(0); end;
    function noisy (x : integer) return integer is begin report "seen"; return x; end;
    function twice (x : integer) return integer is begin return 2 * x; end;
    procedure expect (sum, calls : integer) is
    begin
      assert v(1) + v(2) + v(3) + v(4) = sum and n = calls
        report integer'image(n) & " calls for " & integer'image(sum);
      n := 0;
    end;
  begin
    v := (others => table(step));
    expect(1111, 4);
    v := (1 to 4 => records(step).a);
    expect(1111, 4);
    v := (others => integer'succ(step));
    expect(14, 4);
    v := (2 => 0, others => step);
    expect(6, 3);
    v := (0, others => twice(step));
    expect(12, 3);
    v := (others => twice(n + 1));
    expect(8, 0);
    v := (0, others => noisy(n + 1));
    expect(3, 0);
    p := (others => fresh);
    assert p(1) /= p(2);
    report "done";
    wait;
  end process;
end;
