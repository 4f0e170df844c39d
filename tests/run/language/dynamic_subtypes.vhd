-- Subtypes whose bounds are known only when a subprogram runs are fixed where they are declared.
entity tb is
end;

architecture bench of tb is
  function transposed_sum (rows, columns : positive) return integer is
    variable size : positive := rows;
    subtype row_index is integer range size downto 1;
    type row is array (1 to columns) of integer;
    type table is array (row_index) of row;
    type framed is record
      head  : string(1 to size);
      cells : table;
      tail  : natural;
    end record;
    variable a, b : framed;
    variable last : row_index;
  begin
    size := 1;
    assert row_index'left = rows and last = rows and a.head'length = rows and a.cells(1)(1) = integer'left;
    size := rows;
    for i in table'reverse_range loop
      a.cells(i) := (others => i);
    end loop;
    a.tail := 1000;
    b := a;
    b.cells(rows)(columns) := 0;
    assert a /= b and a.cells(1) = b.cells(1);
    for i in row_index loop
      for j in row'range loop
        b.tail := b.tail + b.cells(i)(j);
      end loop;
    end loop;
    return b.tail;
  end;
begin
  process
  begin
    for n in 2 to 5 loop
      assert transposed_sum(n, n + 1) = 1000 + (n + 1) * n * (n + 1) / 2 - n;
    end loop;
    report "done";
    wait;
  end process;
end;
