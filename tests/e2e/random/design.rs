//! A random hierarchy of entities under a bench. Logic reads only earlier signals, so it settles.

use std::fmt::Write;

use fastrand::Rng;

use super::expression::Expressions;
use super::object::{Object, Type, Vector, pick};
use super::prelude::{logic_context, prelude};

const CYCLES: usize = 12;

/// Which packages and which parts of the language a design uses.
#[derive(Clone, Copy)]
pub(super) struct Dialect {
    /// `std_logic_arith` with `std_logic_unsigned` or `_signed`, in place of `numeric_std`.
    pub(super) synopsys: bool,
    /// `numeric_bit`, with the names of the `std_logic` types standing for those of `bit`.
    pub(super) two_valued: bool,
    pub(super) vhdl_2008: bool,
    /// Without what the LRM leaves open, and what GHDL 2.0 lacks.
    pub(super) portable: bool,
}

impl Dialect {
    /// And forces.
    pub(super) fn has_external_names(self) -> bool {
        self.vhdl_2008 && !self.portable
    }
}

pub(super) struct Design {
    pub(super) text: String,
    pub(super) vhdl_2008: bool,
}

impl Design {
    pub(super) fn standard(&self) -> &'static str {
        if self.vhdl_2008 { "2008" } else { "93" }
    }
}

pub(super) struct Generator {
    pub(super) rng: Rng,
    pub(super) dialect: Dialect,
    context: String,
    /// Whether every signal is printed. If not, the simulator may optimise the others away.
    prints_all: bool,
    names: usize,
    pub(super) units: String,
}

/// An architecture under construction.
#[derive(Default)]
pub(super) struct Body {
    pub(super) declarations: String,
    pub(super) statements: String,
    pub(super) readable: Vec<Object>,
}

pub(super) fn generate(seed: u64, portable: bool) -> Design {
    let mut rng = Rng::with_seed(seed);
    let dialect = Dialect {
        synopsys: seed % 5 == 1 || seed % 5 == 2,
        two_valued: seed % 5 == 3,
        vhdl_2008: seed.is_multiple_of(2),
        portable,
    };
    let (units, logic) = (prelude(dialect), logic_context(dialect));
    let packages = match dialect {
        Dialect { two_valued: true, .. } => vec!["numeric_bit"],
        Dialect { synopsys: false, .. } => vec!["numeric_std"],
        _ => vec![
            "std_logic_arith",
            "std_logic_misc",
            pick(&mut rng, &["std_logic_unsigned", "std_logic_signed"]),
        ],
    };
    let context =
        format!("{logic}\nuse ieee.{}.all, work.helpers.all;", packages.join(".all, ieee."));
    let prints_all = rng.u8(..3) > 0;
    let mut generator = Generator { rng, dialect, context, prints_all, names: 0, units };
    generator.bench();
    Design { text: generator.units, vhdl_2008: dialect.vhdl_2008 }
}

fn names(objects: &[Object]) -> String {
    objects.iter().map(|object| object.name.as_str()).collect::<Vec<_>>().join(", ")
}

impl Generator {
    pub(super) fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    pub(super) fn expressions(&mut self, body: &Body) -> Expressions<'_> {
        Expressions { rng: &mut self.rng, dialect: self.dialect, objects: body.readable.clone() }
    }

    fn declare(&mut self, body: &mut Body, ty: Type) -> Object {
        let name = self.name("s");
        let initial = match ty {
            _ if self.rng.u8(..6) == 0 && ty != Type::Integer => String::new(),
            _ => format!(" := {}", ty.literal(&mut self.rng, false)),
        };
        writeln!(body.declarations, "signal {name} : {}{initial};", ty.indication()).unwrap();
        let object = Object { name, ty };
        if self.prints_all || self.rng.bool() {
            self.print(body, &object.name, &object);
        }
        object
    }

    pub(super) fn print(&self, body: &mut Body, tag: &str, Object { name, ty }: &Object) {
        let image = match ty {
            Type::Bit => format!("bit'image({name})"),
            Type::Logic => format!("std_logic'image({name})"),
            Type::Integer => format!("integer'image({name})"),
            Type::Vector(_) => format!("image(std_logic_vector({name}))"),
        };
        writeln!(body.statements, "show(\"{tag}\", {image});").unwrap();
    }

    fn bench(&mut self) {
        let mut body = Body::default();
        body.declarations += "signal clk : std_logic := '0';\nsignal reset : std_logic := '1';\n";
        let mut types = vec![Type::Bit, Type::Logic, Type::Integer];
        types.extend((0..3).map(|_| Type::Vector(Vector::any(&mut self.rng))));
        body.readable = types.into_iter().map(|ty| self.declare(&mut body, ty)).collect();
        body.statements += "process\nbegin\n";
        for cycle in 0..CYCLES {
            // A metavalue stays in a register until the reset that follows it.
            let has_metavalues = cycle % 6 == 4 && !self.dialect.two_valued;
            for Object { name, ty } in &body.readable {
                let metavalue = has_metavalues && self.rng.bool();
                if cycle % 6 == 5 || cycle == 0 || self.rng.u8(..4) > 0 {
                    let value = ty.literal(&mut self.rng, metavalue);
                    writeln!(body.statements, "{name} <= {value};").unwrap();
                }
            }
            let reset = u8::from(cycle % 6 == 0);
            let [high, low] = match self.rng.u8(..8) == 0 && !self.dialect.two_valued {
                true => [pick(&mut self.rng, &['H', 'X']), pick(&mut self.rng, &['0', 'L', 'Z'])],
                false => ['1', '0'],
            };
            let tick =
                format!("clk <= '{high}' after 10 ns, '{low}' after 20 ns;\nwait for 20 ns;");
            let lag = pick(&mut self.rng, &[0, 0, 0, 5, 10, 15]);
            writeln!(body.statements, "reset <= '{reset}' after {lag} ns;\n{tick}").unwrap();
        }
        body.statements += "wait;\nend process;\n";
        let count = self.rng.usize(2..=5);
        self.fill(&mut body, count, 2);
        if !self.dialect.two_valued && self.rng.bool() {
            self.probe(&mut body);
        }
        self.emit("tb", "", &body);
    }

    pub(super) fn emit(
        &mut self,
        name: &str,
        ports: &str,
        Body { declarations, statements, .. }: &Body,
    ) {
        let Generator { units, context, .. } = self;
        writeln!(units, "{context}\nentity {name} is\n{ports}end;").unwrap();
        writeln!(units, "architecture a of {name} is\n{declarations}begin\n{statements}end;")
            .unwrap();
    }

    /// Adds signals with what drives them. `levels` of entities may lie below.
    pub(super) fn fill(&mut self, body: &mut Body, count: usize, levels: u8) {
        for _ in 0..count {
            let style = self.rng.u8(..15);
            let ty = match style {
                0 | 1 => Type::Vector(Vector::any(&mut self.rng)),
                // GHDL 2.0 is wrong in the attributes of a vector.
                9 | 10 if self.dialect.portable => {
                    pick(&mut self.rng, &[Type::Bit, Type::Logic, Type::Integer])
                }
                _ => Type::any(&mut self.rng),
            };
            let target = self.declare(body, ty);
            let statement = match style {
                0 if !self.dialect.two_valued => self.expressions(body).tristate(&target),
                1 => self.memory(body, &target),
                2 | 3 if levels > 0 => self.instance(body, &target, levels - 1),
                4 | 5 => self.combinational(body, &target),
                6..=8 => self.clocked(body, &target),
                9 | 10 => self.attribute(body, &target),
                11 => self.concurrent_call(body, &target),
                _ => {
                    let name = self.alias(body, &target);
                    self.expressions(body).concurrent_assignment(&name)
                }
            };
            writeln!(body.statements, "{statement}").unwrap();
            if self.dialect.has_external_names() && self.rng.u8(..10) == 0 {
                let forced = self.alias(body, &target);
                body.statements += &self.force(&forced);
            }
            let target = self.alias(body, &target);
            body.readable.push(target);
        }
    }

    /// Now and then another name for an object, with other bounds.
    fn alias(&mut self, body: &mut Body, object: &Object) -> Object {
        if self.rng.u8(..5) > 0 {
            return object.clone();
        }
        let ty = match object.ty {
            Type::Vector(vector) => Type::Vector(vector.rebounded(&mut self.rng)),
            scalar => scalar,
        };
        let (name, indication) = (self.name("a"), ty.indication());
        writeln!(body.declarations, "alias {name} : {indication} is {};", object.name).unwrap();
        Object { name, ty }
    }

    /// Drives `target` from an attribute of a new signal.
    fn attribute(&mut self, body: &mut Body, Object { name: target, ty }: &Object) -> String {
        let source = self.declare(body, *ty);
        // GHDL 2.0 runs a concurrent assignment for more elements than it reads, which is activity.
        let driver = match !self.dialect.portable && self.rng.bool() {
            true => self.expressions(body).concurrent_assignment(&source),
            false => self.clocked(body, &source),
        };
        let (name, time) = (source.name, pick(&mut self.rng, &[0, 3, 10, 25]));
        // It also loses a value that comes just as `'delayed` gives out another.
        let delayed = format!("{time}.{}", if self.dialect.portable { 3 } else { 0 });
        let tests = [
            format!("{name}'stable({time} ns)"),
            format!("{name}'quiet({time} ns)"),
            format!("{name}'transaction'event or clk = '0'"),
            format!("{name}'event or clk = '1'"),
            format!("{name}'active and clk = '1'"),
            format!("{name}'last_event > {time} ns and clk = '0'"),
            format!("{name}'last_active > {time} ns and clk = '0'"),
        ];
        let value = match self.rng.u8(..4) {
            0 => format!("{name}'delayed({delayed} ns)"),
            1 => format!("{name}'last_value"),
            _ => {
                let otherwise = ty.literal(&mut self.rng, false);
                format!("{name} when {} else {otherwise}", pick(&mut self.rng, &tests))
            }
        };
        format!("{driver}\n{target} <= {value};")
    }

    /// Drives `target` through a signal parameter, perhaps after a wait.
    fn concurrent_call(&mut self, body: &mut Body, target: &Object) -> String {
        let (name, ty) = (self.name("drive"), target.ty.indication());
        let waits = ["", "", "wait until clock = '1';", "wait until rising_edge(clock) for 7 ns;"];
        let (wait, delay) =
            (pick(&mut self.rng, &waits), pick(&mut self.rng, &["", " after 2 ns"]));
        writeln!(
            body.declarations,
            "procedure {name} (signal clock : std_logic; signal result : out {ty}; value : {ty}) is\n\
             constant held : {ty} := value;\nbegin\n{wait}\nresult <= held{delay};\nend;"
        )
        .unwrap();
        format!("{name}(clk, {}, {});", target.name, self.expressions(body).value(target.ty))
    }

    pub(super) fn combinational(&mut self, body: &Body, target: &Object) -> String {
        let (declarations, statements) = self.expressions(body).process_body(target);
        // `all` may not meet a subprogram that reads a signal.
        let all = self.dialect.vhdl_2008 && !declarations.contains("begin") && self.rng.bool();
        let list = if all { "all".into() } else { names(&body.readable) };
        format!("process ({list})\n{declarations}\nbegin\n{statements}\nend process;")
    }

    fn clocked(&mut self, body: &Body, target: &Object) -> String {
        let mut expressions = self.expressions(body);
        expressions.objects.extend(vec![target.clone(); 3]);
        let (declarations, work) = expressions.process_body(target);
        let edges = [
            "rising_edge(clk)",
            "falling_edge(clk)",
            "clk'event and clk = '1'",
            "clk = '0' and clk'event",
        ];
        let edge = pick(&mut self.rng, &edges);
        let value = target.ty.literal(&mut self.rng, false);
        let reset = format!("if reset = '1' then\n{} <= {value};", target.name);
        let (list, statements) = match self.rng.u8(..3) {
            0 => ("(clk, reset)", format!("{reset}\nelsif {edge} then\n{work}\nend if;")),
            1 => ("(clk)", format!("if {edge} then\n{reset}\nelse\n{work}\nend if;\nend if;")),
            _ => ("", format!("wait until {edge};\n{reset}\nelse\n{work}\nend if;")),
        };
        format!("process {list}\n{declarations}\nbegin\n{statements}\nend process;")
    }

    fn memory(&mut self, body: &mut Body, target: &Object) -> String {
        let (name, element) = (self.name("m"), target.ty.indication());
        writeln!(body.declarations, "type {name}_type is array (0 to 3) of {element};").unwrap();
        let initial = target.ty.literal(&mut self.rng, false);
        writeln!(body.declarations, "signal {name} : {name}_type := (others => {initial});")
            .unwrap();
        let mut expressions = self.expressions(body);
        let [written, read] = [(); 2].map(|()| expressions.below(4, 1));
        let value = expressions.value(target.ty);
        format!(
            "process (clk)\nbegin\nif rising_edge(clk) then\n{name}{written} <= {value};\nend if;\n\
             end process;\n{} <= {name}{read};",
            target.name
        )
    }
}
