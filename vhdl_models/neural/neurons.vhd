-- Neurons as resolution functions, after Fayyazi, Navabi and Peymandoust, "Using VHDL Neural
-- Network Models for Automatic Test Generation". A neuron is a signal. Its edges, its threshold
-- and the controller all drive it, and the resolved amount is its activation, 0.0 or 1.0.
package neurons is
  type role is (
    weighted,     -- a term of the sum: a threshold, or what an edge carries
    temperature,
    chance,       -- a random number between 0 and 1, which asks the neuron to decide
    held,         -- the activation to keep while other neurons decide
    forced);      -- an activation that overrides all else: a fault, or a clamp

  type message is record
    kind   : role;
    amount : real;
  end record;
  type message_list is array (natural range <>) of message;

  constant silence : message := (weighted, 0.0);

  function boltzmann_rule (sources : message_list) return message;
  function threshold_rule (sources : message_list) return message;

  subtype hopfield_neuron is boltzmann_rule message;
  subtype perceptron_neuron is threshold_rule message;
  type hopfield_neurons is array (positive range <>) of hopfield_neuron;
  type perceptron_neurons is array (positive range <>) of perceptron_neuron;

  type integer_list is array (positive range <>) of integer;

  type edge is record
    source, destination : positive;
    weight              : integer;
  end record;
  type edge_list is array (positive range <>) of edge;

  -- An output's neuron in each network, and the copy of the bad one in the output interface.
  type output_neurons is record
    good, bad, copy : positive;
  end record;
  type output_list is array (positive range <>) of output_neurons;

  -- Neuron `bad` is stuck. That shows only when neuron `good` has the value `needed`.
  type fault is record
    bad    : positive;
    stuck  : natural;
    good   : positive;
    needed : natural;
  end record;
  type fault_list is array (positive range <>) of fault;
end package;

library ieee;
use ieee.math_real.exp;

package body neurons is
  -- The sum is the energy that the neuron saves by being on.
  function boltzmann_rule (sources : message_list) return message is
    variable sum, kept : real    := 0.0;
    variable heat      : real    := 1.0;
    variable draw      : real    := 0.0;
    variable decides   : boolean := false;
  begin
    for i in sources'range loop
      case sources(i).kind is
        when weighted    => sum := sum + sources(i).amount;
        when temperature => heat := sources(i).amount;
        when held        => kept := sources(i).amount;
        when forced      => return sources(i);
        when chance =>
          draw    := sources(i).amount;
          decides := true;
      end case;
    end loop;
    if not decides then
      return (held, kept);
    elsif abs sum > 20.0 * heat then  -- beyond any draw, and exp could overflow
      return (held, real(boolean'pos(sum > 0.0)));
    end if;
    return (held, real(boolean'pos(1.0 / (1.0 + exp(-sum / heat)) > draw)));
  end function;

  function threshold_rule (sources : message_list) return message is
    variable sum : real := 0.0;
  begin
    for i in sources'range loop
      if sources(i).kind = forced then
        return (held, sources(i).amount);
      end if;
      sum := sum + sources(i).amount;
    end loop;
    return (held, real(boolean'pos(sum > 0.0)));
  end function;
end package body;
