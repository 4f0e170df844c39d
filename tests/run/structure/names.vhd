-- 'simple_name, 'path_name and 'instance_name (LRM 2008 16.2.5).
package holder is
  constant k : integer := 0;
end;

entity leaf is
  generic (path, instance : string);
end;

architecture rtl of leaf is
  signal s : bit;
begin
  assert s'path_name = path report s'path_name;
  assert s'instance_name = instance report s'instance_name;
end;

entity tb is
end;

architecture bench of tb is
  signal Mixed : bit;
begin
  lanes : for i in 3 to 3 generate
    dut : entity work.leaf generic map (":tb:lanes(3):dut:s", ":tb(bench):lanes(3):dut@leaf(rtl):s");
  end generate;

  main : process
    variable v : bit;
  begin
    assert Mixed'simple_name = "mixed" and main'simple_name = "main";
    assert v'path_name = ":tb:main:v" and v'instance_name = ":tb(bench):main:v";
    assert work.holder.k'path_name = ":work:holder:k";
    wait for 1 ns;
    report "done";
    wait;
  end process;
end;
