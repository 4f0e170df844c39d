-- The designs that fuzzed stimuli, tables, patterns and properties are about.
library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all;

package types is
  type phase is (idle, busy, fast, red, green);
  type entry is record
    tag   : integer range -128 to 127;
    valid : std_logic;
  end record;
  type entries is array (2 to 3) of entry;
  type grid is array (0 to 1, phase range idle to busy) of bit;
end;

library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, work.types.all;

entity ports is
  port (clk, car, reset : in std_logic;
        a, b, cin       : in bit;
        set             : in boolean;
        data            : in std_logic_vector(7 downto 0);
        down            : inout std_logic_vector(3 downto 0);
        up              : in bit_vector(0 to 3);
        offset          : in signed(3 downto 0);
        wide            : in unsigned(69 downto 0);
        none            : in bit_vector(1 to 0);
        count           : in integer range -128 to 127;
        mode            : in phase;
        gain            : in real;
        delay           : in time;
        pair            : in entry;
        bank            : in entries;
        cells           : in grid;
        text            : in string(1 to 3);
        letter          : in character;
        q               : out std_logic);
end;

architecture empty of ports is
begin
end;

library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, work.types.all;

entity gates is
  port (clk, a, b, cin : in std_logic;
        data           : in unsigned(1 downto 0);
        count          : in integer range -2 to 1;
        mode           : in phase range idle to fast;
        sum, cout      : out std_logic;
        y              : out unsigned(1 downto 0);
        n              : out natural range 0 to 2);
end;

architecture rtl of gates is
  signal half, q : std_logic;
begin
  half <= a xor b;
  sum  <= half xor cin;
  cout <= cin when half else a;
  q    <= half when rising_edge(clk);
  y    <= data + q;
  n    <= abs count when mode = busy else 0;
end;

library ieee;
use ieee.std_logic_1164.all, ieee.numeric_std.all, work.types.all;

entity tb is
end;

architecture bench of tb is
  signal clk, a, b, req, ack, enable, clear, car : std_logic := '0';
  signal u                           : std_logic;
  signal ok                          : boolean;
  signal d, q                        : std_logic_vector(1 downto 0) := "ZZ";
  signal up                          : bit_vector(0 to 3);
  signal count, down, uns            : unsigned(3 downto 0) := x"0";
  signal sig                         : signed(3 downto 0) := x"0";
  signal wide                        : unsigned(69 downto 0) := (others => '1');
  signal none                        : bit_vector(1 to 0);
  signal din, dout                   : integer;
  signal state, main_road, side_road : phase;
  signal level                       : real := 1.5;
  signal delay                       : time;
  signal word                        : string(1 to 2) := "hi";
  signal cells                       : grid;
begin
  clk <= not clk after 5 ns when now < 70 ns;
  (a, b, enable, req) <= std_logic_vector(count);
  ack <= req after 7 ns;
  q   <= d;

  dut : block
    signal regs : entries;
  begin
    regs(2) <= (to_integer(sig), ack);
    lane : for n in 2 to 2 generate
      signal busy_flag : std_logic;
    begin
      busy_flag <= b;
    end generate;
  end block;

  process
  begin
    wait until clk;
    count <= count + 3;
    sig   <= sig - 3;
    wide  <= wide - 1;
    d     <= a & u when ok else a & b;
    ok    <= not ok;
    din   <= to_integer(count);
    dout  <= din;
    state <= phase'val(to_integer(count) mod 5);
    level <= level * (-2.0);
    delay <= now;
  end process;
end;
