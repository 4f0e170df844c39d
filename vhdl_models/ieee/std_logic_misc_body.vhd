package body std_logic_misc is
  -- What U, X, 0 and 1 become at each strength.
  type levels is array (std_ulogic range 'U' to '1') of std_ulogic;
  type strength_table is array (strength) of levels;
  constant driven : strength_table := ("UX01", "UX0H", "UXL1", "UX0Z", "UXZ1", "UWLH", "UWLZ", "UWZH", "UW0H", "UWL1");

  function strength_map (input : std_ulogic; strn : strength) return std_logic is
  begin return driven(strn)(to_ux01(input)); end;
  function strength_map_z (input : std_ulogic; strn : strength) return std_logic is
  begin if input = 'Z' then return 'Z'; else return strength_map(input, strn); end if; end;

  function sense (v : std_ulogic; vz, vu, vdc : std_ulogic) return std_logic is
  begin
    case v is
      when 'Z' => return vz;
      when 'U' => return vu;
      when '-' => return vdc;
      when others => return v;
    end case;
  end;

  function to_two_values (v : std_ulogic; vx, vz, vu, vdc : bit; xflag, zflag, uflag, dcflag : boolean; name : string)
    return bit is
    function replaced (flag : boolean; what : string; by : bit) return bit is
    begin
      if flag then return by; end if;
      report name & ": " & what & " --> 0" severity warning;
      return '0';
    end;
  begin
    case v is
      when 'X' => return replaced(xflag, "X", vx);
      when 'W' => return replaced(xflag, "W", vx);
      when 'Z' => return replaced(zflag, "Z", vz);
      when 'U' => return replaced(uflag, "U", vu);
      when '-' => return replaced(dcflag, "-", vdc);
      when others => return to_bit(v);
    end case;
  end;

  function std_ulogictobit (v : std_ulogic; vx, vz, vu, vdc : bit := '0';
    xflag, zflag, uflag, dcflag : boolean := false) return bit is
  begin return to_two_values(v, vx, vz, vu, vdc, xflag, zflag, uflag, dcflag, "STD_ULOGICtoBIT"); end;

  function std_logic_vectortobit_vector (v : std_logic_vector; vx, vz, vu, vdc : bit := '0';
    xflag, zflag, uflag, dcflag : boolean := false) return bit_vector is
    alias a : std_logic_vector(v'length - 1 downto 0) is v;
    variable result : bit_vector(v'length - 1 downto 0);
  begin
    for i in result'range loop
      result(i) := to_two_values(a(i), vx, vz, vu, vdc, xflag, zflag, uflag, dcflag, "STD_LOGIC_VECTORtoBIT_VECTOR");
    end loop;
    return result;
  end;

  function std_ulogic_vectortobit_vector (v : std_ulogic_vector; vx, vz, vu, vdc : bit := '0';
    xflag, zflag, uflag, dcflag : boolean := false) return bit_vector is
    alias a : std_ulogic_vector(v'length - 1 downto 0) is v;
    variable result : bit_vector(v'length - 1 downto 0);
  begin
    for i in result'range loop
      result(i) := to_two_values(a(i), vx, vz, vu, vdc, xflag, zflag, uflag, dcflag, "STD_ULOGIC_VECTORtoBIT_VECTOR");
    end loop;
    return result;
  end;

  function fun_buf3s (input, enable : ux01; strn : strength) return std_logic is
  begin
    if enable = '1' then return driven(strn)(input);
    elsif enable = '0' or (input = '1' and driven(strn)('1') = 'Z' and (enable = 'X' or strn = strn_x0z)) then return 'Z';
    elsif input = 'U' then return 'U';
    else return driven(strn)(enable);
    end if;
  end;

  function fun_buf3sl (input, enable : ux01; strn : strength) return std_logic is
  begin return fun_buf3s(input, not enable, strn); end;

  function fun_mux2x1 (input0, input1, sel : ux01) return ux01 is
  begin
    if sel = '0' or input0 = input1 then return input0;
    elsif sel = '1' then return input1;
    else return input0 xor input1 xor sel;
    end if;
  end;

  function fun_maj23 (input0, input1, input2 : ux01) return ux01 is
  begin return (input0 and input1) or (input0 and input2) or (input1 and input2); end;
  function fun_wiredx (input0, input1 : std_ulogic) return std_logic is
  begin return resolved((input0, input1)); end;

  -- #for op inverse identity in and nand '1', or nor '0', xor xnor '0'
  function {op}_reduce (arg : std_ulogic_vector) return ux01 is
    variable result : ux01 := {identity};
  begin
    for i in arg'range loop result := result {op} arg(i); end loop;
    return result;
  end;

  function {inverse}_reduce (arg : std_ulogic_vector) return ux01 is
  begin return not {op}_reduce(arg); end;

  -- #end
  function sense (v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector is
    alias a : std_ulogic_vector(v'length - 1 downto 0) is v;
    variable result : std_ulogic_vector(v'length - 1 downto 0);
  begin
    for i in result'range loop result(i) := sense(a(i), vz, vu, vdc); end loop;
    return result;
  end;

  function drive (v : std_logic_vector) return std_ulogic_vector is
  begin return to_stdulogicvector(v); end;
-- #if 2008
-- #else
  function drive (v : std_ulogic_vector) return std_logic_vector is
  begin return to_stdlogicvector(v); end;

  function sense (v : std_ulogic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector is
    alias a : std_ulogic_vector(v'length - 1 downto 0) is v;
    variable result : std_logic_vector(v'length - 1 downto 0);
  begin
    for i in result'range loop result(i) := sense(a(i), vz, vu, vdc); end loop;
    return result;
  end;

  function sense (v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_logic_vector is
    alias a : std_logic_vector(v'length - 1 downto 0) is v;
    variable result : std_logic_vector(v'length - 1 downto 0);
  begin
    for i in result'range loop result(i) := sense(a(i), vz, vu, vdc); end loop;
    return result;
  end;

  function sense (v : std_logic_vector; vz, vu, vdc : std_ulogic) return std_ulogic_vector is
    alias a : std_logic_vector(v'length - 1 downto 0) is v;
    variable result : std_ulogic_vector(v'length - 1 downto 0);
  begin
    for i in result'range loop result(i) := sense(a(i), vz, vu, vdc); end loop;
    return result;
  end;

  -- #for op in and nand or nor xor xnor
  function {op}_reduce (arg : std_logic_vector) return ux01 is
  begin return {op}_reduce(std_ulogic_vector(arg)); end;
  -- #end
-- #end
end package body;
