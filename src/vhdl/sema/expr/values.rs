//! Literals, allocators and type conversions, and whether an object may be read or updated.

use super::{Denoted, Place, Term};
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::Root;

impl Analyzer<'_> {
    pub(super) fn physical(&mut self, count: Syntax, unit: Syntax, span: Span) -> Outcome<ExprRef> {
        let mut named = self.named(unit)?;
        if named.callable().is_some() && named.name.as_str() == "min" {
            named = self.library.units.standard.scope.own(named.name).first().unwrap_or(&named);
        }
        let Meaning::PhysicalUnit(&(subtype, factor)) = named.meaning else {
            return Err(self.wrong_kind(unit.span, named, "a unit"));
        };
        let value = match count.kind {
            ast::ExprKind::Integer(count) => count.checked_mul(factor),
            ast::ExprKind::Real(count) => {
                let product = (count * factor as f64).round();
                (product < i64::MAX as f64).then_some(product as i64)
            }
            _ => None,
        };
        match value {
            Some(value) => Ok(self.node(ExprKind::Integer(value), subtype.whole(), span)),
            None => self.refuse(span, format!("this is too large for type `{subtype}`"), "5.2.4"),
        }
    }

    /// A string literal of an array type, or as the last dimension of one.
    pub(super) fn string(
        &mut self,
        text: &[u8],
        span: Span,
        array: SubtypeRef,
    ) -> Outcome<ExprRef> {
        let element = array.whole().element_subtype().unwrap_or(array);
        let literals = element.enumeration_literals();
        let position = |&code: &u8| {
            if element.is_known(KnownType::Character) {
                return Ok(code.into());
            }
            let spells = |literal: &Symbol| {
                literal.is_character() && literal.as_str().chars().nth(1) == Some(code as char)
            };
            literals.iter().position(spells).map(|at| at as u32).ok_or(code as char)
        };
        match text.iter().map(position).collect() {
            Ok(positions) => Ok(self.node(ExprKind::String(positions), array, span)),
            Err(bad) => {
                self.refuse(span, format!("'{bad}' is not a value of type `{element}`"), "9.3.2")
            }
        }
    }

    pub(super) fn allocator<'s>(&mut self, operand: Syntax<'s>, span: Span) -> Outcome<Term<'s>> {
        let (designated, initial) = match &operand.kind {
            ast::ExprKind::Qualified { mark, operand } => {
                let subtype = self.type_mark(mark)?;
                (subtype, Some(self.value_for(operand, subtype, Place::Free)?))
            }
            ast::ExprKind::Subtype(indication) => {
                let message = "the subtype of an allocator cannot name a resolution function";
                self.require(indication.resolution.is_none(), operand.span, message, "9.3.7")?;
                let message = "an allocator can constrain only an array or a record";
                self.require(indication.range.is_none(), operand.span, message, "9.3.7")?;
                let subtype = self.subtype_indication(indication)?;
                let is_plain = !matches!(indication.mark.kind, ast::ExprKind::Call { .. });
                self.require(
                    is_plain || !subtype.is_access_type(),
                    operand.span,
                    message,
                    "9.3.7",
                )?;
                let message = "an allocator needs a constrained subtype or an initial value";
                self.require(subtype.is_fully_constrained(), operand.span, message, "9.3.7")?;
                (subtype, None)
            }
            _ => return Err(self.not_a_value(operand)),
        };
        Ok(Term::New { designated, initial, span })
    }

    pub(super) fn conversion<'s>(
        &mut self,
        target: SubtypeRef,
        arguments: &'s [ast::Association],
        span: Span,
    ) -> Outcome<Denoted<'s>> {
        let [ast::Association { formal: None, actual, .. }] = arguments else {
            return self.refuse(span, "a type conversion takes one operand, with no name", "9.3.6");
        };
        let operand = self.alone(actual, |_| true)?;
        self.check_convertible(operand.subtype, target, span)?;
        let converted = self.node(ExprKind::Convert(operand), target, span);
        self.check_belongs(if target.is_scalar_type() { converted } else { operand }, target);
        Ok(Denoted::Term(Term::Value(converted)))
    }

    pub(super) fn check_convertible(
        &mut self,
        from: SubtypeRef,
        to: SubtypeRef,
        at: Span,
    ) -> Outcome<()> {
        if self.are_closely_related(from, to) {
            return Ok(());
        }
        let message = format!("type `{from}` cannot be converted to `{to}`");
        let error = Diagnostic::error(at, message).caption("the types are not closely related");
        Err(self.report(error.rule("9.3.6")))
    }

    pub(super) fn are_closely_related(&self, from: &Subtype, to: &Subtype) -> bool {
        let is_abstract = |it: &Subtype| it.is_integer_type() || it.is_real_type();
        match (&from.base.kind, &to.base.kind) {
            _ if from.same_type(to) => true,
            (
                TypeKind::Array { indices, element },
                TypeKind::Array { indices: new_indices, element: new_element },
            ) if indices.len() == new_indices.len() => match self.is_2008() {
                true => self.are_closely_related(element, new_element),
                false => {
                    let mut pairs = indices.iter().zip(new_indices);
                    element.same_type(new_element)
                        && pairs.all(|(old, new)| self.are_closely_related(old, new))
                }
            },
            _ => is_abstract(from) && is_abstract(to),
        }
    }

    /// LRM 2008 6.5.2: the modes that forbid reading.
    pub fn check_readable(&mut self, name: ExprRef) {
        let Root::Object(object) = name.rooted_in() else { return };
        let is_signal_parameter =
            object.class == Class::Signal && matches!(object.kind, ObjectKind::Parameter(_));
        let mode = match object.interface_mode() {
            Some(Mode::Out) if self.is_2008() && !is_signal_parameter => return,
            Some(mode @ (Mode::Out | Mode::Linkage)) if !self.bounds_only => mode,
            _ => return,
        };
        let message = format!("`{}` has mode `{}` and cannot be read", object.name, mode.word());
        let mut error =
            Diagnostic::error(name.span, message).declared(object.span, "declared here");
        if mode == Mode::Out && !is_signal_parameter {
            error = error.note("VHDL-2008 allows this; see `--std`");
        }
        self.report(error.rule("6.5.2"));
    }

    /// Checks that a name denotes an object of a class, and that it may be updated.
    pub fn check_updatable(&mut self, name: ExprRef, class: Class) -> Outcome<()> {
        self.check_class(name, class)?;
        let Root::Object(object) = name.rooted_in() else { return Ok(()) };
        let why = match (&object.kind, object.interface_mode()) {
            (ObjectKind::Implicit(_), _) => "is an implicit signal".into(),
            (_, Some(mode @ (Mode::In | Mode::Linkage))) => format!("has mode `{}`", mode.word()),
            _ => return Ok(()),
        };
        let message = format!("`{}` {why} and cannot be updated", object.name);
        let error = Diagnostic::error(name.span, message).declared(object.span, "declared here");
        Err(self.report(error.rule("6.5.2")))
    }

    pub fn check_class(&mut self, name: ExprRef, class: Class) -> Outcome<()> {
        let found = name.object_class();
        if found == Some(class) {
            return Ok(());
        }
        let (text, noun) = (self.quote(name.span), found.map_or("a value", Class::noun));
        let message = format!("expected {}, but {text} is {noun}", class.noun());
        let declaration = name.declared_object().map_or(Span::NONE, |object| object.span);
        Err(self
            .report(Diagnostic::error(name.span, message).declared(declaration, "declared here")))
    }
}
