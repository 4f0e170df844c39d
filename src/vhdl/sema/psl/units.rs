//! Verification units (IEEE 1850, 7.2). One that names an entity is a block in its architectures.

use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::units::Unit;
use ast::psl::VerificationUnit;

fn verification_unit(unit: &Unit) -> Option<(&'static ast::DesignUnit, &'static VerificationUnit)> {
    let whole = unit.parsed()?;
    let ast::UnitKind::Verification(syntax) = &whole.kind else { return None };
    Some((whole, syntax))
}

impl Analyzer<'_> {
    /// Its contents are analysed where it is bound, so only the binding is checked here.
    pub fn verification_unit(&mut self, syntax: &'static VerificationUnit) -> Outcome<NamedRef> {
        if let Some((entity, architecture)) = syntax.target {
            let found = self.library.units.primary(self.unit.library, entity.name);
            let Some(found) = found.filter(|found| found.is_entity()) else {
                let message = format!(
                    "there is no entity `{}` in library `{}`",
                    entity.name, self.unit.library
                );
                return self.psl_error(entity.span, message);
            };
            let has = |name| found.secondaries.borrow().iter().any(|it| it.name == name);
            if let Some(Ident { name, span }) = architecture.filter(|it| !has(it.name)) {
                return self.psl_error(
                    span,
                    format!("entity `{}` has no architecture `{name}`", entity.name),
                );
            }
        }
        Ok(self.declare_unit(syntax.name, Meaning::Group))
    }

    /// The blocks for the units that are bound to the architecture whose scope is the current one.
    pub fn bound_verification_units(
        &mut self,
        entity: Symbol,
        architecture: Symbol,
    ) -> Vec<Concurrent> {
        let is_bound = |unit: &&'static Unit| {
            let target = verification_unit(unit).and_then(|(_, syntax)| syntax.target);
            target.is_some_and(|it| {
                it.0.name == entity && it.1.is_none_or(|it| it.name == architecture)
            }) && unit.library == self.unit.library
                && self.library.units.is_current(unit)
        };
        let bound: Vec<_> =
            self.library.units.verification.iter().copied().filter(is_bound).collect();
        bound.into_iter().map(|unit| self.verification_block(unit)).collect()
    }

    fn verification_block(&mut self, unit: &'static Unit) -> Concurrent {
        let name = Ident { name: unit.name, span: unit.span() };
        let scope = self.scope.child(ScopeKind::Block, Some(name));
        let (id, mut region) = (self.new_region(scope), Region::default());
        self.within(scope, |this| this.include(unit, &mut Vec::new(), &mut region));
        let (interface, maps) = Default::default();
        let kind = ConcurrentKind::Block(Box::new(Block { id, interface, maps, region }));
        Concurrent { label: Some(name.name), span: name.span, kind }
    }

    /// Adds what a unit inherits, then its own contents. Each unit comes in once.
    fn include(&mut self, unit: &'static Unit, seen: &mut Vec<Symbol>, region: &mut Region) {
        let Some((whole, syntax)) = verification_unit(unit) else { return };
        seen.push(unit.name);
        for &Ident { name, span } in &syntax.inherits {
            let inherited = self.library.units.primary(unit.library, name);
            match inherited.filter(|it| verification_unit(it).is_some()) {
                Some(_) if seen.contains(&name) => {}
                Some(inherited) => self.include(inherited, seen, region),
                None => {
                    self.report(Diagnostic::error(
                        span,
                        format!("there is no verification unit `{name}`"),
                    ));
                }
            }
        }
        self.unit_context(whole);
        let Region { items, statements } = self.region(&syntax.declarations, &syntax.statements);
        region.items.extend(items);
        region.statements.extend(statements);
    }
}
