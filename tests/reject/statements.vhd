-- Where sequential and concurrent statements may stand, and what they may change.
-- options: --std 93

entity statements is
  port (input : in bit; output : out bit);
begin
  process
  begin
    output <= '1';
--  ^ error: cannot drive a signal
    wait;
  end process;
end entity;

architecture faulty of statements is
  signal s : bit;
  signal v : bit_vector(0 to 3);
  signal i : natural;

  function peek return bit is
  begin
    wait for 1 ns;
--  ^ error: a function cannot contain a wait
    return s;
--         ^ error: a pure function cannot use `s`
  end;

  procedure poke is
  begin
    s <= '1';
--  ^ error: can drive only its signal parameters
    return s;
--  ^ error: a procedure cannot return a value
  end;
begin
  process (v(i))
--         ^ error: expected a static signal name
    variable b : bit;
    constant c : bit := '0';
  begin
    wait on s;
--  ^ error: a process with a sensitivity list cannot
    input <= '1';
--  ^ error: has mode `in` and cannot be updated
    b := output;
--       ^ error: has mode `out` and cannot be read
    s := '1';
--  ^ error: expected a variable, but `s` is a signal
    c := '1';
--  ^ error: `c` is a constant
    s'transaction <= '1';
--  ^ error: is an implicit signal
    s <= null;
--       ^ error: only a guarded signal
    s <= '1' after 2 ns, '0' after 1 ns;
--                                 ^ error: must increase
    (b, b) := v(0 to 1);
--      ^ error: already a part of the target
    b := v(4);
--         ^ error: 4 is outside the index range 0 to 3
    v(3 downto 0) <= "0000";
--    ^ error: runs against the index range
    exit;
--  ^ error: not inside a loop
    outer : loop
    end loop;
    loop
      next outer;
--         ^ error: `outer` is not an enclosing loop
    end loop;
    return;
--  ^ error: must be inside a subprogram
  end process;

  s <= guarded '1';
--^ error: needs a boolean signal named `guard`

  copies : for k in 0 to i generate
--                  ^ error: must be static
  end generate;
end architecture;
