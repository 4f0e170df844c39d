package numeric_bit_unsigned is
  -- The standard fixes this value. It is about the standard's text, not this file.
  constant copyrightnotice : string := "Copyright IEEE P1076 WG. Licensed Apache 2.0";
  -- #let element = bit
  -- #let shifts = sll srl rol ror sla sra
  -- #let conversions = bit_vector to_bitvector to_bv
  -- #include common/numeric_unsigned.vhd
end package;
