-- Where the standard packages are mathematically wrong, the bits are those of GHDL 2.0 and nvc 1.23, with a warning.
-- stdout: FIXED_GENERIC_PKG.RESIZE: the result is mathematically wrong
-- stdout: FIXED_GENERIC_PKG.TO_INTEGER: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.SQRT: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.MAC: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.REMAINDER: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.ADD: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.MULTIPLY: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.DIVIDE: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.DIVIDEBYP2: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.RECIPROCAL: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.UNDERFLOW: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.SCALB: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.RESIZE: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.TO_FLOAT: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.ROUNDING TO AN INTEGER: the result is mathematically wrong
-- stdout: FLOAT_GENERIC_PKG.WRAPPING TO FIXED POINT: the result is mathematically wrong
library ieee;
context ieee.ieee_std_context;
use ieee.fixed_float_types.all;
use ieee.fixed_pkg.all;
use ieee.float_pkg.all;

entity tb is
end entity;

architecture test of tb is
begin
  process
    procedure expect (found, wanted : string) is
    begin assert found = wanted report found & " is not " & wanted; end;
  begin
    expect(to_string(resize(to_sfixed(-0.03125, -4, -11), 3, -2)), "1111.11");
    expect(to_string(to_integer(to_sfixed(-0.125, -2, -6), fixed_saturate, fixed_truncate)), "0");
    expect(to_hstring(sqrt(to_float(14.0))), "406F7750");
    expect(to_hstring(sqrt(float32'(from_hstring("00000100")))), "1C4BC2E0");
    expect(to_hstring(mac(to_float(1.0), to_float(2.0), to_float(-3.0))), "40E00000");
    expect(to_hstring(mac(to_float(1.75), to_float(1.75), to_float(1.5))), "3F100000");
    expect(to_hstring(mac(to_float(1.0), to_float(2.0), neg_inffp)), "7F800000");
    expect(to_hstring(to_float(10.0) rem to_float(0.7)), "3E4CCD10");
    expect(to_hstring(to_float(-1000.0) mod to_float(0.7)), "3E975E66");
    expect(to_hstring(add(to_float(1.0), to_float(-0.3), round_zero, 0)), "3F333332");
    expect(to_hstring(multiply(to_float(1.25, 4, 4), to_float(1.125, 4, 4), round_nearest, 1)), "077");
    expect(to_hstring(divide(to_float(1.0), to_float(4.0), round_inf)), "3E800001");
    expect(to_hstring(dividebyp2(to_float(1.0e-30), to_float(2.0 ** 42), round_inf)), "000000A2");
    expect(to_hstring(reciprocal(to_float(2.0e38))), "7F800000");
    expect(to_hstring(multiply(to_float(1.0e-30), to_float(1.0e-30), round_inf)), "00000000");
    expect(to_hstring(scalb(to_float(1.0), 300)), "00000000");
    expect(to_hstring(scalb(pos_inffp, -5)), "7D000000");
    expect(to_hstring(to_float32(to_float(1.0e-170, 11, 52))), "251A94DD");
    expect(to_hstring(to_float(100000.0, 5, 10)), "7E1A");
    expect(to_string(to_integer(to_float(2.125), round_inf)), "2");
    expect(to_string(to_integer(to_float(-2.125), round_neginf)), "-2");
    expect(to_string(to_unsigned(to_float(14.55), 8)), "00001110");
    expect(to_string(to_sfixed(to_float(9.0), 3, -2, fixed_wrap)), "1000.00");
    report "done";
    wait;
  end process;
end architecture;
