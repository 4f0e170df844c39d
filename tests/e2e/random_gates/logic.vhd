  -- The end of the body of `helpers`, for std_logic.
  function elements (bits : bit_vector) return vector is
    constant result : vector(0 to bits'length - 1) := to_stdlogicvector(bits);
  begin return result; end;

  function levels (v : vector) return bit_vector is
  begin return to_bitvector(v); end;

  function decoded (v : vector; e : element) return colour is
    constant key : vector(1 to 2) := v(v'left) & e;
  begin
    case key is
      when "00" | "1H" => return red;
      when "X1" | "0U" => return amber;
      when others => null;
    end case;
    case? key is
      when "1-" => return green;
      when "01" => return blue;
      when others => return white;
    end case?;
  end;
