-- One small state machine in bit and integer types, so that the cost of a cycle counts for most.
entity arbiter is
  port (clock, reset : in bit;
        requests : in bit_vector(3 downto 0);
        load : in integer range 0 to 63;
        grants : out bit_vector(3 downto 0);
        level : out integer range 0 to 63);
end entity;

architecture rtl of arbiter is
begin
  process (clock, reset)
    type phase is (idle, enqueue, serve, weigh);
    type table is array (0 to 7) of integer range 0 to 63;
    constant weights : table := (3, 50, 17, 9, 41, 62, 0, 28);
    variable state : phase;
    variable first, second, third : bit_vector(2 downto 0);
    variable chosen, before : bit_vector(3 downto 0);
    variable balance : integer range -256 to 255;
  begin
    if reset = '1' then
      state := idle;
      balance := 0;
      grants <= "0000";
      level <= 0;
    elsif clock'event and clock = '1' then
      case state is
        when idle =>
          before := requests;
          state := enqueue;
        when enqueue =>
          grants <= chosen;
          third := second;
          second := first;
          if requests(0) = '1' and before(0) = '0' then first := "100";
          elsif requests(1) = '1' then first := "010";
          elsif requests(2) = '1' then first := "001";
          else first := "111";
          end if;
          state := serve;
        when serve =>
          case third is
            when "100" => chosen := "1000";
            when "010" => chosen := "0100";
            when "001" => chosen := "0010";
            when "111" => chosen := "0001";
            when others => chosen := "0000";
          end case;
          state := weigh;
        when weigh =>
          balance := load - weights(balance mod 8) * 2;
          if balance < 0 then level <= (-balance) mod 64; else level <= balance / 2; end if;
          state := idle;
      end case;
    end if;
  end process;
end architecture;

entity controller is
  generic (n : positive := 3000000);
end entity;

architecture bench of controller is
  signal clock : bit;
  signal reset : bit := '1';
  signal done : boolean;
  signal requests, grants : bit_vector(3 downto 0);
  signal load, level : integer range 0 to 63;

  function to_bits (number : natural; width : positive) return bit_vector is
    variable bits : bit_vector(width - 1 downto 0);
    variable rest : natural := number;
  begin
    for i in bits'reverse_range loop
      if rest mod 2 = 1 then bits(i) := '1'; end if;
      rest := rest / 2;
    end loop;
    return bits;
  end function;

  function to_number (bits : bit_vector) return natural is
    variable number : natural := 0;
  begin
    for i in bits'range loop
      number := number * 2;
      if bits(i) = '1' then number := number + 1; end if;
    end loop;
    return number;
  end function;
begin
  unit : entity work.arbiter port map (clock, reset, requests, load, grants, level);
  clock <= not clock after 5 ns when not done else '0';
  reset <= '0' after 12 ns;

  process
    variable chance : natural := 1;
    variable sum : natural := 0;
  begin
    for i in 1 to n loop
      chance := (chance * 75 + 74) mod 65537;
      requests <= to_bits(chance, 4);
      load <= chance / 16 mod 64;
      wait until clock = '0';
      sum := (sum * 3 + level + to_number(grants)) mod 1000003;
    end loop;
    report "checksum " & integer'image(sum);
    done <= true;
    wait;
  end process;
end architecture;
