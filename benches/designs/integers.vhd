-- RTL written with bit and integer types: sixteen accumulator machines, each one clocked process.
entity machine is
  generic (seed : natural);
  port (clock, reset : in bit;
        data_in : in integer;
        address : out integer range 0 to 2 ** 20 - 1;
        flags : out bit_vector(7 downto 0);
        data_out : out integer);
end entity;

architecture rtl of machine is
  type bank is array (0 to 7) of integer range 0 to 2 ** 24 - 1;
  signal history : bit_vector(7 downto 0);
begin
  flags <= history xor (history(0) & history(7 downto 1));

  process (clock, reset)
    constant fetch : integer := 0;
    constant execute : integer := 1;
    variable state : integer range 0 to 1;
    variable word, operand, pc : integer;
    variable target : integer range 0 to 7;
    variable registers : bank;
    variable carry : bit;
  begin
    if reset = '1' then
      state := fetch;
      pc := seed;
      word := 0;
      carry := '0';
      registers := (others => seed);
      address <= 0;
      data_out <= 0;
    elsif clock'event and clock = '1' then
      case state is
        when fetch =>
          word := abs data_in;
          pc := (pc + 1) mod 2 ** 20;
          address <= pc;
          state := execute;
        when execute =>
          target := (word / 2 ** 3) mod 8;
          operand := registers((word / 2 ** 6) mod 8) + (word / 2 ** 9) mod 2 ** 12;
          case word mod 8 is
            when 0 | 1 => registers(target) := (registers(target) + operand) mod 2 ** 24;
            when 2 => registers(target) := (registers(target) - operand) mod 2 ** 24;
            when 3 => registers(target) := (operand mod 4096) * (registers(target) mod 4093);
            when 4 =>
              if registers(target) > operand then carry := '1'; else carry := '0'; end if;
            when 5 =>
              if carry = '1' then pc := operand mod 2 ** 20; end if;
            when others => data_out <= registers(target);
          end case;
          history <= history(6 downto 0) & carry;
          state := fetch;
      end case;
    end if;
  end process;
end architecture;

entity integers is
  generic (n : positive := 1000000);
end entity;

architecture bench of integers is
  type numbers is array (0 to 15) of integer;
  type bytes is array (0 to 15) of bit_vector(7 downto 0);
  signal clock : bit;
  signal reset : bit := '1';
  signal words, results : numbers := (others => 0);
  signal flags : bytes;
begin
  machines : for i in numbers'range generate
    signal address : integer range 0 to 2 ** 20 - 1;
  begin
    one : entity work.machine generic map (977 * i) port map (clock, reset, words(i), address, flags(i), results(i));
    words(i) <= (address * 1021 + results((i + 1) mod 16) mod 65536) mod 2 ** 21;
  end generate;

  process
    variable sum : natural := 0;
  begin
    for i in 1 to n loop
      wait for 5 ns;
      clock <= '1';
      wait for 5 ns;
      clock <= '0';
      reset <= '0';
      sum := (sum * 3 + results(i mod 16) + bit'pos(flags(i mod 16)(3))) mod 1000003;
    end loop;
    report "checksum " & integer'image(sum);
    wait;
  end process;
end architecture;
