//! Random statements that drive one signal.

use super::expression::Expressions;
use super::object::{Family, Object, Type, Vector, pick};

impl Expressions<'_> {
    /// A waveform for `ty`, now and then with a delay.
    fn waveform(&mut self, ty: Type) -> String {
        let value = self.value(ty);
        match self.rng.u8(..12) {
            0 | 1 => format!("{value} after {} ns", self.rng.u8(1..8)),
            3 => format!("{value} after {} * 1 ns", self.below(9, 1)),
            2 => format!("{value}, {} after {} ns", self.value(ty), self.rng.u8(1..12)),
            _ => value,
        }
    }

    pub(super) fn concurrent_assignment(&mut self, Object { name, ty }: &Object) -> String {
        let (first, second) = (self.waveform(*ty), self.waveform(*ty));
        match (self.rng.u8(..8), *ty) {
            (0, _) => format!("{name} <= {first}\n  when {} else {second};", self.condition(1)),
            (1, _) => {
                let selector = self.below(5, 1);
                format!(
                    "with integer'{selector} select {name} <= {first} when 0 | 3,\n  {second} when others;"
                )
            }
            (2, _) => format!("{name} <= transport {first};"),
            (4, _) => {
                let (limit, value) = (self.below(4, 0), self.value(*ty));
                format!("{name} <= reject {limit} * 1 ns inertial {value} after 12 ns;")
            }
            (3, Type::Vector(vector)) if vector.width > 1 => {
                let cut = self.rng.usize(1..vector.width);
                let parts = [(0, cut), (cut, vector.width - cut)];
                parts
                    .map(|(offset, width)| self.slice_assignment(name, vector, offset, width))
                    .join("\n")
            }
            _ => format!("{name} <= {first};"),
        }
    }

    fn slice_assignment(&mut self, name: &str, of: Vector, offset: usize, width: usize) -> String {
        let waveform = self.waveform(Type::Vector(Vector { width, ..of }));
        format!("{name}({}) <= {waveform};", of.range(offset, width))
    }

    /// Drivers that mostly take turns, and sometimes clash or all let go.
    pub(super) fn tristate(&mut self, target: &Object) -> String {
        let enable = self.condition(0);
        let enables =
            [enable.clone(), format!("not {enable} and {}", self.rare(true)), self.rare(false)];
        let mut drivers = enables
            .map(|enable| {
                let value = self.waveform(target.ty);
                format!("{} <= {value}\n  when {enable} else (others => 'Z');", target.name)
            })
            .join("\n");
        if self.rng.bool() {
            drivers +=
                &format!("\n{} <= (others => '{}');", target.name, pick(self.rng, &['L', 'H']));
        }
        drivers
    }

    /// A condition that seldom differs from `usually`.
    fn rare(&mut self, usually: bool) -> String {
        format!("{} {} 5", self.below(8, 1), if usually { "/=" } else { "=" })
    }

    pub(super) fn sequential(&mut self, target: &Object, depth: u8) -> String {
        let Object { name, ty } = target;
        let inner = |this: &mut Self| this.sequential(target, depth - 1);
        match (self.rng.u8(if depth == 0 { 4 } else { 0 }..10), *ty) {
            (0, _) => format!("if {} then\n{}\nend if;", self.condition(1), inner(self)),
            (1, _) => {
                let [first, second] = [0, 1].map(|depth| self.condition(depth));
                let [a, b, c] = [(); 3].map(|()| inner(self));
                format!("if {first} then\n{a}\nelsif {second} then\n{b}\nelse\n{c}\nend if;")
            }
            (2, _) => {
                let selector = self.vector(Family::Plain, 2, 1);
                let [a, b, c] = [(); 3].map(|()| inner(self));
                format!(
                    "selector := {selector};\ncase selector is\nwhen \"00\" =>\n{a}\n\
                     when \"01\" | \"11\" =>\n{b}\nwhen others =>\n{c}\nend case;"
                )
            }
            (3, _) => format!("{}\n{}", inner(self), inner(self)),
            (4, Type::Vector(vector)) => {
                let width = self.rng.usize(1..=vector.width);
                let offset = self.rng.usize(..=vector.width - width);
                self.slice_assignment(name, vector, offset, width)
            }
            (5, Type::Vector(vector)) => {
                let index = self.below(vector.width, 1);
                format!("{name}({} + {index}) <= {};", vector.low, self.logic(1))
            }
            _ => format!("{name} <= {};", self.waveform(*ty)),
        }
    }
}
