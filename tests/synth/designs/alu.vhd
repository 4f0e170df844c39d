-- Operations in the arms of a case, which share units, and comparisons that choose between them.
architecture rtl of it is
begin
  process (op, a, b)
    variable x : unsigned(5 downto 0);
  begin
    y <= (others => '0');
    x := a when a > b else b - a;
    case op is
      when "000"  => y <= resize(a, 8) + b;
      when "001"  => y <= resize(a, 8) - b;
      when "010"  => y <= a(3 downto 0) * x(3 downto 0);
      when "011"  => y <= unsigned(signed(a(5 downto 2)) * signed(b(3 downto 0)));
      when "100"  => y(5 downto 0) <= unsigned(abs signed(a));
      when "101"  => y(6 downto 1) <= a + b + x + 1;
      when "110"  =>
        if signed(a + x) <= signed(b) then
          y <= (a & "11") - 1;
        end if;
      when others => y(5 downto 0) <= shift_left(a, to_integer(b(1 downto 0))) + a / 5;
    end case;
  end process;
end;
