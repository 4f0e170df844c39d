-- Generic maps, port maps, bindings and configurations.
-- options: --std 93

entity cell is
  generic (delay : time);
  port (a : in bit_vector(0 to 1); y : out bit);
end entity;

architecture empty of cell is
begin
end architecture;

entity board is
  port (input : in bit);
end entity;

architecture faulty of board is
  component gate
    port (a : in bit_vector(0 to 1); y : out bit);
  end component;
  signal v : bit_vector(0 to 1);
  signal s : bit;
  for u1 : gate use open;
  for u1 : gate use open;
--    ^ error: `u1` is configured twice
  for u9 : gate use open;
--    ^ error: no instance `u9` of `gate`
begin
  u1 : gate port map (v, s);
  u2 : gate port map (y => s);
--^ error: input port `a` has no actual
  u3 : gate port map (v, input);
--                       ^ error: which has mode `in`
  u4 : gate port map (not v, s);
--                    ^ error: static signal name or a static expression
  u5 : gate port map (a(0) => s, y => s);
--                    ^ error: some elements of `a` have no actual
  u6 : gate port map (a(0) => s, y => s, a(1) => s);
--                                       ^ error: next to each other
  u7 : cell port map (v, s);
--     ^ error: write `entity work.cell`
  u8 : entity work.cell port map (v, s);
--^ error: generic `delay` has no actual
end architecture;

architecture sound of board is
  component gate
    port (a : in bit_vector(0 to 1); z : out bit);
  end component;
begin
  u1 : gate port map ("00");
end architecture;

configuration wrong_architecture of board is
  for suond
--    ^ error: did you mean `sound`?
  end for;
end configuration;

configuration wrong_items of board is
  for sound
    for u1
--      ^ error: not a block or generate statement
    end for;
    for u1 : gate
      use entity work.cell generic map (1 ns);
--    ^ error: entity `cell` has no port `z`
    end for;
  end for;
end configuration;
