-- A state machine with an asynchronous reset, a record, and a register that is not reset.
architecture rtl of it is
  type phase is (idle, adding, scaling, showing);
  type state is record
    now   : phase;
    count : integer range -2 to 5;
    total : unsigned(7 downto 0);
  end record;
  signal r     : state;
  signal other : unsigned(5 downto 0) := "101100";
  signal clear : std_logic;
begin
  clear <= not reset;
  process (clk, clear)
  begin
    if clear = '0' then
      r <= (idle, -1, x"5A");
    elsif clk'event and clk = '1' then
      case r.now is
        when idle =>
          r.count <= -2;
          other   <= a;
          if op /= "000" then
            r.now <= adding;
          end if;
        when adding =>
          r.total <= r.total + b;
          if r.count >= 3 then
            r.now <= scaling;
          else
            r.count <= r.count + 1;
          end if;
        when scaling =>
          r.total <= r.total - other;
          r.now   <= showing;
        when showing =>
          other <= other + a;
          r.now <= idle;
      end case;
    end if;
  end process;
  y <= r.total when r.now /= showing else "00" & other;
end;
