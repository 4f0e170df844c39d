-- The bounds of slices and concatenations, null arrays, and assignments that overlap (LRM 2008 8.5, 9.2.5).
entity tb is
end;

architecture bench of tb is
  type words is array (positive range <>) of bit_vector(1 downto 0);

  function shape (v : bit_vector) return string is
  begin
    if v'ascending then
      return integer'image(v'left) & " to " & integer'image(v'right);
    end if;
    return integer'image(v'left) & " downto " & integer'image(v'right);
  end;
begin
  process
    variable down : bit_vector(11 downto 4) := x"C5";
    variable text : string(3 to 10) := "abcdefgh";
    variable list : words(1 to 3);
    variable n    : integer := 6;
  begin
    assert shape(down(n + 1 downto n)) = "7 downto 6" and down(n + 1 downto n) = "01";
    assert shape(down & down) = "0 to 15" and shape('1' & down(5 downto 4)) = "0 to 2";
    assert shape(down(n) & down(4)) = "0 to 1" and shape(down(4 downto n) & down(5 downto 4)) = "0 to 1";
    assert shape(down(1 downto n) & down(-5 downto n)) = "-5 downto 6";
    assert shape(not down) = "11 downto 4" and shape(x"00" or down) = "0 to 7";
    assert down(100 downto 100 + n) = "" and down(10 downto 5)(n + 2 downto n)(7) = '0';
    text(4 to 10) := text(3 to 9);
    assert text = "aabcdefg";
    text(3 to n) := text(5 to n + 2);
    assert text = "bcdedefg";
    text := text(n + 1 to 10) & text(3 to n);
    assert text = "defgbcde";
    down := down(10 downto 4) & down(11);
    assert down = x"8B";
    list := down(5 downto 4) & list(1 to 1) & bit_vector'("01");
    assert list = ("11", "00", "01");
    report "done";
    wait;
  end process;
end;
