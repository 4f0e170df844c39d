//! The design entity at the top of a run.

use super::binding::Aspect;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::units::Unit;

fn can_be_top(unit: &Unit) -> bool {
    unit.is_entity()
        || unit.parsed().is_some_and(|it| matches!(it.kind, ast::UnitKind::Configuration(_)))
}

fn several_tops(candidates: &[&Unit]) -> Diagnostic {
    let name = |unit: &&Unit| match unit.library.as_str() {
        "work" => unit.name.to_string(),
        library => format!("{library}.{}", unit.name),
    };
    let names: Vec<_> = candidates.iter().map(name).collect();
    Diagnostic::unplaced("several units could be the top; choose one with `--top`")
        .note(format!("the candidates are {}", names.join(", ")))
}

impl Library {
    /// The binding for `ENTITY`, `ENTITY(ARCH)` or a configuration, each with an optional library.
    /// With no name, the only one that nothing instantiates. `None` after an error.
    pub fn top(&mut self, name: Option<&str>) -> Option<&'static Binding> {
        if self.has_errors() {
            return None;
        }
        let found = match name {
            Some(name) => self.named_top(name),
            None => self.only_top().map(|unit| (unit, None)),
        };
        let (unit, architecture) = found.map_err(|error| self.report(error)).ok()?;
        self.strictly(|library| library.top_binding(unit, architecture)).ok()
    }

    pub(super) fn top_candidates(&self) -> Vec<&'static Unit> {
        self.units
            .user
            .iter()
            .copied()
            .filter(|unit| can_be_top(unit) && self.units.is_current(unit))
            .collect()
    }

    pub(super) fn named_top(
        &self,
        text: &str,
    ) -> Result<(&'static Unit, Option<Symbol>), Diagnostic> {
        let symbol = |text: &str| Symbol::identifier(text.trim());
        let (text, architecture) =
            match text.trim().strip_suffix(')').and_then(|it| it.split_once('(')) {
                Some((entity, architecture)) => (entity, Some(symbol(architecture))),
                None => (text, None),
            };
        let (library, name) = match text.split_once('.').filter(|_| !text.starts_with('\\')) {
            Some((library, name)) => (Some(symbol(library)), symbol(name)),
            None => (None, symbol(text)),
        };
        let all = self.top_candidates();
        let matching = all
            .iter()
            .filter(|unit| unit.name == name && library.is_none_or(|it| it == unit.library));
        let matching: Vec<_> = matching.copied().collect();
        match matching[..] {
            [unit] => Ok((unit, architecture)),
            [_, _, ..] => match matching.iter().find(|unit| unit.library.as_str() == "work") {
                Some(unit) => Ok((unit, architecture)),
                None => Err(several_tops(&matching)),
            },
            [] => {
                let error = Diagnostic::unplaced(format!(
                    "there is no entity or configuration `{}`",
                    text.trim()
                ));
                let near = crate::support::source::closest(
                    name.as_str(),
                    all.iter().map(|unit| unit.name.as_str()),
                );
                Err(near
                    .into_iter()
                    .fold(error, |error, near| error.note(format!("did you mean `{near}`?"))))
            }
        }
    }

    fn only_top(&self) -> Result<&'static Unit, Diagnostic> {
        let mut candidates = self.top_candidates();
        let preferences: [&dyn Fn(&Unit) -> bool; 3] = [
            &|unit| !self.bindings.instantiated.contains_key(&unit.name),
            &|unit| unit.library.as_str() == "work",
            &|unit| !unit.is_entity() || !unit.secondaries.borrow().is_empty(),
        ];
        for is_preferred in preferences {
            if candidates.iter().any(|unit| is_preferred(unit)) {
                candidates.retain(|unit| is_preferred(unit));
            }
        }
        match candidates[..] {
            [only] => Ok(only),
            [] => Err(Diagnostic::unplaced("the sources have no entity")),
            _ => Err(several_tops(&candidates)),
        }
    }

    fn top_binding(
        &mut self,
        unit: &'static Unit,
        architecture: Option<Symbol>,
    ) -> Outcome<&'static Binding> {
        let span = unit.span();
        let aspect = match self.analyze_primary(unit, span)?.meaning {
            Meaning::Entity(entity) if !entity.is_template() => Aspect {
                architecture: architecture.map(|name| Ident { name, span }),
                ..Aspect::of(entity)
            },
            Meaning::Configuration(it) if architecture.is_none() => {
                *it.aspect.get().ok_or(Reported)?
            }
            Meaning::Configuration(_) => {
                return Err(self.report(Diagnostic::error(
                    span,
                    "a configuration chooses its own architecture",
                )));
            }
            _ => {
                let message = "the top entity cannot have generic types, subprograms or packages";
                return Err(self.report(Diagnostic::error(span, message)));
            }
        };
        let architecture = self.architecture(aspect.entity, aspect.architecture, span)?.tree;
        let Interface { generics, ports, .. } = &architecture.entity.interface;
        let maps = keep(Maps {
            generics: generics.iter().map(|_| Actual::Open).collect(),
            ports: ports.iter().map(|_| Actual::Open).collect(),
        });
        Ok(keep(Binding {
            architecture,
            maps,
            is_by_name: false,
            configuration: aspect.configuration,
        }))
    }
}
