-- Each architecture is turned into gates, which must agree with its simulation.
library ieee;
use ieee.std_logic_1164.all;

entity styles is
  port (
    a, b : in std_logic_vector(7 downto 0);
    c : in std_logic_vector(3 downto 0);
    y : out std_logic_vector(0 to 299) := (others => '0'));
end entity;

library ieee;
use ieee.std_logic_1164.all;

entity wide_nand is
  generic (inputs : positive);
  port (x : in std_logic_vector(1 to inputs); enable : in std_logic := '1'; y : out std_logic);
end entity;

architecture loops of wide_nand is
begin
  process
    variable product : std_logic;
  begin
    product := enable;
    for i in x'range loop product := product and x(i); end loop;
    y <= not product after 1 ns;
    wait on x, enable;
  end process;
end architecture;

entity two_valued is
  port (x : in bit_vector(3 downto 0); n : in integer range -8 to 7; y : inout bit_vector(23 downto 0));
end entity;

architecture shifts of two_valued is
begin
  y <= (x sll n) & (x srl n) & (x sla n) & (x sra n) & (x rol n) & (x ror n);
end architecture;

library ieee;
use ieee.numeric_std.all;

architecture structure of styles is
  component wide_nand
    generic (inputs : positive := 2);
    port (x : in std_logic_vector(1 to inputs); y : out std_logic);
  end component;
  signal high : std_logic := '1';
  signal n : integer range -8 to 7;
  signal shifted : bit_vector(23 downto 0);
  alias upper : std_logic_vector(1 to 4) is a(7 downto 4);
begin
  widths : for i in 1 to 4 generate
    gate : wide_nand generic map (i) port map (a(i downto 1), y(i - 1));
  end generate;
  parts : wide_nand port map (x(1) => b(0), x(2) => '1', y => y(4));
  tied : entity work.wide_nand generic map (2) port map (a(1 downto 0) xor c(1 downto 0), high, y(5));
  n <= to_integer(signed(c));
  shifter : entity work.two_valued port map (to_bitvector(a(3 downto 0)), n, shifted);
  y(6 to 29) <= to_stdlogicvector(shifted);
  y(30) <= a(0) when c(0) = '1' else b(0) when c(1) = '0' else upper(2);
  with c(1 downto 0) select y(31 to 32) <= a(1 downto 0) when "00", "10" when "01" | "10", b(1 downto 0) when others;
  (y(33), y(34 to 41)) <= std_logic_vector(unsigned('0' & a) + unsigned(b));
  y(42 to 49) <= (a and c(0)) xnor (b nor a);
  y(50 to 55) <= (and c) & (nor c) & (xor a) & (a(0) ?= b(0)) & (c ?= "1--0") & (a(1) ?< b(1));
  y(56) <= '1' when a < b or c > a(2 downto 0) else '0';
  y(57 to 64) <= (57 => a(0), 59 to 61 => b(0), others => c(0));
  y(65 to 80) <= (a sll n) & (a ror n);
  y(81 to 88) <= (others => '1') when is_x(a) else to_x01(b);
end architecture;

library ieee;
use ieee.numeric_std.all;

architecture numeric of styles is
  signal u, v : unsigned(7 downto 0) := x"01";
  signal s, t : signed(7 downto 0) := x"01";
  signal k : natural range 0 to 15;
  signal n : integer range -8 to 7;
  function flag (condition : boolean) return std_logic is
  begin if condition then return '1'; else return '0'; end if; end;
begin
  u <= unsigned(a);
  s <= signed(a);
  v <= unsigned(b) or x"02";
  t <= signed(b) or x"02";
  k <= to_integer(unsigned(c));
  n <= to_integer(signed(c));
  y(0 to 103) <= std_logic_vector((u + v) & (u - k) & (u * v) & (u / v) & (u mod v) & (u rem 7) & (200 / v)
    & shift_left(u, k) & shift_right(u, k) & rotate_left(u, k) & (u sll n) & minimum(u, v));
  y(104 to 255) <= std_logic_vector((s + n) & (s - signed(c)) & (s * t) & (s / t) & (s mod t) & (s rem t)
    & (s mod (-3)) & (s / 4) & (s mod 8) & (-s) & abs s & shift_right(s, k) & (s sra n) & (s srl n)
    & (s ror n) & resize(s, 5) & resize(s, 11) & (s + c(0)));
  y(256 to 267) <= flag(u < v) & flag(s < t) & flag(s >= n) & flag(u = k) & flag(u <= 300) & flag(s /= -1)
    & flag(unsigned(c) > u) & (s ?> t) & (u ?= v) & flag(std_match(u, "1-0-----")) & (xor u) & flag(s > -200);
  y(268 to 287) <= std_logic_vector(to_signed(find_leftmost(u, '1'), 4) & (s * signed(c)) & to_signed(n, 4));
end architecture;

library ieee;
use ieee.std_logic_arith.all;
use ieee.std_logic_unsigned.all;
use ieee.std_logic_misc.all;

architecture synopsys of styles is
begin
  y(0 to 51) <= (a + b) & (a - 3) & (a * c) & (a + c(0)) & shl(a, c) & shr(a, c);
  y(52 to 60) <= unsigned(a) + signed(b);
  y(61 to 73) <= signed(a) * unsigned(c);
  y(74 to 81) <= abs signed(a);
  y(82 to 89) <= std_logic_vector(shr(signed(a), unsigned(c)));
  y(90 to 113) <= ext(c, 6) & sxt(c, 6) & conv_std_logic_vector(conv_integer(signed(a)) - conv_integer(b), 12);
  y(114) <= '1' when a > c else '0';
  y(115) <= '1' when signed(a) < unsigned(b) else '0';
  y(116) <= '1' when c = 35 else '0';
  y(117) <= '1' when signed(c) >= -3 else '0';
  y(121 to 140) <= (+a) & conv_std_logic_vector(c(0), 2) & conv_std_logic_vector(conv_integer(c(1)), 2)
    & std_logic_vector(conv_signed(unsigned(c), 8));
  y(118 to 120) <= and_reduce(c) & nor_reduce(c) & xor_reduce(a);
end architecture;

library ieee;
use ieee.numeric_std.all;

architecture integers of styles is
  function bits (value : integer; size : positive) return std_logic_vector is
  begin return std_logic_vector(to_signed(value, size)); end;
begin
  process (all)
    variable p, q : integer;
    variable k : natural range 0 to 15;
  begin
    p := to_integer(signed(a));
    q := to_integer(signed(b));
    k := to_integer(unsigned(c));
    y(0 to 54) <= bits(p + q, 9) & bits(p - k, 9) & bits(p * q, 16) & bits(abs p, 9) & bits(-q, 9) & bits(k / 4, 3);
    y(55 to 81) <= (others => '0');
    if q /= 0 then y(55 to 81) <= bits(p / q, 9) & bits(p mod q, 9) & bits(p rem q, 9); end if;
    y(82 to 136) <= bits(2 ** k, 17) & bits(k ** 2, 9) & bits(maximum(p, q), 8) & bits(p mod 16, 5)
      & bits(p / 8, 8) & bits(p rem (k + 1), 8);
    case k is
      when 0 => y(137 to 138) <= "00";
      when 1 to 5 | 9 => y(137 to 138) <= "01";
      when 6 to 8 | 10 to 15 => y(137 to 138) <= a(1 downto 0);
    end case;
  end process;
end architecture;

library ieee;
use ieee.numeric_std.all;

architecture control of styles is
  type colour is (red, green, blue);
  type pixel is record
    shade : colour;
    level : integer range -2 to 5;
    mask : std_logic_vector(1 downto 0);
  end record;
  type pixels is array (colour) of pixel;
  type grid is array (0 to 1, 3 downto 0) of std_logic;
  constant palette : pixels := (red => (blue, -2, "01"), green => (red, 5, "10"), blue => (green, 1, "11"));
  constant pattern : grid := ("0110", "1101");
  signal shade : colour;
  signal chosen : pixel;

  function leading_zeros (v : std_logic_vector) return natural is
    variable count : natural := 0;
  begin
    for i in v'range loop
      exit when v(i) = '1';
      count := count + 1;
    end loop;
    return count;
  end;

  function first_shared (v, w : std_logic_vector) return integer is
  begin
    rows : for i in 0 to 3 loop
      for j in 0 to 1 loop
        next rows when v(2 * i + j) = '0' and j = 0;
        if w(i) = '0' then
          if j = 1 then exit rows; end if;
        elsif w(4 + i) = v(2 * i + j) then
          return 2 * i + j;
        end if;
      end loop;
    end loop;
    return -1;
  end;

  function parity (v : std_logic_vector) return std_logic is
    alias w : std_logic_vector(v'length - 1 downto 0) is v;
  begin
    if w'length = 1 then return w(0); end if;
    return parity(w(w'left downto w'length / 2)) xor parity(w(w'length / 2 - 1 downto 0));
  end;

  procedure order (low, high : inout natural) is
    constant old : natural := low;
  begin
    if low <= high then return; end if;
    low := high;
    high := old;
  end;

  function bits (value : integer) return std_logic_vector is
  begin return std_logic_vector(to_signed(value, 6)); end;
begin
  shade <= red when c(0) = '1' else green when c(1) = '1' else blue;
  chosen <= palette(shade);
  y(0 to 13) <= bits(colour'pos(chosen.shade)) & bits(chosen.level) & chosen.mask;
  y(14 to 26) <= bits(leading_zeros(a)) & bits(first_shared(a, b)) & parity(a & c);

  process (a, b, c, shade)
    variable k, low, high, rest, steps : natural range 0 to 15;
    variable decoded : std_logic_vector(15 downto 0);
  begin
    k := to_integer(unsigned(c(1 downto 0)));
    y(27 to 30) <= a(2 * k + 1 downto 2 * k) & b(k + 3) & pattern(k / 2, k);
    decoded := (others => '0');
    decoded(to_integer(unsigned(c))) := '1';
    decoded(4 * k + 1 downto 4 * k) := a(1 downto 0);
    for i in k to to_integer(unsigned(b(2 downto 0))) loop decoded(i) := not decoded(i); end loop;
    y(31 to 46) <= decoded;
    low := to_integer(unsigned(a(3 downto 0)));
    high := to_integer(unsigned(b(3 downto 0)));
    order(low, high);
    rest := high;
    steps := 0;
    while rest > 0 loop
      rest := rest / 2;
      steps := steps + 1;
    end loop;
    y(47 to 64) <= bits(low) & bits(high) & bits(steps);
    case c(3 downto 2) is
      when "00" => y(65) <= a(0);
      when "01" => y(65) <= a(1);
      when "10" => y(65) <= b(0);
      when "11" => y(65) <= '1';
      when others => null;
    end case;
    case? c is
      when "1---" => y(66) <= a(0);
      when "01-1" => y(66) <= b(0);
      when others => y(66) <= '0';
    end case?;
    if c(0) = '0' then y(67) <= a(2); end if;
    if c(0) = '1' then y(67) <= b(2); end if;
    y(68) <= '0';
    if shade /= blue and colour'succ(shade) = blue then y(68) <= '1'; end if;
  end process;
end architecture;
