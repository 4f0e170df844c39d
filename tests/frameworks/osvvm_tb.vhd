-- OSVVM's randomisation, coverage, alerts, scoreboard and memory around a small FIFO.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

library osvvm;
context osvvm.OsvvmContext;
use osvvm.ScoreboardPkg_slv.all;

entity osvvm_tb is
end entity;

architecture bench of osvvm_tb is
  signal clk, reset : std_logic := '0';
  signal valid_in, valid_out : std_logic := '0';
  signal data_in, data_out : std_logic_vector(7 downto 0) := x"00";
  signal board : ScoreboardIdType;
  signal done : integer_barrier := 1;
begin
  CreateClock(clk, 10 ns);
  CreateReset(reset, '1', clk, 30 ns, 2 ns);

  -- It corrupts one value, so that the scoreboard has something to say.
  pipe : process (clk)
  begin
    if rising_edge(clk) then
      valid_out <= valid_in;
      data_out <= x"2b" when data_in = x"2a" else data_in;
    end if;
  end process;

  source : process
    variable random : RandomPType;
    variable sizes, pairs : CoverageIDType;
    variable memory : MemoryIDType;
    variable id : AlertLogIDType;
    variable value, sent : integer := 0;
    variable point : integer_vector(1 to 2);
  begin
    SetTestName("osvvm_tb");
    SetLogEnable(INFO, true);
    id := NewID("source");
    board <= NewID("board");
    sizes := NewID("sizes");
    pairs := NewID("pairs");
    memory := NewID("memory", 12, 8);
    random.InitSeed("a seed");
    AddBins(sizes, "small", 3, GenBin(0, 63, 4));
    AddBins(sizes, "large", 2, GenBin(64, 255, 3));
    AddCross(pairs, GenBin(0, 3), GenBin(0, 2));
    wait until reset = '0';

    while not IsCovered(sizes) loop
      value := 42 when sent = 5 else random.RandInt(0, 255);
      ICover(sizes, value);
      data_in <= std_logic_vector(to_unsigned(value, 8));
      Push(board, std_logic_vector(to_unsigned(value, 8)));
      MemWrite(memory, std_logic_vector(to_unsigned(sent * 37, 12)), std_logic_vector(to_unsigned(value, 8)));
      valid_in <= '1';
      WaitForClock(clk);
      valid_in <= '0';
      WaitForClock(clk, random.DistInt((6, 3, 1)));
      sent := sent + 1;
    end loop;
    Log(id, "sent " & to_string(sent), INFO);
    AffirmIfEqual(id, MemRead(memory, x"0b9"), x"2a", "the sixth value");

    while not IsCovered(pairs) loop
      point := GetRandPoint(pairs);
      ICover(pairs, point);
      Log(id, "point " & to_string(point(1)) & " " & to_string(point(2)), INFO);
    end loop;
    WriteBin(sizes);
    WriteBin(pairs);

    for i in 1 to 5 loop
      Log(id, to_hstring(random.RandSlv(32)) & " " & to_string(random.RandReal(-1.0, 1.0), 5) & " " &
              to_string(random.Normal(10.0, 2.0), 4) & " " & to_string(random.FavorSmall(0, 99)) & " " &
              to_string(random.RandInt((2, 3, 5, 7), (0 => 5))) & " " &
              to_string(random.RandTime(1 ns, 9 ns), ns), INFO);
    end loop;
    Alert(id, "a warning of our own", WARNING);
    AlertIfNot(id, sent > 1000, "too few were sent");
    WaitForBarrier(done);
    wait;
  end process;

  sink : process
  begin
    wait until rising_edge(clk) and valid_out = '1';
    Check(board, data_out);
  end process;

  control : process
  begin
    WaitForBarrier(done, 1 ms);
    WaitForClock(clk, 3);
    ReportAlerts;
    std.env.finish;
  end process;
end architecture;
