//! What a random process declares for itself: variables, and subprograms that change them.

use super::expression::Expressions;
use super::object::{Object, Type, Vector};

/// Declarations, with the statements that go before and after the work of a process.
#[derive(Default)]
struct Locals {
    declarations: String,
    before: String,
    after: String,
}

impl Expressions<'_> {
    /// The declarations and the statements of a process that works through variables.
    pub(super) fn process_body(&mut self, target: &Object) -> (String, String) {
        let (ty, mut locals) = (Type::any(self.rng), Locals::default());
        locals.declarations = format!(
            "variable selector : std_logic_vector(1 downto 0);\nvariable v : {};\n",
            ty.indication()
        );
        match self.rng.u8(..6) {
            0 | 1 => self.side_effects(&mut locals),
            2 => self.procedure(&mut locals),
            3 => self.allocated(&mut locals),
            _ => {}
        }
        locals.before += &format!("v := {};\n", self.value(ty));
        self.favour("v", ty);
        if self.rng.u8(..3) == 0 {
            locals.before +=
                &format!("for i in 1 to 3 loop\nv := {};\nend loop;\n", self.value(ty));
        }
        let work = self.sequential(target, 2);
        (locals.declarations, [locals.before, work, locals.after].concat())
    }

    fn favour(&mut self, name: &str, ty: Type) {
        self.objects.extend(vec![Object { name: name.into(), ty }; 3]);
    }

    /// Functions that change `count` and `state`, and one that only reads.
    fn side_effects(&mut self, locals: &mut Locals) {
        let vector = Vector::any(self.rng);
        let (ty, range) = (Type::Vector(vector), vector.range(0, vector.width));
        let (family, initial) = (vector.family.name(), ty.literal(self.rng, false));
        // In VHDL-2008 a function that lacks the word gets only a warning.
        let is_lax = self.dialect.vhdl_2008 && !self.dialect.portable && self.rng.bool();
        let purity = if is_lax { "" } else { "impure " };
        let seen = self.value(ty);
        self.favour("state", ty);
        self.favour("count", Type::Integer);
        let (next, result) = (self.value(ty), self.value(ty));
        let result = if self.rng.bool() { "state" } else { &result };
        locals.declarations += &format!(
            "subtype state_type is {family}({range});\nvariable state : state_type := {initial};\n\
             variable count, taken : integer := 0;\n\
             {purity}function tick return integer is\nbegin\n\
             count := (5 * count + 3) mod 101;\nreturn count;\nend;\n\
             {purity}function stir return state_type is\nbegin\n\
             state := {next};\ncount := (count + 1) mod 101;\nreturn {result};\nend;\n\
             {purity}function peek return state_type is\nbegin\nreturn {seen};\nend;\n"
        );
        let Vector { low, width, .. } = vector;
        locals.before += &match self.rng.u8(..4) {
            0 => "state := stir;\n".into(),
            1 => "taken := tick;\n".into(),
            2 => format!("state({low} + tick mod {width}) := '{}';\n", self.rng.u8(..2)),
            _ => "state := (others => flag(tick mod 3 = 0));\n".to_owned(),
        };
        if self.dialect.portable {
            // The order in which operands are evaluated is open (LRM 2008 9.2.1).
            self.objects.push(Object { name: "peek".into(), ty });
        } else {
            self.favour("peek", ty);
            self.favour("stir", ty);
            self.favour("tick", Type::Integer);
        }
    }

    /// A procedure with parameters of each mode, whose vectors have other bounds than their actuals.
    fn procedure(&mut self, locals: &mut Locals) {
        let actual = Vector::any(self.rng);
        let formal = Type::Vector(actual.rebounded(self.rng));
        let (actual, given) = (Type::Vector(actual), Type::any(self.rng));
        let (initial, argument) = (actual.literal(self.rng, false), self.value(given));
        let outside = self.objects.clone();
        self.favour("changed", formal);
        self.favour("given", given);
        let (number, early, value) =
            (self.value(Type::Integer), self.condition(0), self.value(formal));
        self.objects = outside;
        locals.declarations += &format!(
            "variable kept : {} := {initial};\nvariable made : integer;\n\
             procedure step (changed : inout {}; given : in {}; result : out integer) is\nbegin\n\
             result := {number};\nif {early} then return; end if;\nchanged := {value};\nend;\n",
            actual.indication(),
            formal.indication(),
            given.indication(),
        );
        locals.before += &format!("step(kept, {argument}, made);\n");
        self.favour("kept", actual);
        self.favour("made", Type::Integer);
    }

    /// An object on the heap, which is changed through a second access value.
    fn allocated(&mut self, locals: &mut Locals) {
        let vector = Vector::any(self.rng);
        let (ty, family) = (Type::Vector(vector), vector.family.name());
        locals.declarations += &format!(
            "subtype cell is {};\ntype pointer is access {family};\nvariable first, second : pointer;\n",
            ty.indication()
        );
        let value = self.value(ty);
        locals.before += &format!("first := new cell;\nsecond := first;\nsecond.all := {value};\n");
        self.favour("first.all", ty);
        let (index, element) = (self.below(vector.width, 1), self.logic(1));
        locals.before += &format!("second({} + {index}) := {element};\n", vector.low);
        locals.after += "\ndeallocate(first);";
    }
}
