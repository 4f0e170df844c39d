//! "Equivalent", "redundant" and an expected response hold in simulation, or are not claimed.
//! The expected results were worked out by hand from the rules of VHDL.

mod equivalence;
mod patterns;

/// `signals` and `statements` make the architecture.
fn design(signals: &str, statements: &str) -> String {
    format!(
        "library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
entity e is port (clk, a, b, c : in std_logic; y : out std_logic); end;
architecture x of e is {signals} begin
{statements}
end;"
    )
}
