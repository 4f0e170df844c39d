-- A value that was just read or written is used again, until something may have changed it.
entity tb is
end;

architecture bench of tb is
begin
  process
    type pointer is access integer;
    variable p, q  : pointer;
    variable table : integer_vector(0 to 3) := (others => 0);
    alias tail     : integer_vector(1 to 2) is table(2 to 3);
    variable index : natural := 2;
    variable a, b  : integer;
    procedure bump is
    begin
      table(2) := table(2) + 1;
    end;
  begin
    p := new integer'(1);
    q := p;
    a := p.all; q.all := 2; b := p.all;
    assert a = 1 and b = 2;
    table(2) := 3; table(1) := 9; a := table(2); table(index) := 4; b := table(2);
    assert a = 3 and b = 4;
    a := table(2); tail(1) := 5; b := table(2);
    assert a = 4 and b = 5;
    a := table(2); table(1 to 2) := (6, 7); bump; b := table(2);
    assert a = 5 and b = 8;
    report "done";
    wait;
  end process;
end;
