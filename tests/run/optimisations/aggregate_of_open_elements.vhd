-- The same where the first element gives the others their bounds (LRM 2008 9.3.3.3).
-- ghdl: 2.0 cannot bound such elements
entity tb is
end;

architecture bench of tb is
  type rows is array (natural range <>) of integer_vector;
begin
  process
    variable n : natural := 0;
    impure function row return integer_vector is begin n := n + 1; return (n, n); end;
    procedure check (r : rows) is
    begin
      assert r(0)(0) + r(1)(0) + r(2)(1) = 6 and n = 3;
    end;
  begin
    check((0 to 2 => row));
    report "done";
    wait;
  end process;
end;
