use std.textio.all;
use work.neurons.all;

-- Injects the faults one by one, and prints `fault N: test BITS` or `fault N: aborted` for each
-- that no earlier test detects.
--
-- The bad circuit answers the present inputs, and the good one is annealed until it answers
-- otherwise. If the inputs that it settles on still tell the two apart, they are a test.
-- If not, the search goes on from them.
entity controller is
  generic (
    thresholds    : integer_list;
    edges         : edge_list;
    energy_offset : integer;
    inputs        : natural;
    bad_neurons   : positive;
    faults        : fault_list;
    attempts      : positive;
    hottest       : real := 0.5;
    coldest       : real := 0.1;
    cooling       : real := 0.98);
  port (
    good    : in  hopfield_neurons;
    differs : in  boolean;
    draw    : in  real;
    to_good : out message_list(thresholds'range) := (others => silence);
    to_bad  : out message_list(1 to bad_neurons) := (others => silence);
    step    : out boolean;
    heat    : out real := hottest);
end entity;

architecture annealing of controller is
begin
  process
    type flags is array (faults'range) of boolean;
    variable detected : flags := (others => false);
    variable pattern  : bit_vector(1 to inputs);
    variable toggle   : boolean := false;
    variable settled  : boolean;
    variable text     : line;

    -- Long enough for any number of delta cycles.
    procedure settle is
    begin
      wait for 1 ps;
    end procedure;

    -- E = K - sum of I(i) V(i) - sum of T(i, j) V(i) V(j), with each edge counted once.
    impure function energy return real is
      variable sum : real := real(energy_offset);
    begin
      for i in thresholds'range loop
        sum := sum - real(thresholds(i)) * good(i).amount;
      end loop;
      for i in edges'range loop
        sum := sum - real(edges(i).weight)
          * good(edges(i).source).amount * good(edges(i).destination).amount;
      end loop;
      return sum;
    end function;

    -- One neuron decides at a time: neighbours that moved together could swing for ever.
    procedure sweep (clamped : positive) is
    begin
      for i in thresholds'range loop
        if i /= clamped then
          to_good(i) <= (chance, draw);
          toggle  := not toggle;
          step    <= toggle;
          settle;
          to_good(i) <= (held, good(i).amount);
        end if;
      end loop;
    end procedure;

    procedure anneal (target : fault; reached_zero : out boolean) is
      variable level : real := hottest;
    begin
      reached_zero := false;
      to_good(target.good) <= (held, real(target.needed));
      while level > coldest loop
        heat <= level;
        settle;
        sweep(target.good);
        if energy = 0.0 then
          reached_zero := true;
          return;
        end if;
        level := level * cooling;
      end loop;
    end procedure;

    -- Shows the pattern to the bad circuit, with one fault in it.
    procedure inject (target : fault) is
    begin
      for i in pattern'range loop
        to_bad(i) <= (forced, real(bit'pos(pattern(i))));
      end loop;
      to_bad(target.bad) <= (forced, real(target.stuck));
      settle;
    end procedure;

    procedure repair (target : fault) is
    begin
      to_bad(target.bad) <= silence;
    end procedure;
  begin
    for f in faults'range loop
      if not detected(f) then
        inject(faults(f));
        for attempt in 1 to attempts loop
          anneal(faults(f), settled);
          for i in pattern'range loop
            pattern(i) := bit'val(integer(good(i).amount));
          end loop;
          inject(faults(f));
          detected(f) := settled and differs;
          exit when detected(f);
        end loop;
        repair(faults(f));

        write(text, "fault " & integer'image(f));
        if detected(f) then
          write(text, string'(": test "));
          write(text, pattern);
          -- The good circuit still holds its answer, so the other faults can be tried against it.
          for other in faults'range loop
            if not detected(other) then
              inject(faults(other));
              detected(other) := differs;
              repair(faults(other));
            end if;
          end loop;
        else
          write(text, string'(": aborted"));
        end if;
        writeline(output, text);
      end if;
    end loop;
    wait;
  end process;
end architecture;
