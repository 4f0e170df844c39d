//! What the command line cannot reach: the built-in bodies, and the shape of the typed tree.

use super::builtin::BUILTINS;
use super::prelude::*;

fn analysed(standard: Standard, text: &str) -> Library {
    let mut library = Library::new(standard);
    let file = library.sources.add("test.vhd", text.into());
    library.add_file(Symbol::new("work"), file);
    library.analyze_all();
    library
}

fn assert_silent(library: &Library) {
    let shown = library.diagnostics.iter().map(|found| library.sources.render(found, false));
    let shown: String = shown.collect();
    assert!(shown.is_empty(), "{shown}");
}

#[test]
fn every_built_in_package_and_body_analyses_silently() {
    for standard in [Standard::Vhdl87, Standard::Vhdl93, Standard::Vhdl2008] {
        let mut library = Library::new(standard);
        let mut bodies = 0;
        for builtin in BUILTINS.iter().filter(|builtin| builtin.since <= standard) {
            let unit =
                library.units.primary(Symbol::new(builtin.library), Symbol::new(builtin.name));
            let named = library.analyze_primary(unit.unwrap(), Span::NONE);
            let Ok(Named { meaning: Meaning::Package(package), .. }) = named else { continue };
            for item in library.package_body(package.tree.get().unwrap()).ok().unwrap() {
                if let Item::Subprogram(subprogram) = item {
                    bodies += usize::from(library.body(subprogram).is_ok());
                }
            }
        }
        assert_silent(&library);
        assert!(bodies > 500, "only {bodies} bodies in {standard}");
    }
}

/// The processes of the one architecture in a text.
fn processes(text: &str) -> (Library, Vec<&'static Process>) {
    let mut library = analysed(Standard::Vhdl2008, text);
    let top = library.top(None);
    assert_silent(&library);
    let statements = top.unwrap().architecture.region.statements.iter();
    let processes = statements.filter_map(|statement| match &statement.kind {
        ConcurrentKind::Process(process) => Some(&**process),
        _ => None,
    });
    (library, processes.collect())
}

fn texts(library: &Library, names: impl IntoIterator<Item = ExprRef>) -> Vec<&str> {
    names.into_iter().map(|name| library.sources.text(name.span)).collect()
}

#[test]
fn sensitivity_and_drivers_are_longest_static_prefixes() {
    let (library, processes) = processes(
        "entity e is generic (g : natural := 1); end;
         architecture a of e is
           signal u, v, w, x : bit_vector(0 to 3);
           signal i : natural;
           signal hidden : bit;
           impure function peek return bit is begin return hidden; end;
         begin
           process (all) begin
             w(g) <= u(2) and v(i) and peek;
             x(i) <= '1' after u'length * 1 ns;
           end process;
         end;",
    );
    let sensitivity = processes[0].sensitivity.clone().unwrap();
    assert_eq!(texts(&library, sensitivity), ["u(2)", "v", "i", "hidden"]);
    let drivers = &processes[0].drivers;
    assert_eq!(texts(&library, drivers.iter().map(|driven| driven.name)), ["w(g)", "x"]);
    assert_eq!([drivers[0].plain, drivers[1].plain], [true, false]);
}

#[test]
fn an_instance_keeps_the_overloads_of_its_template() {
    let (_, processes) = processes(
        "entity e is end;
         architecture a of e is
           function first generic (type t; function \"<\" (l, r : t) return boolean)
             parameter (a, b : t; n : integer) return boolean is
           begin
             assert n < n;
             assert a < b;
             return true;
           end;
           function descending is new first generic map (integer, \">\");
         begin
           assert descending(1, 2, 3);
         end;",
    );
    let callee = |statement: &Stmt| match statement.kind {
        StmtKind::Assert { condition: Some(Expr { kind: ExprKind::Call(call), .. }), .. } => {
            Some(call.callee)
        }
        _ => None,
    };
    let body = callee(&processes[0].body[0]).unwrap().body.get().unwrap();
    let operations: Vec<_> =
        body.statements.iter().filter_map(|it| callee(it)?.predefined).collect();
    assert_eq!(operations, [Relation::Less, Relation::Greater].map(Predefined::Compare));
}

#[test]
fn instances_of_a_component_share_their_default_binding() {
    let mut library = analysed(
        Standard::Vhdl93,
        "entity top is end;
         architecture a of top is
           component gate port (a : in bit := '0'); end component;
         begin
           one : gate;
           two : component gate;
         end;
         entity gate is port (a : in bit); end;
         architecture older of gate is begin end;
         architecture newer of gate is begin end;",
    );
    let statements = &library.top(None).unwrap().architecture.region.statements;
    let bind = |statement: &Concurrent| match statement.kind {
        ConcurrentKind::Instance(instance) => library.bind(instance, None).ok().flatten(),
        _ => None,
    };
    let bindings: Vec<_> = statements.iter().filter_map(bind).collect();
    assert!(std::ptr::eq(bindings[0], bindings[1]));
    assert_eq!(bindings[0].architecture.name.as_str(), "newer");
}
