-- Generics of any type size ports, depend on each other, and differ between instances of one entity.
package settings is
  type integers is array (natural range <>) of integer;
  type setup is record
    gain  : real;
    delay : time;
  end record;
  function log2 (n : positive) return natural;
end;

package body settings is
  function log2 (n : positive) return natural is
  begin
    if n = 1 then return 0; else return 1 + log2((n + 1) / 2); end if;
  end;
end;

use work.settings.all;

entity scaler is
  generic (depth : positive; taps : integers := (1, 2); how : setup := (1.0, 1 ns); name : string := "none");
  port (address : in bit_vector(log2(depth) - 1 downto 0); total : out integer := 0);
  constant ends : integer := taps(taps'left) + taps(taps'right);
begin
  assert name'length < 10;
end;

architecture rtl of scaler is
begin
  total <= integer(how.gain * real(ends)) + 100 * address'length + 1000 * name'length after how.delay;
end;

use work.settings.all;

entity tb is
end;

architecture bench of tb is
  signal a, b, c : integer;
begin
  one : entity work.scaler generic map (5) port map ("000", a);
  two : entity work.scaler
    generic map (name => "ab", how => (2.5, 3 ns), taps => (7 => 4, 8 => 0, 9 => 6), depth => 256)
    port map (x"00", b);

  local : block
    generic (n : integer);
    generic map (n => log2(1000));
    port (i : in integer; o : out integer);
    port map (i => a, o => c);
  begin
    o <= i + n;
  end block;

  process
  begin
    wait for 2 ns;
    assert a = 4303 and b = 0 and c = 4313;
    wait for 1 ns;
    assert b = 2825;
    report "done";
    wait;
  end process;
end;
