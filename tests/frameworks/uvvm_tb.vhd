-- UVVM's log, checks, waits, generators and randomisation around a counter.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

library uvvm_util;
context uvvm_util.uvvm_util_context;

entity uvvm_tb is
end entity;

architecture bench of uvvm_tb is
  signal clk, clear : std_logic := '0';
  signal running : boolean := false;
  signal count : unsigned(7 downto 0) := x"00";
begin
  clock_generator(clk, running, 10 ns, "main clock");

  process (clk)
  begin
    if rising_edge(clk) then
      count <= x"00" when clear else count + 1;
    end if;
  end process;

  process
    variable chance : t_rand;
    variable covered : t_coverpoint;
    variable value : integer;
  begin
    enable_log_msg(ALL_MESSAGES);
    set_alert_stop_limit(ERROR, 0);
    log(ID_LOG_HDR, "Counting");
    running <= true;
    await_value(count, x"05", 0 ns, 100 ns, ERROR, "reaches five");
    check_value(count, x"05", ERROR, "is five");
    check_value(std_logic_vector(count), "0000-1-1", MATCH_STD, ERROR, "matches a pattern");
    check_value_in_range(to_integer(count), 3, 9, ERROR, "lies in a range");
    await_change(count, 5 ns, 15 ns, ERROR, "moves on");
    gen_pulse(clear, '1', clk, 2, "clear");
    wait for 3 ns;
    check_stable(count, 10 ns, ERROR, "holds while cleared");

    log(ID_LOG_HDR, "Checks that are meant to fail");
    increment_expected_alerts(ERROR, 2);
    check_value(count, x"77", ERROR, "is not 77");
    await_value(clear, '1', 0 ns, 25 ns, ERROR, "never comes");
    alert(TB_NOTE, "a note with " & to_string(count, HEX, AS_IS, INCL_RADIX) & " at " & to_string(now, ns));

    log(ID_LOG_HDR, "Chance");
    chance.set_rand_seeds(3, 7);
    covered.set_name("values");
    covered.add_bins(bin_range(0, 15, 4), 2, "quarter");
    while not covered.coverage_completed(BINS_AND_HITS) loop
      value := chance.rand(0, 15);
      covered.sample_coverage(value);
    end loop;
    covered.report_coverage(VERBOSE);
    log(ID_SEQUENCER, to_string(random(1, 1000)) & " " & to_string(std_logic_vector'(random(12))));

    running <= false;
    report_alert_counters(FINAL);
    wait;
  end process;
end architecture;
