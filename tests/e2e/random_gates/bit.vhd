  -- The end of the body of `helpers`, for bit.
  function elements (bits : bit_vector) return vector is
    alias result : vector(0 to bits'length - 1) is bits;
  begin return result; end;

  function levels (v : vector) return bit_vector is
  begin return v; end;

  function decoded (v : vector; e : element) return colour is
  begin return red; end;
