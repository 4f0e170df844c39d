use work.neurons.all;

-- Makes the clamps that copy the bad circuit's outputs into the Hopfield network. There an XOR for
-- each output and an OR of them all have zero energy only if some good output differs from its
-- copy. For a circuit with one output they are a single NOT.
entity output_interface is
  generic (outputs : output_list);
  port (
    good    : in  hopfield_neurons;
    bad     : in  perceptron_neurons;
    clamps  : out message_list(outputs'range) := (others => silence);
    differs : out boolean);
end entity;

architecture dataflow of output_interface is
  signal unequal : bit_vector(outputs'range);
begin
  each_output : for i in outputs'range generate
    clamps(i)  <= (forced, bad(outputs(i).bad).amount);
    unequal(i) <= '1' when good(outputs(i).good).amount /= bad(outputs(i).bad).amount else '0';
  end generate;

  differs <= unequal /= (unequal'range => '0');
end architecture;
