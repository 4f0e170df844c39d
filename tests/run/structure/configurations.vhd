-- A configuration reaches through blocks, generates and instances, and uses another (LRM 2008 3.4).
-- options: --top chosen
entity source is
  generic (base : integer := 0);
  port (o : out integer);
end;

architecture one of source is
begin
  o <= base + 1;
end;

architecture two of source is
begin
  o <= base + 2;
end;

package parts is
  component part
    port (o : out integer);
  end component;
end;

use work.parts.all;

entity wrapper is
  port (o : out integer);
end;

architecture rtl of wrapper is
begin
  inner : part port map (o);
end;

configuration wrapped of wrapper is
  for rtl
    for inner : part
      use entity work.source(one) generic map (base => 70);
    end for;
  end for;
end;

use work.parts.all;

entity tb is
end;

architecture bench of tb is
  type integers is array (0 to 6) of integer;
  signal o : integers;
begin
  lanes : for i in 0 to 3 generate
    lane : part port map (o(i));
  end generate;

  nest : block
  begin
    a : part port map (o(4));
    b : part port map (o(5));
  end block;

  direct : configuration work.wrapped port map (o(6));

  process
  begin
    wait for 1 ns;
    assert o = (1, 1, 22, 31, 71, 52, 71);
    report "done";
    wait;
  end process;
end;

configuration chosen of tb is
  for bench
    for lanes(0 to 1)
      for lane : part use entity work.source(one); end for;
    end for;
    for lanes(2)
      for all : part use entity work.source(two) generic map (20); end for;
    end for;
    for lanes(3)
      for lane : part use entity work.source(one) generic map (30); end for;
    end for;
    for nest
      for a : part use configuration work.wrapped; end for;
      for others : part
        use entity work.wrapper(rtl);
        for rtl
          for inner : part use entity work.source(two) generic map (50); end for;
        end for;
      end for;
    end for;
  end for;
end;
