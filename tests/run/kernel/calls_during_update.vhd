-- Guards, resolution functions and conversions run inside the update phase, and may ask the
-- kernel about signals.
-- ghdl: refuses a function that lacks `impure`
entity tb is
end;

architecture bench of tb is
  signal s : bit_vector(1 to 2);
  function age (values : integer_vector) return integer is
  begin
    if s'last_event > 1 sec then return 0; end if;
    return values(values'left) + s'last_event / 1 ns;
  end;
  impure function aged (n : integer) return integer is begin return age((0 => n)); end;
  signal resolved : age integer := 0;
  signal source : integer := 0;
  signal y : bit;
begin
  s <= "11" after 5 ns;
  resolved <= 10 after 7 ns;
  source <= 20 after 8 ns;

  guarded_block : block (s = "11" and s'last_event = 0 ns)
    port (converted : in integer);
    port map (converted => aged(source));
  begin
    y <= guarded '1';
    process
    begin
      wait for 10 ns;
      assert y = '1' and resolved = 12 and converted = 23;
      report "done";
      wait;
    end process;
  end block;
end;
