-- An assertion of severity failure stops the run, also from inside a function.
-- status: 1
-- stdout: @2 us: failure: n is 3
-- absent: error: still running
entity tb is
end;

architecture bench of tb is
  function checked (n : integer) return integer is
  begin
    assert n < 3 report "n is " & integer'image(n) severity failure;
    return n;
  end;
begin
  process
  begin
    wait for 2 us;
    for i in 1 to 5 loop
      assert checked(i) < 3 report "still running";
    end loop;
    wait;
  end process;
end;
