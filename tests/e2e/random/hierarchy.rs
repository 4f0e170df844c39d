//! Instances in a random design: ports of each mode, components, external names and forces.

use std::fmt::Write;

use super::design::{Body, Generator};
use super::library::{FIRST_OF_2008, PACKAGES, calls, probe};
use super::object::{Family, Object, Type, Vector, pick, width};

impl Generator {
    /// A new entity that drives `target`. Its vector ports have other bounds than their actuals.
    pub(super) fn instance(&mut self, outer: &mut Body, target: &Object, levels: u8) -> String {
        let (entity, mut body) = (self.name("e"), Body::default());
        let (mut ports, mut actuals) = self.inputs(outer, &mut body);
        let (mode, ty) = match target.ty {
            Type::Vector(it) => (
                pick(&mut self.rng, &["out", "out", "buffer", "inout", "inout"]),
                Type::Vector(it.rebounded(&mut self.rng)),
            ),
            scalar => (pick(&mut self.rng, &["out", "buffer", "inout"]), scalar),
        };
        // VHDL-93 connects a buffer to no other kind of port.
        let mode = if mode == "buffer" && target.name == "result" { "out" } else { mode };
        let default = match self.rng.bool() || ty == Type::Integer {
            true => format!(" := {}", ty.literal(&mut self.rng, false)),
            false => String::new(),
        };
        writeln!(ports, ";\nresult : {mode} {}{default});", ty.indication()).unwrap();
        actuals.push(target.name.clone());
        let result = Object { name: "result".into(), ty };
        let is_bus = mode == "inout" && matches!(ty, Type::Vector(_)) && !self.dialect.two_valued;
        self.fill(&mut body, 1, levels);
        let driver = match self.rng.u8(..4) {
            _ if is_bus => self.expressions(&body).tristate(&result),
            0 if levels > 0 && (self.dialect.vhdl_2008 || mode == "inout") => {
                self.instance(&mut body, &result, levels - 1)
            }
            0 | 1 => self.expressions(&body).concurrent_assignment(&result),
            _ => self.combinational(&body, &result),
        };
        writeln!(body.statements, "{driver}").unwrap();
        if mode != "out" || self.dialect.has_external_names() {
            self.print(&mut body, &format!("{entity}_result"), &result);
        }
        self.emit(&entity, &ports, &body);

        let unit = if self.rng.u8(..3) == 0 {
            writeln!(outer.declarations, "component {entity} is\n{ports}end component;").unwrap();
            entity.clone()
        } else {
            format!("entity work.{entity}")
        };
        let mut text =
            format!("u_{entity} : {unit} port map (clk, reset, {});\n", actuals.join(", "));
        if is_bus && self.rng.bool() {
            text += &self.expressions(outer).tristate(target);
        }
        if self.dialect.has_external_names() {
            body.readable.push(result);
            text += &self.reach_into(outer, &format!("u_{entity}"), &body.readable);
        }
        text
    }

    /// The start of a port clause, and the actuals.
    fn inputs(&mut self, outer: &Body, body: &mut Body) -> (String, Vec<String>) {
        let (mut ports, mut actuals) = (String::from("port (clk, reset : in std_logic"), vec![]);
        while actuals.len() < 3 || !body.readable.iter().any(|it| matches!(it.ty, Type::Vector(_)))
        {
            let Object { name: mut actual, mut ty } = pick(&mut self.rng, &outer.readable);
            if let Type::Vector(whole) = ty {
                let width = pick(&mut self.rng, &[whole.width, whole.width.div_ceil(2)]);
                if width < whole.width {
                    let offset = self.rng.usize(..=whole.width - width);
                    actual += &format!("({})", whole.range(offset, width));
                }
                let mut formal = Vector { width, ..whole }.rebounded(&mut self.rng);
                if self.rng.u8(..4) == 0 {
                    formal.family = Family::any(&mut self.rng);
                    actual = format!("{}({actual})", formal.family.name());
                }
                ty = Type::Vector(formal);
            }
            let name = self.name("p");
            write!(ports, ";\n{name} : in {}", ty.indication()).unwrap();
            actuals.push(actual);
            body.readable.push(Object { name, ty });
        }
        (ports, actuals)
    }

    /// Reads one of the signals of an instance from outside, and may force another.
    fn reach_into(&mut self, outer: &mut Body, label: &str, signals: &[Object]) -> String {
        let [read, forced] = [(); 2].map(|()| {
            let Object { name, ty } = pick(&mut self.rng, signals);
            let name = match name.strip_prefix("<<signal ") {
                Some(deeper) => format!("<<signal {label}.{deeper}"),
                None => format!("<<signal {label}.{name} : {}>>", ty.indication()),
            };
            Object { name, ty }
        });
        outer.readable.push(read);
        if self.rng.bool() { self.force(&forced) } else { String::new() }
    }

    pub(super) fn force(&mut self, Object { name, ty }: &Object) -> String {
        let mut text = String::from("process\nbegin\n");
        let mode = pick(&mut self.rng, &["", "", " in"]);
        for _ in 0..2 {
            let [before, during] = [(); 2].map(|()| 5 * self.rng.u8(..16));
            let value = ty.literal(&mut self.rng, false);
            writeln!(text, "wait for {before} ns;\n{name} <= force{mode} {value};").unwrap();
            writeln!(text, "wait for {during} ns;\n{name} <= release{mode};").unwrap();
        }
        text + "wait;\nend process;\n"
    }

    /// An instance that prints what a few functions of one package make of signals of `body`.
    pub(super) fn probe(&mut self, body: &mut Body) {
        let vhdl_2008 = self.dialect.vhdl_2008;
        let package = match vhdl_2008 {
            // This one is slow to analyse.
            true if self.rng.u8(..25) == 0 => "fixed_pkg",
            true => pick(&mut self.rng, &PACKAGES[..PACKAGES.len() - 1]),
            false => pick(&mut self.rng, &PACKAGES[..FIRST_OF_2008]),
        };
        let (entity, all) = (self.name("e"), calls(package, self.dialect));
        let chosen: String = (0..4).map(|_| pick(&mut self.rng, &all)).collect();
        self.units += &probe(&entity, package, &chosen);
        let a = Vector { family: Family::Plain, ..Vector::any(&mut self.rng) };
        let other = if self.rng.bool() { a.width } else { width(&mut self.rng) };
        let b = Vector { width: other, ..a }.rebounded(&mut self.rng);
        let actuals = [Type::Vector(a), Type::Vector(b), Type::Integer, Type::Logic].map(|ty| {
            let (name, value) = (self.name("s"), self.expressions(body).leaf_of(ty));
            writeln!(body.declarations, "signal {name} : {};", ty.indication()).unwrap();
            writeln!(body.statements, "{name} <= {value};").unwrap();
            name
        });
        let (size, actuals) = (width(&mut self.rng), actuals.join(", "));
        let maps = format!("generic map (\"{entity}\", {size}) port map ({actuals})");
        writeln!(body.statements, "u_{entity} : entity work.{entity} {maps};").unwrap();
    }
}
