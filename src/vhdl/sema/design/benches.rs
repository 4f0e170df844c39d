//! Finds the test benches: the designs with no ports that nothing else uses.

use crate::vhdl::sema::declare::has_only_constants;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::units::Unit;

pub(crate) struct Bench {
    pub library: Symbol,
    /// An entity or a configuration. An entity with several architectures is `entity(architecture)`.
    pub top: String,
    /// `top`, and `@FILE` after it if another bench of the library has the same.
    pub name: String,
    /// The file of its architecture or configuration, if it has a choice between units of one name.
    pub file: Option<String>,
    pub generics: Vec<Symbol>,
}

/// An instance or a configuration of a unit.
pub(super) struct Use {
    user: &'static Unit,
    /// That of the unit, where the use settles it.
    library: Option<Symbol>,
}

impl Analyzer<'_> {
    pub(super) fn note_use(&mut self, name: Symbol, library: Option<Symbol>) {
        let uses = self.library.bindings.instantiated.entry(name).or_default();
        if uses.last().is_none_or(|it| !std::ptr::eq(it.user, self.unit) || it.library != library) {
            uses.push(Use { user: self.unit, library });
        }
    }
}

impl Library {
    pub(in crate::vhdl::sema) fn is_instantiated(&self, unit: &'static Unit) -> bool {
        let mut uses = self.bindings.instantiated.get(&unit.name).into_iter().flatten();
        uses.any(|it| {
            it.library.is_none_or(|library| library == unit.library)
                && self.units.may_be_meant(unit, it.user)
        })
    }

    /// In the order of their libraries and names. With `wanted`, the units of that name whether or
    /// not they are used.
    pub fn benches(&mut self, wanted: Option<&str>) -> Vec<Bench> {
        let (units, architecture) = match wanted.map(|name| self.named_top(name)) {
            None => (self.top_candidates(), None),
            Some(Ok((unit, architecture))) => (vec![unit], architecture),
            Some(Err(error)) => {
                self.report(error);
                return Vec::new();
            }
        };
        let mut units: Vec<_> = units.into_iter().flat_map(|it| self.units.versions(it)).collect();
        units.retain(|unit| wanted.is_some() || !self.is_instantiated(unit));
        let mut benches: Vec<_> =
            units.into_iter().flat_map(|it| self.benches_of(it, architecture)).collect();
        let key = |it: &Bench| (it.library.as_str(), it.top.clone(), it.file.clone());
        benches.sort_by_cached_key(key);
        benches.dedup_by_key(|it| key(it));
        for namesakes in benches.chunk_by_mut(|a, b| (a.library, &a.top) == (b.library, &b.top)) {
            if namesakes.len() > 1 {
                for bench in namesakes {
                    bench.name =
                        format!("{}@{}", bench.top, bench.file.as_ref().expect("they differ"));
                }
            }
        }
        if !self.units.has_namesakes() {
            benches.iter_mut().for_each(|bench| bench.file = None);
        }
        benches
    }

    /// Its generics, if `unit` can be run. One with an error is run too, to show that error.
    fn generics_of_bench(&mut self, unit: &'static Unit) -> Option<Vec<Symbol>> {
        let is_closed = |it: &ast::Entity| it.ports.is_empty() && has_only_constants(&it.generics);
        match &unit.parsed()?.kind {
            ast::UnitKind::Entity(entity) if is_closed(entity) => {}
            ast::UnitKind::Configuration(_) => {}
            _ => return None,
        }
        let entity = match self.analyze_primary(unit, unit.span()).map(|named| named.meaning) {
            Ok(Meaning::Entity(entity)) => Some(entity),
            Ok(Meaning::Configuration(it)) => it.aspect.get().map(|aspect| aspect.entity),
            _ => None,
        };
        let generics =
            entity.and_then(|it| it.tree().ok()).into_iter().flat_map(|it| &it.interface.generics);
        entity.is_none_or(|it| is_closed(it.syntax)).then(|| generics.map(|it| it.name).collect())
    }

    fn benches_of(&mut self, unit: &'static Unit, wanted: Option<Symbol>) -> Vec<Bench> {
        let Some(generics) = self.generics_of_bench(unit) else { return Vec::new() };
        let bench = |architecture: Option<Symbol>, body: &Unit| {
            let top =
                architecture.map_or(unit.name.to_string(), |it| format!("{}({it})", unit.name));
            let file =
                self.sources.file_of(body.span()).map(|it| self.sources.file(it).name.clone());
            Bench {
                library: unit.library,
                name: top.clone(),
                top,
                file,
                generics: generics.clone(),
            }
        };
        let mut bodies = unit.secondaries.borrow().clone();
        bodies.retain(|it| wanted.is_none_or(|name| name == it.name));
        match bodies[..] {
            [] => vec![bench(wanted, unit)],
            [only] => vec![bench(wanted, only)],
            _ => bodies.iter().map(|it| bench(Some(it.name), it)).collect(),
        }
    }
}
