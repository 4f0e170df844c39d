//! The packages that every random design starts with.

use super::design::Dialect;

const BITS_AS_LOGIC: &str = "
package logic is
  subtype std_logic is bit;
  subtype std_logic_vector is bit_vector;
  function to_bit (value : bit) return bit;
  alias to_stdulogic is to_bit [bit return bit];
end;

package body logic is
  function to_bit (value : bit) return bit is
  begin
    return value;
  end;
end;
";

const HELPERS: &str = r#"
package helpers is
  function flag (condition : boolean) return std_logic;
  function choose (first : boolean; a, b : std_logic_vector) return std_logic_vector;
  function bounds (value : std_logic_vector) return natural;
  function image (value : std_logic_vector) return string;
  procedure show (name, value : string);
end;

use std.textio.all;
package body helpers is
  function flag (condition : boolean) return std_logic is
  begin
    if condition then return '1'; else return '0'; end if;
  end;
  function choose (first : boolean; a, b : std_logic_vector) return std_logic_vector is
  begin
    if first then return a; else return b; end if;
  end;
  function bounds (value : std_logic_vector) return natural is
  begin
    return (6 * value'left + 2 * value'right + boolean'pos(value'ascending)) mod 997;
  end;
  function image (value : std_logic_vector) return string is
  IMAGE
  end;
  procedure show (name, value : string) is
    variable l : line;
  begin
    write(l, "at " & integer'image(now / 1 ns) & " " & name & " " & value);
    writeline(output, l);
  end;
end;
"#;

const IMAGE_IN_1993: &str = "
    alias elements : std_logic_vector(1 to value'length) is value;
    variable result : string(elements'range);
    variable quoted : string(1 to 3);
  begin
    for i in result'range loop
      quoted := std_logic'image(elements(i));
      result(i) := quoted(2);
    end loop;
    return result;";

const PROBING: &str = r#"
use work.helpers.all;
package probing is
  function with_bounds (value : std_logic_vector) return string;
  function bits_with_bounds (value : bit_vector) return string;
  function real_image (value : real) return string;
  function holds_only (value, allowed : std_logic_vector) return boolean;
  function fits_integer (value : std_logic_vector; is_signed : boolean) return boolean;
end;

package body probing is
  function with_bounds (value : std_logic_vector) return string is
  begin
    return image(value) & " " & integer'image(value'left) & " " & integer'image(value'right)
      & " " & boolean'image(value'ascending);
  end;
  function bits_with_bounds (value : bit_vector) return string is
    constant copy : std_logic_vector(value'range) := to_stdlogicvector(value);
  begin
    return with_bounds(copy);
  end;
  function real_image (value : real) return string is
  begin
    return REAL_IMAGE;
  end;
  function holds_only (value, allowed : std_logic_vector) return boolean is
    variable found : boolean;
  begin
    for i in value'range loop
      found := false;
      for k in allowed'range loop found := found or value(i) = allowed(k); end loop;
      if not found then return false; end if;
    end loop;
    return true;
  end;
  function fits_integer (value : std_logic_vector; is_signed : boolean) return boolean is
    alias v : std_logic_vector(value'length - 1 downto 0) is value;
  begin
    return holds_only(v(v'left downto 31), "0L")
      or (is_signed and holds_only(v(v'left downto 31), "1H"));
  end;
end;
"#;

/// The context clause that gives a design its `std_logic`.
pub(super) fn logic_context(dialect: Dialect) -> &'static str {
    match dialect.two_valued {
        true => "\nlibrary ieee;\nuse work.logic.all;",
        false => "\nlibrary ieee;\nuse ieee.std_logic_1164.all;",
    }
}

pub(super) fn prelude(dialect: Dialect) -> String {
    let image =
        if dialect.vhdl_2008 { "begin\n    return to_string(value);" } else { IMAGE_IN_1993 };
    let (logic, helpers) = (logic_context(dialect), HELPERS.replace("IMAGE", image));
    // math_real leaves its precision open.
    let real_image = match dialect.portable {
        true => "integer'image(integer(100.37 * value / (1.0 + abs value)))",
        false => "real'image(value)",
    };
    match dialect.two_valued {
        true => [BITS_AS_LOGIC, logic, &helpers].concat(),
        false => [logic, &helpers, logic, &PROBING.replace("REAL_IMAGE", real_image)].concat(),
    }
}
