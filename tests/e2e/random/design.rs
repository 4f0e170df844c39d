//! A random hierarchy of entities under a bench. Logic reads only earlier signals, so it settles.

use std::fmt::Write;

use fastrand::Rng;

use super::expression::{Dialect, Expressions};
use super::object::{Object, Type, Vector, pick};

const CYCLES: usize = 24;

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
  function image (value : std_logic_vector) return string is
    alias elements : std_logic_vector(1 to value'length) is value;
    variable result : string(elements'range);
    variable quoted : string(1 to 3);
  begin
    for i in result'range loop
      quoted := std_logic'image(elements(i));
      result(i) := quoted(2);
    end loop;
    return result;
  end;
  procedure show (name, value : string) is
    variable l : line;
  begin
    write(l, "at " & integer'image(now / 1 ns) & " " & name & " " & value);
    writeline(output, l);
  end;
end;
"#;

pub(super) struct Design {
    pub(super) text: String,
    pub(super) standard: &'static str,
}

struct Generator {
    rng: Rng,
    dialect: Dialect,
    context: String,
    /// Whether every signal is printed. If not, the simulator may optimise the others away.
    prints_all: bool,
    names: usize,
    units: String,
}

/// An architecture under construction.
#[derive(Default)]
struct Body {
    declarations: String,
    statements: String,
    readable: Vec<Object>,
}

pub(super) fn generate(seed: u64) -> Design {
    let mut rng = Rng::with_seed(seed);
    let dialect = Dialect {
        synopsys: seed % 5 == 1 || seed % 5 == 2,
        two_valued: seed % 5 == 3,
        vhdl_2008: seed.is_multiple_of(2),
    };
    let (mut units, logic) = match dialect.two_valued {
        true => (BITS_AS_LOGIC.to_owned(), "\nlibrary ieee;\nuse work.logic.all;"),
        false => (String::new(), "\nlibrary ieee;\nuse ieee.std_logic_1164.all;"),
    };
    units.extend([logic, HELPERS]);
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
    Design { text: generator.units, standard: if dialect.vhdl_2008 { "2008" } else { "93" } }
}

fn names(objects: &[Object]) -> String {
    objects.iter().map(|object| object.name.as_str()).collect::<Vec<_>>().join(", ")
}

impl Generator {
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn expressions(&mut self, body: &Body) -> Expressions<'_> {
        Expressions { rng: &mut self.rng, dialect: self.dialect, objects: body.readable.clone() }
    }

    fn declare(&mut self, body: &mut Body, ty: Type) -> Object {
        let name = self.name("s");
        let initial = match ty {
            _ if self.rng.u8(..6) == 0 && ty != Type::Integer => String::new(),
            _ => format!(" := {}", ty.literal(&mut self.rng, false)),
        };
        writeln!(body.declarations, "signal {name} : {}{initial};", ty.indication()).unwrap();
        if self.prints_all || self.rng.bool() {
            let image = match ty {
                Type::Bit => format!("bit'image({name})"),
                Type::Logic => format!("std_logic'image({name})"),
                Type::Integer => format!("integer'image({name})"),
                Type::Vector(_) => format!("image(std_logic_vector({name}))"),
            };
            writeln!(body.statements, "show(\"{name}\", {image});").unwrap();
        }
        Object { name, ty }
    }

    fn bench(&mut self) {
        let mut body = Body::default();
        body.declarations += "signal clk : std_logic := '0';\nsignal reset : std_logic := '1';\n";
        let mut types = vec![Type::Bit, Type::Logic, Type::Integer];
        types.extend((0..5).map(|_| Type::Vector(Vector::any(&mut self.rng))));
        body.readable = types.into_iter().map(|ty| self.declare(&mut body, ty)).collect();
        body.statements += "process\nbegin\n";
        for cycle in 0..CYCLES {
            // A metavalue stays in a register until the reset that follows it.
            let has_metavalues = cycle % 8 == 6 && !self.dialect.two_valued;
            for Object { name, ty } in &body.readable {
                let metavalue = has_metavalues && self.rng.bool();
                if cycle % 8 == 7 || cycle == 0 || self.rng.u8(..4) > 0 {
                    let value = ty.literal(&mut self.rng, metavalue);
                    writeln!(body.statements, "{name} <= {value};").unwrap();
                }
            }
            let reset = u8::from(cycle % 8 == 0);
            let tick = "clk <= '1' after 10 ns, '0' after 20 ns;\nwait for 20 ns;";
            writeln!(body.statements, "reset <= '{reset}';\n{tick}").unwrap();
        }
        body.statements += "wait;\nend process;\n";
        self.fill(&mut body, 14, 2);
        self.emit("tb", "", &body);
    }

    fn emit(&mut self, name: &str, ports: &str, Body { declarations, statements, .. }: &Body) {
        let Generator { units, context, .. } = self;
        writeln!(units, "{context}\nentity {name} is\n{ports}end;").unwrap();
        writeln!(units, "architecture a of {name} is\n{declarations}begin\n{statements}end;")
            .unwrap();
    }

    /// Adds signals with what drives them. `levels` of entities may lie below.
    fn fill(&mut self, body: &mut Body, count: usize, levels: u8) {
        for _ in 0..count {
            let style = self.rng.u8(..12);
            let ty = match style {
                0 | 1 => Type::Vector(Vector::any(&mut self.rng)),
                _ => Type::any(&mut self.rng),
            };
            let target = self.declare(body, ty);
            let statement = match style {
                0 if !self.dialect.two_valued => self.expressions(body).tristate(&target),
                1 => self.memory(body, &target),
                2 | 3 if levels > 0 => self.instance(body, &target, levels - 1),
                4 | 5 => self.combinational(body, &target),
                6..=8 => self.clocked(body, &target),
                _ => self.expressions(body).concurrent_assignment(&target),
            };
            writeln!(body.statements, "{statement}").unwrap();
            body.readable.push(target);
        }
    }

    fn combinational(&mut self, body: &Body, target: &Object) -> String {
        let (declarations, statements) = self.expressions(body).process_body(target);
        let all = self.dialect.vhdl_2008 && self.rng.bool();
        let list = if all { "all".into() } else { names(&body.readable) };
        format!("process ({list})\n{declarations}\nbegin\n{statements}\nend process;")
    }

    fn clocked(&mut self, body: &Body, target: &Object) -> String {
        let mut expressions = self.expressions(body);
        expressions.objects.extend(vec![target.clone(); 3]);
        let (declarations, work) = expressions.process_body(target);
        let edges = ["rising_edge(clk)", "falling_edge(clk)", "clk'event and clk = '1'"];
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

    /// A new entity that drives `target`. Its vector ports have other bounds than their actuals.
    fn instance(&mut self, outer: &Body, target: &Object, levels: u8) -> String {
        let (entity, mut body) = (self.name("e"), Body::default());
        let (mut ports, mut actuals) = (String::from("port (clk, reset : in std_logic"), vec![]);
        while actuals.len() < 4 || !body.readable.iter().any(|it| matches!(it.ty, Type::Vector(_)))
        {
            let Object { name: mut actual, mut ty } = pick(&mut self.rng, &outer.readable);
            if let Type::Vector(whole) = ty {
                let width = pick(&mut self.rng, &[whole.width, whole.width.div_ceil(2)]);
                if width < whole.width {
                    actual += &format!(
                        "({})",
                        whole.range(self.rng.usize(..=whole.width - width), width)
                    );
                }
                ty = Type::Vector(Vector {
                    family: whole.family,
                    width,
                    ..Vector::any(&mut self.rng)
                });
            }
            let name = self.name("p");
            write!(ports, ";\n{name} : in {}", ty.indication()).unwrap();
            actuals.push(actual);
            body.readable.push(Object { name, ty });
        }
        writeln!(ports, ";\nresult : out {});", target.ty.indication()).unwrap();
        self.fill(&mut body, 3, levels);
        let result = Object { name: "result".into(), ty: target.ty };
        let driver = match self.rng.bool() {
            true => self.expressions(&body).concurrent_assignment(&result),
            false => self.combinational(&body, &result),
        };
        writeln!(body.statements, "{driver}").unwrap();
        self.emit(&entity, &ports, &body);
        let (actuals, result) = (actuals.join(", "), &target.name);
        format!("u_{entity} : entity work.{entity} port map (clk, reset, {actuals}, {result});")
    }
}
