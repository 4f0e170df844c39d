-- Each object of a protected type has its own state, and can be passed and nested (LRM 2008 5.6).
package queues is
  type queue is protected
    procedure push (n : integer);
    procedure push (list : integer_vector);
    impure function pop return integer;
    impure function size return natural;
  end protected;
end;

package body queues is
  type counter is protected
    procedure add (n : integer := 1);
    impure function value return integer;
  end protected;

  type counter is protected body
    variable count : integer := 0;
    procedure add (n : integer := 1) is
    begin
      count := count + n;
    end;
    impure function value return integer is
    begin
      return count;
    end;
  end protected body;

  type queue is protected body
    type list_access is access integer_vector;
    variable items : list_access := new integer_vector(1 to 0);
    variable taken : counter;

    procedure push (list : integer_vector) is
      variable old : list_access := items;
    begin
      items := new integer_vector'(old.all & list);
      deallocate(old);
    end;
    procedure push (n : integer) is
    begin
      push((0 => n));
    end;
    impure function pop return integer is
    begin
      taken.add;
      return items(taken.value - 1);
    end;
    impure function size return natural is
    begin
      return items'length - taken.value;
    end;
  end protected body;
end;

use work.queues.all;

entity tb is
end;

architecture bench of tb is
  shared variable mailbox : queue;

  procedure move (source, target : inout queue) is
  begin
    while source.size > 0 loop
      target.push(2 * source.pop);
    end loop;
  end;
begin
  producers : for i in 1 to 3 generate
    process
    begin
      wait for i * 1 ns;
      mailbox.push((i, 10 * i));
      wait;
    end process;
  end generate;

  process
    variable mine : queue;
  begin
    wait for 5 ns;
    assert mailbox.size = 6 and mine.size = 0;
    move(mailbox, mine);
    assert mailbox.size = 0 and mine.pop = 2;
    assert mine.pop = 20;
    assert mine.size = 4;
    report "done";
    wait;
  end process;
end;
