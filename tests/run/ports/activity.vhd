-- Transactions cross ports, and an input has the history of its actual.
entity relay is
  port (i : in integer; o : out integer := 0; age : out time; previous : out integer);
end;

architecture rtl of relay is
begin
  process
  begin
    wait on i'transaction;
    o <= 0;
    age <= i'last_event;
    previous <= i'last_value;
  end process;
end;

entity tb is
end;

architecture bench of tb is
  signal i, o, previous : integer := 0;
  signal age            : time;
begin
  dut : entity work.relay port map (i, o, age, previous);
  i <= 4 after 1 ns, 5 after 2 ns, 5 after 9 ns;

  process
  begin
    wait for 3 ns;
    wait on o'transaction;
    assert now = 9 ns and o'active and not o'event and age = 7 ns and previous = 4;
    report "done";
    wait;
  end process;
end;
