//! Files as people save them, outputs that must not be lost, and names that must stay text.

mod forms;
mod mistakes;
#[cfg(unix)]
mod names;
#[cfg(target_os = "linux")]
mod outputs;
mod readers;
mod tables;

use crate::support::{Folder, Outcome};

const HALF: &str = "entity half is port (a, b : in bit; sum, carry : out bit); end;
architecture gates of half is
begin
  sum <= a xor b;
  carry <= a and b;
end;
";

/// Prints the time and its ports whenever `a` is assigned.
const PROBE: &str = "entity probe is port (a, b : in bit; v : in bit_vector(3 downto 0)); end;
architecture tell of probe is
begin
  process begin
    wait on a'transaction;
    std.textio.write(std.textio.output, to_string(now / 1 ns) & ':' & to_string(a & b) & '/'
                                        & to_string(v) & ' ');
  end process;
end;
";

/// Takes `a` and `b` through 00, 10 and 11, with a rising edge of `clk` in each.
const BENCH: &str = "entity bench is end;
architecture run of bench is
  signal clk, a, b, sum, carry : bit;
begin
  dut : entity work.half port map (a, b, sum, carry);
  clk <= '1' after 5 ns, '0' after 10 ns, '1' after 15 ns, '0' after 20 ns, '1' after 25 ns;
  a <= '1' after 10 ns;
  b <= '1' after 20 ns;
end;
";

const COPIER: &str = "uhdl;
interface_view: copier;
inputs: .x(4);
outputs: .y(4);
behavior_view: once;
function: main: clk;
1: r <- r + x, y := r;
enduhdl.
";

fn designs() -> Folder {
    let folder = Folder::new();
    folder.write("half.vhd", HALF).write("probe.vhd", PROBE).write("bench.vhd", BENCH);
    folder.write("wrong.vhd", HALF.replace(" and ", " or ")).write("copier.uhdl", COPIER);
    folder.write(
        "inverter.vhd",
        "entity inverter is port (a : in bit; y : out bit); end;
        architecture one of inverter is begin y <= not a; end;",
    );
    folder.write("p.test", "1: 11 01\n").write("p.tl", "odd: @ ~ carry;\n");
    folder
}

/// Runs a command line in which `{}` stands for `file`.
fn run(folder: &Folder, command: &str, file: &str) -> Outcome {
    folder.vdelta(command.split(' ').map(|word| word.replace("{}", file)))
}
