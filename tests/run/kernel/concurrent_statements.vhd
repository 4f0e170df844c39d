-- Conditional and selected assignments, `unaffected`, aggregate targets and concurrent calls (LRM 2008 11).
-- options: --std 93
entity tb is
end;

architecture bench of tb is
  signal sel                  : natural range 0 to 7;
  signal chosen, held, picked : integer := -1;
  signal high, low            : bit;
  signal pair                 : bit_vector(1 to 2);
  signal doubled              : integer := 0;

  procedure double (value : integer; signal result : out integer) is
  begin
    result <= 2 * value;
  end;
begin
  chosen <= 10 when sel = 1 else 20 after 1 ns, 21 after 2 ns when sel < 3 else 30;
  held <= sel when sel mod 2 = 1 else unaffected;
  with sel select
    picked <= transport 1 when 0 | 7, 2 when 1 to 3, unaffected when 4, 3 when others;
  (high, low) <= pair;
  double(sel + 1, doubled);

  process
    procedure step (s, c, h, p : integer) is
    begin
      sel <= s;
      wait for 5 ns;
      assert chosen = c and held = h and picked = p and doubled = 2 * s + 2 report integer'image(s);
    end;
  begin
    step(0, 21, -1, 1);
    step(1, 10, 1, 2);
    step(4, 30, 1, 2);
    step(5, 30, 5, 3);
    step(2, 21, 5, 2);
    pair <= "10";
    wait for 1 ns;
    assert high = '1' and low = '0';
    report "done";
    wait;
  end process;
end;
