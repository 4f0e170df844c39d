-- Files of scalars, records and arrays, with every mode and status (LRM 2008 5.5).
entity tb is
end;

architecture bench of tb is
  type sample is record
    at    : time;
    level : real;
    tag   : string(1 to 2);
  end record;
  type samples is file of sample;
  type vectors is file of bit_vector;
  type integers is file of integer;

  procedure log (n : integer) is
    file f : integers open append_mode is "integers.bin";
  begin
    write(f, n);
  end;

  procedure sum (file f : integers; total : out integer) is
    variable n, so_far : integer := 0;
  begin
    while not endfile(f) loop
      read(f, n);
      so_far := so_far + n;
    end loop;
    total := so_far;
  end;
begin
  process
    file s          : samples;
    file v          : vectors;
    file i          : integers;
    variable status : file_open_status;
    variable one    : sample;
    variable bits   : bit_vector(1 to 4);
    variable n      : integer;
  begin
    file_open(status, s, "missing.bin", read_mode);
    assert status = name_error;
    file_open(status, s, "samples.bin", write_mode);
    assert status = open_ok;
    file_open(status, s, "other.bin", write_mode);
    assert status = status_error;
    write(s, (3 ns, -0.5, "ok"));
    file_close(s);
    file_open(s, "samples.bin");
    read(s, one);
    assert one = (3 ns, -0.5, "ok") and endfile(s);

    file_open(v, "vectors.bin", write_mode);
    write(v, "11");
    write(v, "0101");
    file_close(v);
    file_open(v, "vectors.bin", read_mode);
    read(v, bits, n);
    assert n = 2 and bits(1 to 2) = "11";
    read(v, bits, n);
    assert n = 4 and bits = "0101" and endfile(v);

    for k in 1 to 4 loop
      log(k * k);
    end loop;
    file_open(i, "integers.bin");
    sum(i, n);
    assert n = 30;
    report "done";
    wait;
  end process;
end;
