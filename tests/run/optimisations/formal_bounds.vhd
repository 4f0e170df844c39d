-- A formal whose bounds depend on state has the same bounds for the caller and in the body.
-- ghdl: elaborates the subtype at the declaration
entity tb is
end;

architecture bench of tb is
begin
  process
    variable n : natural := 0;
    impure function grow return natural is begin n := n + 4; return n; end;
    procedure fill (v : out bit_vector(1 to grow); again : boolean) is
      variable wider : bit_vector(1 to 8);
    begin
      if again then fill(wider, false); end if;
      v := (others => '1');
    end;
    variable around : bit_vector(1 to 12);
  begin
    fill(around(1 to 4), true);
    assert around = x"F00" and n = 8;
    report "done";
    wait;
  end process;
end;
