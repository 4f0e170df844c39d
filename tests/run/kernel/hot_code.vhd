-- Code that turns hot in the middle of a loop, a wait or a recursion goes on where it was.
entity lane is
  generic (step : positive; width : positive);
  port (clk : in bit; total : out natural);
end;

architecture rtl of lane is
begin
  process
    variable sum     : natural;
    variable history : bit_vector(1 to width);
    procedure ticks (count : positive; name : string) is
    begin
      for i in 1 to count loop
        wait until clk = '1';
        history := history(2 to width) & not history(1);
        sum := sum + step + name'length;
      end loop;
    end;
  begin
    ticks(6000, integer'image(step));
    assert (history(1) = '1') = (6000 / width mod 2 = 1);
    total <= sum;
    wait;
  end process;
end;

entity tb is
end;

architecture bench of tb is
  signal clk    : bit;
  signal totals : integer_vector(8 to 11) := (others => 0);

  function fibonacci (n : natural) return natural is
  begin
    if n < 2 then return n; else return fibonacci(n - 1) + fibonacci(n - 2); end if;
  end;
begin
  lanes : for i in totals'range generate
    one : entity work.lane generic map (i, 16 + i mod 2 * 84) port map (clk, totals(i));
  end generate;

  process
    variable sum : natural;
    variable r   : real := 0.0;
  begin
    for i in 1 to 300 loop
      for j in i downto 1 loop
        sum := sum + j mod 2;
        r := r + 0.5;
      end loop;
    end loop;
    assert sum = 22650 and r = 22575.0 and fibonacci(sum - 22630) = 6765;
    for i in 1 to 6000 loop
      clk <= '1', '0' after 1 ns;
      wait for 2 ns;
    end loop;
    assert totals = (54000, 60000, 72000, 78000);
    report "done";
    wait;
  end process;
end;
