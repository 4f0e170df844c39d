-- The arm of an `if` that is not taken has no effect and cannot fail, however short it is.
entity tb is
end;

architecture test of tb is
  type pointer is access integer;

  function far (text : string; wanted : boolean) return character is
    variable found : character := '-';
  begin
    if wanted then found := text(2000000000); end if;
    return found;
  end;
begin
  process
    variable top : integer := integer'high;
    variable small : integer range 0 to 3 := 3;
    variable table : integer_vector(0 to 3) := (others => 0);
    variable text : string(1 to 4) := "abcd";
    variable nothing : pointer;
    variable never : boolean := false;
    variable odd, chosen, index : integer := 0;
  begin
    for i in 1 to 1000 loop
      index := i * 2000000;
      if never then top := top + 1; end if;
      if never then small := i; end if;
      if never then table(index) := 1; end if;
      if never then chosen := table(index); end if;
      if never then nothing.all := 1; end if;
      assert far(text(1 to small + i mod 2), never) = '-';
      if i mod 2 = 1 then odd := odd + 1; end if;
      if i mod 4 = 3 then table(i mod 4) := i; end if;
      if i mod 3 = 0 then chosen := 1; else chosen := 2; end if;
      assert chosen = 1 + boolean'pos(i mod 3 /= 0);
      never := i < 0;
    end loop;
    assert top = integer'high and small = 3 and odd = 500 and table = (0, 0, 0, 999);
    report "done";
    wait;
  end process;
end;
