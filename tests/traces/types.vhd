-- types.ghw is from `ghdl -c --std=08 types.vhd -r tb --wave=types.ghw`, with GHDL 2.0.
library ieee;
use ieee.std_logic_1164.all;
entity leaf is
  port (a : in std_logic_vector(3 downto 0); b : in std_logic := '0');
end;
architecture empty of leaf is
begin
end;

library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, ieee.fixed_pkg.all, ieee.float_pkg.all;
entity tb is
end;
architecture bench of tb is
  subtype word is signed(7 downto 0);
  subtype q4_4 is sfixed(3 downto -4);
  type phase is (idle, busy);
  type by_phase is array (phase) of integer;
  type matrix is array (0 to 1, 2 downto 0) of integer;
  type rows is array (natural range <>) of unsigned;
  type packet is record
    size : natural;
    data : signed;
  end record;
  signal v     : std_logic_vector(7 downto 0) := x"00";
  signal up    : std_logic_vector(0 to 7) := x"12";
  signal none  : std_logic_vector(1 to 0);
  signal w     : word := x"FD";
  signal x     : sfixed(3 downto -4) := "11101000";
  signal q     : q4_4 := "11101000";
  signal uf    : ufixed(5 downto 2) := "0011";
  signal wide  : ufixed(0 downto -79) := (0 | -79 => '1', others => '0');
  signal f     : float32 := x"BFC00000";
  signal tiny  : float(3 downto -2) := "000001";
  signal huge  : float(3 downto -2) := "111100";
  signal nan   : float(3 downto -2) := "011101";
  signal per   : by_phase := (4, -5);
  signal m     : matrix := ((1, 2, 3), (4, 5, 6));
  signal r     : rows(1 to 2)(0 to 2) := ("110", "001");
  signal p     : packet(data(3 downto 0)) := (9, "1110");
  signal delay : time := 3 ns;
  signal text  : string(1 to 2) := "ok";
begin
  low     : entity work.leaf port map (v(3 downto 0), v(1));
  high    : entity work.leaf port map (v(7 downto 4), v(6));
  rising  : entity work.leaf port map (up(1 to 4));
  crossed : entity work.leaf port map (a(3) => v(3), a(2) => v(1), a(1) => v(2), a(0) => v(0));
  lane : for n in phase generate
    signal own : phase := n;
  begin
  end generate;
  v <= x"12" after 1 ns, x"00" after 2 ns;
end;
