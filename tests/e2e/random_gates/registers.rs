//! The flip-flops of a random design: their edges, clocks, resets and enables.

use super::design::Generator;
use super::value::{Type, Value, pick};

/// How much variety the clocks have.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Clocking {
    Rising,
    Falling,
    BothEdges,
    /// Clocks and resets may come from the state.
    Derived,
}

impl Generator {
    /// The name of a clock, and whether its rising edge counts. `earlier` is a bit of the state.
    fn clock(&mut self, earlier: Option<&str>) -> (String, bool) {
        let is_leading = match self.clocking {
            Clocking::Rising => true,
            Clocking::Falling => false,
            _ => self.rng.bool(),
        };
        let (source, inverts) = match (self.rng.u8(..6), earlier) {
            (0, _) => ("not clk".into(), true),
            (1, _) => (format!("clk and x({})", self.rng.u8(..8)), false),
            (2, Some(state)) => (format!("clk and {state}"), false),
            (3, Some(state)) => (state.into(), false),
            _ => return ("clk".into(), is_leading),
        };
        let name = self.fresh("clock");
        self.declarations += &format!("  signal {name} : bit;\n");
        self.statements += &format!("  {name} <= {source};\n");
        (name, is_leading != inverts)
    }

    /// A value that a flip-flop can store.
    fn data(&mut self, ty: Type) -> String {
        match (self.of(ty), ty) {
            (text, Type::Element) => format!("elements(levels(vector'(0 => {text})))(0)"),
            (text, Type::Vector(kind, _)) => {
                format!("{}(elements(levels(vector({text}))))", kind.name())
            }
            (text, _) => text,
        }
    }

    /// Drives a register. Its output is late, so that no clock is raced by a delta cycle.
    pub(super) fn register(&mut self, Value { text: name, ty }: &Value, earlier: Option<&str>) {
        let earlier = earlier.filter(|_| self.clocking == Clocking::Derived);
        let (clock, is_rising) = self.clock(earlier);
        let level = u8::from(is_rising);
        let edge = match self.rng.u8(..3) {
            0 => format!("{}_edge({clock})", if is_rising { "rising" } else { "falling" }),
            1 => format!("{clock}'event and {clock} = '{level}'"),
            _ => format!("{clock} = '{level}' and not {clock}'stable"),
        };
        let [cleared, set, restarted] =
            [(); 3].map(|()| format!("{name} <= {} after 1 ns;", ty.literal(&mut self.rng, "01")));
        let (enable, data) = (self.of(Type::Boolean), self.data(*ty));
        let body = format!(
            "if x(1) and x(2) then {restarted} elsif {enable} then {name} <= {data} after 1 ns; end if;"
        );
        let reset = match earlier.filter(|_| self.rng.bool()) {
            Some(state) => format!("{state} and x(3)"),
            None => pick(&mut self.rng, &["x(3) and x(4)", "not (x(5) or x(6))"]).into(),
        };
        let text = match self.rng.u8(..6) {
            0 => format!("process begin wait until {clock} = '{level}'; {body}"),
            1 => format!("process ({clock}) begin if {edge} then {body} end if;"),
            2 => format!(
                "process (all) begin if {reset} then {cleared} elsif {edge} then {body} end if;"
            ),
            3 => format!(
                "process (all) begin if {edge} then {body} end if; if {reset} then {cleared} end if;"
            ),
            4 => format!(
                "process (all) begin if {reset} then {cleared} elsif x(7) and x(8) then {set} elsif {edge} then {body} end if;"
            ),
            _ => {
                let other = ty.literal(&mut self.rng, "01");
                let load =
                    format!("if x(9) then {cleared} else {name} <= {other} after 1 ns; end if;");
                format!(
                    "process (all) begin if {reset} then {load} elsif {edge} then {body} end if;"
                )
            }
        };
        self.statements += &format!("  {text} end process;\n");
    }
}
