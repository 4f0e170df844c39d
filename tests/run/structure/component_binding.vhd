-- Default binding takes the last architecture, and specifications rename generics and ports (LRM 2008 7.3).
-- ghdl: ignores the default of a component's port; nvc agrees with this bench
-- options: --std 93
entity adder is
  generic (step : integer := 1);
  port (i : in integer; o : out integer);
end;

architecture minus of adder is
begin
  o <= i - step;
end;

architecture plus of adder is
begin
  o <= i + step;
end;

entity tb is
end;

architecture bench of tb is
  component adder
    generic (step : integer := 5);
    port (i : in integer := 1000; o : out integer);
  end component;
  component socket
    generic (half : integer);
    port (y : out integer := -1; x : in integer);
  end component;
  for chosen : adder use entity work.adder(minus);
  for empty : socket use open;
  for others : socket use entity work.adder(minus) generic map (step => 2 * half) port map (i => x, o => y);
  signal i                : integer := 100;
  signal a, b, c, d, e, f : integer := 0;
begin
  plain : adder port map (i, a);
  chosen : component adder generic map (7) port map (i, b);
  unplugged : adder port map (o => c);
  renamed : socket generic map (10) port map (d, i);
  empty : socket generic map (0) port map (e, i);
  direct : entity work.adder(minus) port map (i, f);

  process
  begin
    wait for 1 ns;
    assert a = 105 and b = 93 and c = 1005 and d = 80 and f = 99;
    report "done";
    wait;
  end process;
end;
