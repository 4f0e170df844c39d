use work.neurons.all;

-- Gives each of two neurons the other's activation, times the weight.
entity hopfield_edge is
  generic (weight : integer);
  port (a, b : inout message := silence);
end entity;

architecture both_ways of hopfield_edge is
begin
  b <= (weighted, real(weight) * a.amount);
  a <= (weighted, real(weight) * b.amount);
end architecture;

use work.neurons.all;

entity perceptron_edge is
  generic (weight : integer);
  port (source : in message; destination : out message := silence);
end entity;

architecture one_way of perceptron_edge is
begin
  destination <= (weighted, real(weight) * source.amount);
end architecture;
