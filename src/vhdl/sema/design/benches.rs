//! Finds the test benches: the designs with no ports that nothing else uses.

use crate::vhdl::sema::declare::has_only_constants;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::units::Unit;

pub(crate) struct Bench {
    pub library: Symbol,
    /// An entity or a configuration. An entity with several architectures is `entity(architecture)`.
    pub name: String,
    pub generics: Vec<Symbol>,
}

impl Library {
    /// In the order of their libraries and names. With `wanted`, that unit whether or not it is used.
    pub fn benches(&mut self, wanted: Option<&str>) -> Vec<Bench> {
        let mut units = self.top_candidates();
        let mut architecture = None;
        match wanted.map(|name| self.named_top(name)) {
            None => units.retain(|unit| !self.bindings.instantiated.contains(&unit.name)),
            Some(Ok(named)) => (units, architecture) = (vec![named.0], named.1),
            Some(Err(error)) => {
                self.report(error);
                units.clear();
            }
        }
        let mut benches: Vec<_> =
            units.into_iter().flat_map(|it| self.benches_of(it, architecture)).collect();
        benches.sort_by(|a, b| (a.library.as_str(), &a.name).cmp(&(b.library.as_str(), &b.name)));
        benches.dedup_by(|a, b| (a.library, &a.name) == (b.library, &b.name));
        benches
    }

    fn benches_of(&mut self, unit: &'static Unit, architecture: Option<Symbol>) -> Vec<Bench> {
        let entity = match self.analyze_primary(unit, unit.span()).map(|named| named.meaning) {
            Ok(Meaning::Entity(entity)) => Some(entity),
            Ok(Meaning::Configuration(it)) => it.aspect.get().map(|aspect| aspect.entity),
            _ => None,
        };
        let is_closed = |it: &&ast::Entity| it.ports.is_empty() && has_only_constants(&it.generics);
        let Some(entity) = entity.filter(|it| is_closed(&it.syntax)).and_then(|it| it.tree().ok())
        else {
            return Vec::new();
        };
        let with = |architecture: Symbol| format!("{}({architecture})", unit.name);
        let names = match &unit.secondaries.borrow()[..] {
            _ if let Some(architecture) = architecture => vec![with(architecture)],
            several @ [_, _, ..] => several.iter().map(|it| with(it.name)).collect(),
            _ => vec![unit.name.to_string()],
        };
        let generics: Vec<_> = entity.interface.generics.iter().map(|it| it.name).collect();
        let bench = |name| Bench { library: unit.library, name, generics: generics.clone() };
        names.into_iter().map(bench).collect()
    }
}
