-- Thousands of processes share their code, though the later ones have other constants.
entity tb is
end;

architecture test of tb is
  constant count : positive := 9000;
  signal input : natural;
  signal outputs : integer_vector(1 to count) := (others => 0);

  function offset (number : positive) return positive is
  begin
    if number <= count / 2 then return 7; else return number mod 1000 + 2; end if;
  end;
begin
  adders : for i in outputs'range generate
    constant own : positive := offset(i);
  begin
    outputs(i) <= input + own;
  end generate;

  process
  begin
    input <= 100;
    wait for 1 ns;
    for i in outputs'range loop
      assert outputs(i) = 100 + offset(i);
    end loop;
    report "done";
    wait;
  end process;
end;
