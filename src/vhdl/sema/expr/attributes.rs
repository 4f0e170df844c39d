//! Attribute names: those of types and arrays, and the user's own (LRM 2008 8.6, 16.2).

use super::{Denoted, Place, Term};
use crate::vhdl::sema::analyzer::Reach;
use crate::vhdl::sema::prelude::*;
use crate::vhdl::sema::statics::{fold, fold_integer, staticness};
use ast::ExprKind as Is;

const PREDEFINED: &str = "base left right high low ascending length range reverse_range image value \
    pos val succ pred leftof rightof delayed stable quiet transaction event active last_event \
    last_active last_value driving driving_value simple_name instance_name path_name subtype element";

/// The parentheses after an attribute and the span of the whole, until the attribute takes them.
pub(super) type Parentheses<'s> = Option<(&'s [ast::Association], Span)>;

/// An attribute name, taken apart.
#[derive(Clone, Copy)]
pub(super) struct AttributeName<'s> {
    pub prefix: Syntax<'s>,
    pub signature: Option<&'s ast::Signature>,
    pub designator: Ident,
    pub span: Span,
}

fn scalar_function(name: &str) -> Option<ScalarAttribute> {
    Some(match name {
        "image" => ScalarAttribute::Image,
        "value" => ScalarAttribute::Value,
        "pos" => ScalarAttribute::Pos,
        "val" => ScalarAttribute::Val,
        "succ" => ScalarAttribute::Succ,
        "pred" => ScalarAttribute::Pred,
        "leftof" => ScalarAttribute::LeftOf,
        "rightof" => ScalarAttribute::RightOf,
        _ => return None,
    })
}

fn bound(name: &str) -> Option<Bound> {
    Some(match name {
        "left" => Bound::Left,
        "right" => Bound::Right,
        "low" => Bound::Low,
        "high" => Bound::High,
        "length" => Bound::Length,
        "ascending" => Bound::Ascending,
        _ => return None,
    })
}

impl Analyzer<'_> {
    pub(super) fn attribute<'s>(
        &mut self,
        syntax: Syntax<'s>,
        after: &mut Parentheses<'s>,
    ) -> Outcome<Denoted<'s>> {
        let Is::Attribute { prefix, signature, attribute: designator } = &syntax.kind else {
            return self.denote(syntax);
        };
        let signature = signature.as_deref();
        let mut it =
            AttributeName { prefix, signature, designator: *designator, span: syntax.span };
        let name = designator.name.as_str();
        let is_predefined = PREDEFINED.split(' ').any(|known| known == name)
            && (self.is_2008() || name != "element");
        let value = match name {
            _ if !is_predefined => self.user_attribute(it)?,
            "simple_name" | "path_name" | "instance_name" => self.name_attribute(it)?,
            _ if let Some(signature) = signature => {
                return self.refuse(signature.span, format!("`'{name}` takes no signature"), "8.6");
            }
            "base" => {
                let message = "`'base` can only be the prefix of another attribute";
                return self.refuse(it.span, message, "16.2.2");
            }
            "subtype" | "element" => return self.subtype_attribute(it).map(Denoted::Subtype),
            "range" | "reverse_range" => {
                let (range, index) = self.attribute_range(&mut it, after)?;
                return Ok(Denoted::Range(range, index));
            }
            _ if let Some(bound) = bound(name) => {
                let (range, index) = self.attribute_range(&mut it, after)?;
                let subtype = match bound {
                    Bound::Length => self.types.universal_integer,
                    Bound::Ascending => self.types.boolean,
                    _ => index.whole(),
                };
                let value = Expr {
                    kind: ExprKind::Bound { range: keep(range), bound },
                    subtype,
                    span: it.span,
                };
                let kind = match fold(&value).filter(|_| staticness(&value) == Staticness::Local) {
                    Some(Folded::Integer(known)) => ExprKind::Integer(known),
                    Some(Folded::Real(known)) => ExprKind::Real(known),
                    _ => value.kind,
                };
                self.node(kind, subtype, it.span)
            }
            _ if let Some(function) = scalar_function(name) => {
                self.scalar_attribute(it, function, after)?
            }
            _ => self.signal_attribute(it, after)?,
        };
        Ok(Denoted::Term(Term::Value(value)))
    }

    /// Takes the attribute's one parameter, if it has been given.
    pub(super) fn parameter<'s>(
        &mut self,
        it: &mut AttributeName<'s>,
        after: &mut Parentheses<'s>,
    ) -> Outcome<Option<Syntax<'s>>> {
        let Some((arguments, span)) = after.take() else { return Ok(None) };
        it.span = span;
        match arguments {
            [ast::Association { formal: None, actual, .. }] => Ok(Some(actual)),
            _ => self.refuse(span, "an attribute takes one parameter, with no name", "8.6"),
        }
    }

    /// A prefix that is a subtype, or a value of which only the bounds are used.
    fn shape_prefix(&mut self, prefix: Syntax) -> Outcome<ArrayPrefix> {
        if let Is::Attribute { prefix, attribute, signature: None } = &prefix.kind
            && attribute.name.as_str() == "base"
        {
            return match self.shape_prefix(prefix)? {
                ArrayPrefix::Subtype(subtype) => Ok(ArrayPrefix::Subtype(subtype.whole())),
                _ => self.refuse(prefix.span, "the prefix of `'base` must be a type", "16.2.2"),
            };
        }
        let is_plain = matches!(prefix.kind, Is::Name(_) | Is::Selected { .. });
        let outer = std::mem::replace(&mut self.bounds_only, is_plain);
        let denoted = self.reaching(Reach::Doubtful, |this| this.denote(prefix));
        self.bounds_only = outer;
        match denoted? {
            Denoted::Subtype(subtype) => Ok(ArrayPrefix::Subtype(subtype)),
            Denoted::Range(range, of) if self.is_2008() => {
                Ok(ArrayPrefix::Subtype(of.whole().narrowed(Constraint::Range(range), prefix.span)))
            }
            denoted => {
                let term = self.term_of(denoted, prefix)?;
                self.settle_alone(&term, |_| true).map(ArrayPrefix::Value)
            }
        }
    }

    fn subtype_attribute(&mut self, it: AttributeName) -> Outcome<SubtypeRef> {
        let is_element = it.designator.name.as_str() == "element";
        let prefix = self.shape_prefix(it.prefix)?;
        let subtype = match prefix {
            ArrayPrefix::Value(value) if is_element => self.through_access(value)?.subtype,
            ArrayPrefix::Subtype(subtype) if is_element => subtype,
            ArrayPrefix::Value(object) if object.object_class().is_some() => {
                return Ok(subtype_of(object, it.span));
            }
            _ => return self.refuse(it.span, "the prefix of `'subtype` must be an object", "16.2"),
        };
        let Some(element) = subtype.element_subtype() else {
            return self.refuse(it.span, "the prefix of `'element` must be an array", "16.2.3");
        };
        let ArrayPrefix::Value(array) = prefix else { return Ok(element) };
        if element.is_fully_constrained() {
            return Ok(element);
        }
        let array = self.through_access(array)?;
        let leftmost = |(dimension, index): (usize, &SubtypeRef)| {
            let range =
                Range::Index { array: ArrayPrefix::Value(array), dimension, reverse: false };
            self.node(ExprKind::Bound { range: keep(range), bound: Bound::Left }, index, it.span)
        };
        let indices = subtype.index_subtypes().iter().enumerate().map(leftmost).collect();
        let first = self.node(ExprKind::Index { prefix: array, indices }, element, it.span);
        Ok(subtype_of(first, it.span))
    }

    /// The range that `'left`, `'range` and their like speak of, and the type of its bounds.
    fn attribute_range<'s>(
        &mut self,
        it: &mut AttributeName<'s>,
        after: &mut Parentheses<'s>,
    ) -> Outcome<(Range, SubtypeRef)> {
        let name = it.designator.name.as_str();
        let array = match self.shape_prefix(it.prefix)? {
            ArrayPrefix::Subtype(scalar) if scalar.is_scalar_type() => {
                if matches!(name, "length" | "range" | "reverse_range") {
                    let message = format!("the prefix of `'{name}` must be an array");
                    let error = Diagnostic::error(it.prefix.span, message).rule("16.2.3");
                    if name == "reverse_range" || !scalar.is_discrete_type() {
                        return Err(self.report(error));
                    }
                    self.tolerate(error);
                }
                return Ok((Range::Subtype(scalar), scalar));
            }
            ArrayPrefix::Value(value) => ArrayPrefix::Value(self.through_access(value)?),
            subtype => subtype,
        };
        let (ArrayPrefix::Subtype(subtype) | ArrayPrefix::Value(&Expr { subtype, .. })) = array;
        let indices = subtype.index_subtypes();
        if indices.is_empty() {
            let message = format!("the prefix of `'{name}` must be an array or a scalar type");
            return self.refuse(it.prefix.span, message, "16.2");
        } else if matches!(array, ArrayPrefix::Subtype(_)) && !subtype.has_index_constraint() {
            let message = format!("`{subtype}` is unconstrained, so it has no `'{name}`");
            if !matches!((name, indices), ("left" | "right" | "low" | "high", [_])) {
                return self.refuse(it.prefix.span, message, "16.2.3");
            }
            let error = Diagnostic::error(it.prefix.span, message).rule("16.2.3");
            self.tolerate(error.caption("its index subtype is used instead"));
            return Ok((Range::Subtype(indices[0]), indices[0]));
        }
        let dimension = match self.parameter(it, after)? {
            Some(syntax) => self.dimension(syntax, indices.len())?,
            None => 0,
        };
        let reverse = name == "reverse_range";
        Ok((Range::Index { array, dimension, reverse }, indices[dimension]))
    }

    fn dimension(&mut self, syntax: Syntax, count: usize) -> Outcome<usize> {
        let value = self.alone(syntax, Subtype::is_integer_type)?;
        let is_static = value.subtype.is_integer_type() && staticness(value) == Staticness::Local;
        match fold_integer(value).filter(|_| is_static) {
            Some(number) if (1..=count as i64).contains(&number) => Ok(number as usize - 1),
            Some(number) => {
                self.refuse(syntax.span, format!("the array has no dimension {number}"), "16.2.3")
            }
            None => {
                self.refuse(syntax.span, "a dimension must be a locally static integer", "16.2.3")
            }
        }
    }

    fn scalar_attribute<'s>(
        &mut self,
        mut it: AttributeName<'s>,
        attribute: ScalarAttribute,
        after: &mut Parentheses<'s>,
    ) -> Outcome<ExprRef> {
        use ScalarAttribute::*;
        let name = it.designator.name;
        let is_text = matches!(attribute, Image | Value);
        let of = match self.shape_prefix(it.prefix)? {
            ArrayPrefix::Subtype(of) if of.is_scalar_type() && (is_text || !of.is_real_type()) => {
                of
            }
            _ => {
                let kind = if is_text { "scalar" } else { "discrete or physical" };
                let message = format!("the prefix of `'{name}` must be a {kind} type");
                return self.refuse(it.prefix.span, message, "16.2.2");
            }
        };
        let Some(syntax) = self.parameter(&mut it, after)? else {
            return self.refuse(it.span, format!("`'{name}` needs a parameter"), "16.2.2");
        };
        let argument = match attribute {
            Val => self.alone(syntax, Subtype::is_integer_type)?,
            Value => self.expression(syntax, self.types.string)?,
            _ => self.value_for(syntax, of.whole(), Place::Free)?,
        };
        let message = "the parameter of `'val` must be an integer";
        self.require(
            attribute != Val || argument.subtype.is_integer_type(),
            syntax.span,
            message,
            "16.2.2",
        )?;
        let subtype = match attribute {
            Image => self.types.string,
            Pos => self.types.universal_integer,
            _ => of.whole(),
        };
        let value =
            self.node(ExprKind::ScalarAttribute { of, attribute, argument }, subtype, it.span);
        self.check_evaluation(value);
        Ok(value)
    }

    /// The named entity that is the prefix of a user's attribute or of a name attribute.
    pub(super) fn attributed(&mut self, it: AttributeName) -> Outcome<NamedRef> {
        let candidates = match self.declarations(it.prefix)? {
            Some((Found::One(named), _)) => vec![named],
            Some((Found::Overloads(all), _)) => all.to_vec(),
            _ => {
                let message =
                    format!("the prefix of `'{}` must be a named entity", it.designator.name);
                return self.refuse(it.prefix.span, message, "8.6");
            }
        };
        let enclosing =
            candidates.iter().find(|named| self.scope.enclosing(named.inside()).is_some());
        match (it.signature, &candidates[..]) {
            (Some(signature), _) => self.with_signature(&candidates, signature),
            (None, [only]) => Ok(only),
            _ if let Some(enclosing) = enclosing => Ok(enclosing),
            _ => {
                self.refuse(it.prefix.span, "this name is overloaded and needs a signature", "8.6")
            }
        }
    }

    fn user_attribute(&mut self, it: AttributeName) -> Outcome<ExprRef> {
        let Ident { name, span } = it.designator;
        let is_declared = !matches!(self.scope.lookup(name), Found::Nothing);
        let named = match self.declarations(it.prefix)? {
            None if !is_declared => None,
            _ => Some(self.attributed(it)?.original()),
        };
        let attributes = named.map(|named| self.attributes_of(named)).unwrap_or_default();
        let found = attributes.iter().copied().find(|(attribute, _)| attribute.name == name);
        match named.zip(found) {
            // The unit that holds the specification may not have been elaborated.
            Some((named, (_, object)))
                if named.home.kind == ScopeKind::Context
                    && let Some(literal) = literal_for(object) =>
            {
                Ok(self.node(literal, object.subtype.whole(), it.span))
            }
            Some((named, (_, object))) => {
                self.note_reference(object, named.home, it.span);
                Ok(self.name_of(object, it.span))
            }
            None if is_declared => {
                let message = format!("{} has no attribute `{name}`", self.quote(it.prefix.span));
                self.refuse(span, message, "7.2")
            }
            None => {
                let error = Diagnostic::error(span, format!("there is no attribute `{name}`"));
                Err(self.report(error.suggest(name, PREDEFINED.split(' '))))
            }
        }
    }
}

/// `object'subtype`
fn subtype_of(object: ExprRef, span: Span) -> SubtypeRef {
    let is_settled = crate::vhdl::sema::statics::subtype_staticness(object.subtype)
        == Staticness::Local
        && object.subtype.is_fully_constrained();
    if is_settled || !object.subtype.is_composite_type() {
        object.subtype
    } else {
        object.subtype.narrowed(Constraint::Of(object), span)
    }
}

/// The value of a locally static scalar or string, in a form that names nothing.
fn literal_for(constant: ObjectRef) -> Option<ExprKind> {
    let position = |element: &Folded| match *element {
        Folded::Integer(position) => u32::try_from(position).ok(),
        _ => None,
    };
    Some(match fold(constant.value?)? {
        Folded::Integer(value) => ExprKind::Integer(value),
        Folded::Real(value) => ExprKind::Real(value),
        Folded::Composite(elements)
            if constant.subtype.is_string_type() && constant.subtype.parent.is_none() =>
        {
            ExprKind::String(elements.iter().map(position).collect::<Option<_>>()?)
        }
        Folded::Composite(_) => return None,
    })
}
