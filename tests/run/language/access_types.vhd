-- Lists and trees through incomplete types, arrays on the heap, and deallocation (LRM 2008 5.4).
entity tb is
end;

architecture bench of tb is
  type node;
  type tree is access node;
  type text is access string;
  type node is record
    key         : integer;
    name        : text;
    left, right : tree;
  end record;
  type matrix is array (natural range <>, natural range <>) of natural;
  type matrix_access is access matrix;
  type counter is access positive;

  procedure insert (root : inout tree; key : integer) is
  begin
    if root = null then
      root := new node'(key, new string'(integer'image(key)), null, null);
    elsif key < root.key then
      insert(root.left, key);
    else
      insert(root.all.right, key);
    end if;
  end;

  procedure drain (root : inout tree; into : inout text) is
    variable old : text;
  begin
    if root /= null then
      drain(root.left, into);
      old := into;
      into := new string'(old.all & " " & root.name.all);
      deallocate(old);
      drain(root.right, into);
      deallocate(root.name);
      deallocate(root);
    end if;
  end;
begin
  process
    variable root : tree;
    variable t    : text := new string'("");
    variable m    : matrix_access;
    variable a, b : counter;
  begin
    for i in 1 to 10 loop
      insert(root, i * 7 mod 11);
      wait for 1 ns;
    end loop;
    drain(root, t);
    assert t.all = " 1 2 3 4 5 6 7 8 9 10" and root = null;
    deallocate(root);
    t := new string(9 downto 5);
    t(7 downto 6) := "ab";
    assert t'left = 9 and t.all'length = 5 and t(9) = nul and t(6) = 'b';
    m := new matrix(1 to t'length, 2 downto 0);
    m(5, 0) := 8;
    assert m'length(1) = 5 and m'left(2) = 2 and m(5, 0) + m(4, 0) = 8;
    a := new positive;
    b := a;
    b.all := b.all + 1;
    assert a.all = 2 and a = b;
    b := new positive'(2);
    assert a /= b and a.all = b.all;
    report "done";
    wait;
  end process;
end;
