-- An unconstrained port takes the bounds of its actual, and a constrained one keeps its own.
entity probe is
  generic (left, right : integer; pattern : bit_vector);
  port (free : in bit_vector; fixed : in bit_vector(10 to 13); copy : out bit_vector);
end;

architecture rtl of probe is
  signal inner : bit_vector(free'reverse_range);
begin
  assert free'left = left and free'right = right and inner'left = right severity failure;
  assert fixed(10) = '1' and fixed(13) = '0' severity failure;
  inner <= free;
  copy <= inner xor pattern;
end;

entity tb is
end;

architecture bench of tb is
  signal down    : bit_vector(7 downto 0) := x"C6";
  signal up      : bit_vector(2 to 4)     := "110";
  signal nothing : bit_vector(0 downto 1);
  signal a, d    : bit_vector(1 to 4);
  signal b       : bit_vector(2 downto 0);
  signal c       : bit_vector(1 to 0);
begin
  one : entity work.probe generic map (5, 2, "0001") port map (down(5 downto 2), down(7 downto 4), a);
  two : entity work.probe generic map (2, 4, "111") port map (up, "1000", b);
  empty : entity work.probe generic map (0, 1, "") port map (nothing, (10 => '1', others => '0'), c);
  fixed : entity work.probe generic map (0, 3, x"F") port map ("0011", x"E", d);

  process
  begin
    wait for 1 ns;
    assert a = "0000" and b = "001" and d = "1100";
    report "done";
    wait;
  end process;
end;
