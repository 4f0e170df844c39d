-- Inner subprograms reach the variables, parameters and bounds of the right outer call.
entity tb is
end;

architecture bench of tb is
  function digits_of (n : natural; base : positive) return string is
    variable text  : string(1 to 32);
    variable first : natural := text'right + 1;
    procedure emit (rest : natural) is
      procedure push is
        constant symbols : string := "0123456789abcdef";
      begin
        first := first - 1;
        text(first) := symbols(rest mod base + 1);
      end;
    begin
      push;
      if rest >= base then
        emit(rest / base);
      end if;
    end;
  begin
    emit(n);
    return text(first to text'right);
  end;

  impure function nest (depth : natural) return string is
    subtype row is string(1 to depth);
    variable mine : row := (others => '-');
    impure function below return string is
      variable copy : row;
    begin
      if depth = 0 then
        return "|";
      end if;
      mine(depth) := character'val(48 + copy'length);
      return nest(depth - 1);
    end;
    constant inner : string := below;
  begin
    return inner & mine;
  end;

  signal s : integer := 0;
begin
  process
    variable total : integer := 0;
    procedure outer (step : integer) is
      variable local : integer := step;
      procedure inner is
      begin
        wait for 1 ns;
        local := local * 2;
        total := total + local;
        s <= total;
      end;
    begin
      inner;
      if step > 1 then
        outer(step - 1);
      end if;
      inner;
    end;
  begin
    assert digits_of(48879, 16) = "beef" and digits_of(total + 10, 2) = "1010";
    assert nest(total + 3) = "|1-2--3";
    outer(3);
    wait for 0 ns;
    assert s = 36 and now = 6 ns;
    report "done";
    wait;
  end process;
end;
