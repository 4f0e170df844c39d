-- #if 2008
use std.textio.all;
-- #end
package std_logic_1164 is
  type std_ulogic is ('U', 'X', '0', '1', 'Z', 'W', 'L', 'H', '-');
  type std_ulogic_vector is array (natural range <>) of std_ulogic;
  function resolved (s : std_ulogic_vector) return std_ulogic;
  subtype std_logic is resolved std_ulogic;
-- #if 2008
  subtype std_logic_vector is (resolved) std_ulogic_vector;
-- #else
  type std_logic_vector is array (natural range <>) of std_logic;
-- #end
  subtype x01 is resolved std_ulogic range 'X' to '1';
  subtype x01z is resolved std_ulogic range 'X' to 'Z';
  subtype ux01 is resolved std_ulogic range 'U' to '1';
  subtype ux01z is resolved std_ulogic range 'U' to 'Z';
  -- #for op in and nand or nor xor xnor
  function "{op}" (l : std_ulogic; r : std_ulogic) return ux01;
  -- #end
  function "not" (l : std_ulogic) return ux01;
  -- #for op in and nand or nor xor xnor
  function "{op}" (l, r : std_ulogic_vector) return std_ulogic_vector;
  -- #end
  function "not" (l : std_ulogic_vector) return std_ulogic_vector;
  function to_bit (s : std_ulogic; xmap : bit := '0') return bit;
  function to_bitvector (s : std_ulogic_vector; xmap : bit := '0') return bit_vector;
  function to_stdulogic (b : bit) return std_ulogic;
  function to_stdlogicvector (b : bit_vector) return std_logic_vector;
  function to_stdlogicvector (s : std_ulogic_vector) return std_logic_vector;
  function to_stdulogicvector (b : bit_vector) return std_ulogic_vector;
  function to_stdulogicvector (s : std_logic_vector) return std_ulogic_vector;
  -- #for values in x01 x01z ux01
  function to_{values} (s : std_ulogic_vector) return std_ulogic_vector;
  function to_{values} (s : std_ulogic) return {values};
  function to_{values} (b : bit_vector) return std_ulogic_vector;
  function to_{values} (b : bit) return {values};
  -- #end
  function rising_edge (signal s : std_ulogic) return boolean;
  function falling_edge (signal s : std_ulogic) return boolean;
  function is_x (s : std_ulogic) return boolean;
  function is_x (s : std_ulogic_vector) return boolean;
-- #if 2008
  -- #for op in and nand or nor xor xnor
  function "{op}" (l : std_ulogic_vector; r : std_ulogic) return std_ulogic_vector;
  function "{op}" (l : std_ulogic; r : std_ulogic_vector) return std_ulogic_vector;
  function "{op}" (l : std_ulogic_vector) return std_ulogic;
  -- #end
  -- #for op in sll srl rol ror
  function "{op}" (l : std_ulogic_vector; r : integer) return std_ulogic_vector;
  -- #end
  function to_01 (s : std_ulogic_vector; xmap : std_ulogic := '0') return std_ulogic_vector;
  function to_01 (s : std_ulogic; xmap : std_ulogic := '0') return std_ulogic;
  function to_01 (s : bit_vector; xmap : std_ulogic := '0') return std_ulogic_vector;
  function to_01 (s : bit; xmap : std_ulogic := '0') return std_ulogic;
  function "??" (l : std_ulogic) return boolean;
  procedure read (l : inout line; value : out std_ulogic; good : out boolean);
  procedure read (l : inout line; value : out std_ulogic);
  procedure write (l : inout line; value : in std_ulogic; justified : in side := right; field : in width := 0);
  -- #let type = std_ulogic_vector
  -- #include common/text_io.vhd
  alias to_bit_vector is to_bitvector [std_ulogic_vector, bit return bit_vector];
  alias to_bv is to_bitvector [std_ulogic_vector, bit return bit_vector];
  alias to_std_logic_vector is to_stdlogicvector [bit_vector return std_logic_vector];
  alias to_slv is to_stdlogicvector [bit_vector return std_logic_vector];
  alias to_std_logic_vector is to_stdlogicvector [std_ulogic_vector return std_logic_vector];
  alias to_slv is to_stdlogicvector [std_ulogic_vector return std_logic_vector];
  alias to_std_ulogic_vector is to_stdulogicvector [bit_vector return std_ulogic_vector];
  alias to_sulv is to_stdulogicvector [bit_vector return std_ulogic_vector];
  alias to_std_ulogic_vector is to_stdulogicvector [std_logic_vector return std_ulogic_vector];
  alias to_sulv is to_stdulogicvector [std_logic_vector return std_ulogic_vector];
-- #else
  -- #for op in and nand or nor xor xnor
  function "{op}" (l, r : std_logic_vector) return std_logic_vector;
  -- #end
  function "not" (l : std_logic_vector) return std_logic_vector;
  function to_bitvector (s : std_logic_vector; xmap : bit := '0') return bit_vector;
  -- #for values in x01 x01z ux01
  function to_{values} (s : std_logic_vector) return std_logic_vector;
  function to_{values} (b : bit_vector) return std_logic_vector;
  -- #end
  function is_x (s : std_logic_vector) return boolean;
-- #end
end package;
