//! A random design and its bench. Every value that the design computes goes to its output.

use fastrand::Rng;

use super::registers::Clocking;
use super::value::{Family, Kind, Type, Value, pick};

pub(super) const CYCLES: usize = 48;
const INPUTS: usize = 32;
const OPERATIONS: usize = 24;

pub(super) struct Design {
    pub text: String,
    pub bench: String,
    /// Whether no response needs a mask.
    pub is_predictable: bool,
}

pub(super) struct Generator {
    pub rng: Rng,
    pub family: Family,
    pub clocking: Clocking,
    /// The values that constants may have.
    pub digits: &'static str,
    pub declarations: String,
    pub statements: String,
    values: Vec<Value>,
    names: usize,
    /// Expressions of bit_vector, each with its length.
    outputs: Vec<(String, usize)>,
}

impl Generator {
    pub(super) fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    pub(super) fn any(&mut self, fits: impl Fn(Type) -> bool) -> Value {
        let fitting: Vec<&Value> = self.values.iter().filter(|it| fits(it.ty)).collect();
        pick(&mut self.rng, &fitting).clone()
    }

    /// An expression of just this type.
    pub(super) fn of(&mut self, ty: Type) -> String {
        match ty {
            Type::Vector(kind, width) => {
                let source = self.any(|ty| matches!(ty, Type::Vector(..))).text;
                format!("{}(repeated(vector({source}), {width}))", kind.name())
            }
            Type::Integer(low, high) => {
                let source = self.any(|ty| matches!(ty, Type::Integer(..))).text;
                format!("({source} mod {} + ({low}))", high - low + 1)
            }
            _ => self.any(|other| other == ty).text,
        }
    }

    fn signal(&mut self, ty: Type, initial: &str) -> Value {
        let (text, indication) = (self.fresh("s"), ty.indication(&mut self.rng));
        self.declarations += &format!("  signal {text} : {indication}{initial};\n");
        Value { text, ty }
    }

    fn assign(&mut self, expression: &str, ty: Type) {
        let signal = self.signal(ty, "");
        let name = &signal.text;
        self.statements += &match self.rng.u8(..3) {
            0 => format!(
                "  process (all) variable v : {name}'subtype; begin v := {expression}; {name} <= v; end process;\n"
            ),
            _ => format!("  {name} <= {expression};\n"),
        };
        self.outputs.push(match ty {
            Type::Element if self.digits != "01" => (format!("positions(vector'(0 => {name}))"), 4),
            Type::Vector(_, width) if self.digits != "01" => {
                (format!("positions(vector({name}))"), 4 * width)
            }
            _ => (signal.bits(), ty.width()),
        });
        self.values.push(signal);
    }

    fn random_type(&mut self) -> Type {
        let (low, kind) = (
            self.rng.i64(-20..6),
            pick(&mut self.rng, &[Kind::Plain, Kind::Unsigned, Kind::Signed]),
        );
        let (integer, vector) = (
            Type::Integer(low, low + self.rng.i64(1..40)),
            Type::Vector(kind, self.rng.usize(1..7)),
        );
        pick(
            &mut self.rng,
            &[
                Type::Element,
                Type::Boolean,
                Type::Colour,
                Type::Parcel,
                integer,
                integer,
                vector,
                vector,
            ],
        )
    }

    /// Gives every type a value that depends on the inputs.
    fn inputs(&mut self) {
        for first in [0, 8, 16, 24] {
            let width = self.rng.usize(1..=first / 4 + 2);
            let (ty, slice) =
                (Type::Vector(Kind::Plain, width), format!("x({first} to {})", first + width - 1));
            let odd = ty.literal(&mut self.rng, self.digits);
            self.assign(
                &format!("{odd} when x({}) and x(30) else elements({slice})", first + 5),
                ty,
            );
            let (width, first) = (self.rng.usize(1..7), self.rng.usize(..24));
            let number = format!(
                "ieee.numeric_bit.to_integer(ieee.numeric_bit.signed(x({first} to {})))",
                first + width - 1
            );
            self.assign(&number, Type::Integer(-(1 << (width - 1)), (1 << (width - 1)) - 1));
        }
        let odd = Type::Element.literal(&mut self.rng, self.digits);
        self.assign(&format!("{odd} when x(10) and x(11) else elements(x)(12)"), Type::Element);
        self.assign("elements(x)(13)", Type::Element);
        self.assign("x(14) = '1'", Type::Boolean);
        let number = self.of(Type::Integer(0, 4));
        self.assign(&format!("colour'val({number})"), Type::Colour);
        let (colour, count) = (self.of(Type::Colour), self.of(Type::Integer(-3, 2)));
        self.assign(&format!("({colour}, {count}, x(15) = '1')"), Type::Parcel);
    }
}

fn concatenation(parts: &[(String, usize)]) -> (String, usize) {
    let mut first = 1;
    let texts: String = parts
        .iter()
        .map(|part| {
            first += part.1;
            format!("\n    {:<50} -- y({})", format!("& {}", part.0), first - part.1)
        })
        .collect();
    (format!("bit_vector'(\"\"){texts}\n  "), first - 1)
}

pub(super) fn generate(seed: u64) -> Design {
    let mut rng = Rng::with_seed(seed);
    let families = [
        Family::NumericStd,
        Family::NumericStd,
        Family::NumericBit,
        Family::SynopsysUnsigned,
        Family::SynopsysSigned,
    ];
    let family = pick(&mut rng, &families);
    let clocking = pick(
        &mut rng,
        &[Clocking::Rising, Clocking::Falling, Clocking::BothEdges, Clocking::Derived],
    );
    let digits = if family != Family::NumericBit && rng.u8(..3) == 0 { "0011LHXUW" } else { "01" };
    let (declarations, statements, values, outputs) = Default::default();
    let mut it = Generator {
        rng,
        family,
        clocking,
        digits,
        declarations,
        statements,
        values,
        names: 0,
        outputs,
    };
    it.inputs();
    let count = if it.rng.u8(..3) == 0 { 0 } else { it.rng.usize(1..6) };
    let register = |_| {
        let ty = it.random_type();
        let initial = format!(" := {}", ty.literal(&mut it.rng, "01"));
        it.signal(ty, &initial)
    };
    let registers: Vec<Value> = (0..count).map(register).collect();
    it.values.extend(registers.iter().cloned());
    let wanted = it.values.len() + OPERATIONS;
    while it.values.len() < wanted {
        it.operation().into_iter().for_each(|(expression, ty)| it.assign(&expression, ty));
    }
    let mut first = 1;
    for register in &registers {
        let earlier = (first > 1).then(|| format!("state({})", it.rng.usize(1..first)));
        it.register(register, earlier.as_deref());
        let last = first + register.ty.width() - 1;
        it.statements += &format!("  state({first} to {last}) <= {};\n", register.bits());
        first = last + 1;
    }
    let (outputs, width) = concatenation(&it.outputs);
    let ports = format!("x : in bit_vector(0 to {}); y : out bit_vector(1 to {width})", INPUTS - 1);
    let (clock, state) = match count {
        0 => ("", String::new()),
        _ => ("clk : in bit; ", format!("; state : buffer bit_vector(1 to {})", first - 1)),
    };
    let Generator { declarations, statements, .. } = &it;
    let text = format!(
        "{}entity random is port ({clock}{ports}{state}); end;\narchitecture rtl of random is\n\
         {declarations}begin\n{statements}  y <= {outputs};\nend;\n",
        helpers(family)
    );
    // A gated clock can race with data that its enable feeds.
    let is_predictable = count == 0 || clocking <= Clocking::Falling && !text.contains("clk and ");
    Design { text, bench: bench(&mut it, width, first - 1), is_predictable }
}

/// The package of types and functions, and the context clause of the design.
fn helpers(family: Family) -> String {
    let (kind, own) = match family {
        Family::NumericBit => ("bit", include_str!("bit.vhd")),
        _ => ("std_logic", include_str!("logic.vhd")),
    };
    format!(
        "library ieee; use ieee.std_logic_1164.all;\npackage helpers is\n  subtype element is {kind};\n  \
         subtype vector is {kind}_vector;\n{}{own}end package body;\n\n\
         library ieee; use ieee.std_logic_1164.all, ieee.std_logic_misc.all, {}, work.helpers.all;\n",
        include_str!("helpers.vhd"),
        family.packages()
    )
}

/// The state is printed before the resets act, unless they could make a clock edge too.
fn bench(it: &mut Generator, outputs: usize, states: usize) -> String {
    let cycles: String =
        (0..CYCLES).map(|_| format!("    cycle(x\"{:08x}\");\n", it.rng.u32(..))).collect();
    let resample = if it.clocking == Clocking::Derived { "loaded := state;" } else { "" };
    let actuals = if states == 0 { "x, y" } else { "clk, x, y, state" };
    format!(
        "use std.textio.all;
entity bench is end;
architecture random of bench is
  signal clk : bit;
  signal x : bit_vector(1 to {INPUTS});
  signal y : bit_vector(1 to {outputs});
  signal state : bit_vector(1 to {states});
begin
  dut : entity work.random port map ({actuals});
  process
    file cycles : text open write_mode is \"cycles.test\";
    procedure cycle (inputs : bit_vector) is
      variable loaded : state'subtype := state;
    begin
      x <= inputs;
      wait for 20 ns; {resample}
      write(cycles, to_string(x & loaded) & ' ' & to_string(y & state));
      clk <= '1', '0' after 20 ns;
      wait for 40 ns;
      write(cycles, to_string(state) & lf);
    end;
  begin
    wait for 20 ns;
{cycles}    wait;
  end process;
end;
"
    )
}
