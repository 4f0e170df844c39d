use work.neurons.all;

-- The whole system. The first `inputs` neurons of both networks are the circuit's inputs.
entity test_generator is
  generic (
    good_thresholds : integer_list;
    good_edges      : edge_list;
    energy_offset   : integer;
    bad_thresholds  : integer_list;
    bad_edges       : edge_list;
    inputs          : natural;
    outputs         : output_list;
    faults          : fault_list;
    attempts        : positive;
    seed            : positive);
end entity;

-- A port with several drivers would be resolved on its own, as a neuron with only some of its
-- inputs. So the networks are blocks, and all the drivers of a neuron meet in this architecture.
architecture structure of test_generator is
  signal good          : hopfield_neurons(good_thresholds'range)  := (others => silence);
  signal bad           : perceptron_neurons(bad_thresholds'range) := (others => silence);
  signal to_good       : message_list(good'range);
  signal to_bad        : message_list(bad'range);
  signal clamps        : message_list(outputs'range);
  signal heat, draw    : real := 0.5;
  signal step, differs : boolean;
begin
  -- A Hopfield network. Its edges work both ways, so it can justify its outputs.
  good_circuit : block
  begin
    each_neuron : for i in good'range generate
      good(i) <= (weighted, real(good_thresholds(i)));
      good(i) <= (temperature, heat);
      good(i) <= to_good(i);
    end generate;

    each_edge : for i in good_edges'range generate
      link : entity work.hopfield_edge
        generic map (good_edges(i).weight)
        port map (good(good_edges(i).source), good(good_edges(i).destination));
    end generate;

    each_output : for i in outputs'range generate
      good(outputs(i).copy) <= clamps(i);
    end generate;
  end block;

  -- A perceptron network, which runs forwards only. The controller forces its inputs and a fault.
  bad_circuit : block
  begin
    each_neuron : for i in bad'range generate
      bad(i) <= (weighted, real(bad_thresholds(i)));
      bad(i) <= to_bad(i);
    end generate;

    each_edge : for i in bad_edges'range generate
      link : entity work.perceptron_edge
        generic map (bad_edges(i).weight)
        port map (bad(bad_edges(i).source), bad(bad_edges(i).destination));
    end generate;
  end block;

  comparison : entity work.output_interface
    generic map (outputs)
    port map (good, bad, clamps, differs);

  noise : entity work.lfsr
    generic map (seed)
    port map (step, draw);

  control : entity work.controller
    generic map (good_thresholds, good_edges, energy_offset, inputs, bad'length, faults, attempts)
    port map (good, differs, draw, to_good, to_bad, step, heat);
end architecture;
