-- # Ends what operands.vhd begins.
-- #if {bounds} = dynamic
  end;
begin
  dynamic : process
    variable seed : positive := 20261;
    variable widths : width_pair;
    variable pick, offset : natural;
  begin
    for round in 1 to {rounds} loop
      for k in widths'range loop
        draw(seed, 3, pick);
        draw(seed, 70, widths(k));
        if pick = 0 then widths(k) := widths(k) + 1; else widths(k) := edge_widths(widths(k) mod edge_widths'length); end if;
      end loop;
      if round mod 3 = 0 then widths(1) := widths(0); end if;
      draw(seed, 4, offset);
      if round mod 2 = 0 then exercise(seed, down(widths(0), offset), up(widths(1), 2 * offset));
      else exercise(seed, up(widths(0), offset), down(widths(1), 2 * offset));
      end if;
    end loop;
    wait;
  end process;
-- #else
    end loop;
    wait;
  end process; end generate;
end architecture;
-- #end
