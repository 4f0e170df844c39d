-- A loop may go round many times in one cycle although it has a wait, and short procedures that wait
-- keep their temporaries while another process makes its own.
entity tb is
end;

architecture test of tb is
  signal skipped, left, paced : natural;
  signal finished : boolean_vector(1 to 2);

  procedure hold (text : string; length : positive; delay : time) is
    constant padded : string(1 to length) := (others => text(text'left));
  begin
    wait for delay;
    assert padded(length) = text(text'left) and text(text'right) = text(text'left);
  end;
begin
  process
  begin
    for i in 1 to 100000 loop
      skipped <= i;
      next when i < 100000;
      wait for 1 ns;
    end loop;
    assert skipped = 100000;
    for i in 1 to 100000 loop
      loop
        left <= i;
        exit when i > 1;
        wait for 1 ns;
        exit;
      end loop;
    end loop;
    for i in 1 to 3 loop
      paced <= i;
      paced <= 2 * i;
      wait for 0 ns;
      assert paced = 2 * i and left = 100000;
    end loop;
    wait until finished = (true, true);
    report "done";
    wait;
  end process;

  holders : for k in finished'range generate
    process
    begin
      for i in 1 to 5 loop
        hold(integer'image(11 * k), 10 * i, k * 3 ns);
      end loop;
      finished(k) <= true;
      wait;
    end process;
  end generate;
end;
