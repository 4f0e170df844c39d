-- A process in reset sleeps through the idle edge of its clock only if running again would change nothing.
library ieee;
use ieee.std_logic_1164.all;

entity tb is
end;

architecture bench of tb is
  signal clk, reset : std_logic := '0';
  signal nothing    : std_logic_vector(1 to 0);
  signal unlisted   : std_logic := '0';
  signal plain, watched, late, hidden, from_function : natural := 9;
  signal transactions : natural;
  signal slots        : std_logic_vector(0 to 1) := "00";
  signal slot         : natural := 0;
begin
  process (clk, reset)
  begin
    if reset = '1' then plain <= 0; elsif rising_edge(clk) then plain <= plain + 1; end if;
  end process;

  process (clk, reset)
  begin
    if reset = '1' then watched <= 0; elsif rising_edge(clk) then watched <= 1; end if;
  end process;

  process
  begin
    wait on watched'transaction;
    transactions <= transactions + 1;
  end process;

  process (clk, reset)
  begin
    if reset = '1' then late <= 0, 5 after 3 ns; elsif rising_edge(clk) then late <= 1; end if;
  end process;

  -- An empty signal in the list does not stand for the one that is declared next.
  process (clk, nothing)
  begin
    if unlisted = '1' then hidden <= 0; elsif rising_edge(clk) then hidden <= 1; end if;
  end process;

  process (clk, reset)
  begin
    if reset = '1' then slots(slot) <= '1'; elsif rising_edge(clk) then null; end if;
  end process;

  process (clk, reset)
    impure function stamp return natural is
    begin
      return now / 1 ns;
    end;
  begin
    if reset = '1' then from_function <= stamp; elsif rising_edge(clk) then null; end if;
  end process;

  process
  begin
    clk <= '1' after 1 ns, '0' after 4 ns;
    reset <= '1' after 2 ns;
    unlisted <= '1' after 2 ns;
    slot <= 1 after 3 ns;
    wait for 3 ns;
    assert plain = 0 and transactions = 2 and late = 0 and hidden = 1 and slots = "10";
    wait for 3 ns;
    assert plain = 0 and transactions = 3 and late = 0 and hidden = 0 and slots = "11";
    assert from_function = 4;
    report "done";
    wait;
  end process;
end;
