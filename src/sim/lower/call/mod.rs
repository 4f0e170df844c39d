//! Calls of subprograms: inlined, folded, or made to a routine.
//!
//! A routine takes, in this order: the word that holds its frame, if it may wait; the link to the
//! enclosing record, if there is one; the address for a result of known bounds; and for each
//! parameter its value, or its address and the bounds that the formal leaves open. It gives back a
//! scalar result, or the address and open bounds of one on the stack of temporaries, or the scalar
//! variables that it may have changed.

pub(super) mod association;
pub(super) mod body;
mod fold;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use super::{Context, Effort, Lowerer, Scope, Shape};
use crate::sim::ir::{self, Val};
use crate::sim::lower::call::association::{Arguments, mode_of};

use crate::sim::lower::data::shape::is_real;
use crate::sim::lower::data::value::{Place, Root, Value};
use crate::sim::runtime::exec::{FaultKind, Routine, natives};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    Call, Class, Expr, Foreign, KnownType, Mode, Object, Subprogram, TypeKind, identity,
};

/// Sizes of bodies, in nodes.
const LARGEST_INLINED_FUNCTION: usize = 120;
const LARGEST_INLINED_PROCEDURE: usize = 40;
const DEEPEST_INLINING: usize = 8;
/// In instructions. Past this a function inlines no more.
const CROWDED: usize = 30_000;
/// A long test sequence runs once, and gains nothing from copies of the procedures that it calls.
const CROWDED_FOR_WAITS: usize = 2_000;
const MOST_VARIANTS: usize = 48;

pub(super) struct Callee {
    pub subprogram: &'static Subprogram,
    /// The scope of its declaration.
    pub scope: Rc<Scope>,
    pub formals: Vec<Shape>,
    pub result: Option<Shape>,
    link: Option<Val>,
    is_method: bool,
}

#[derive(Default)]
pub(super) struct Outcome {
    pub value: Option<Value>,
    /// The last values of the parameters that are copied back.
    pub outputs: Vec<Val>,
}

/// A routine for one subprogram, with some words of its arguments built in.
pub(crate) struct Variant {
    known: Vec<Option<i64>>,
    routine: &'static Routine,
    /// The bounds of its result, if lowering it showed them to be constant.
    result: Rc<OnceCell<Shape>>,
    folds: Cell<bool>,
}

pub(super) fn is_copied_back(formal: &Object) -> bool {
    use TypeKind::*;
    formal.class == Class::Variable
        && mode_of(formal) != Mode::In
        && !matches!(formal.subtype.base.kind, Array { .. } | Record(_) | Protected(_))
}

/// A value as the words that pass it.
pub(super) fn words_of(value: &Value, formal: &Shape, words: &mut Vec<Val>) {
    match value {
        Value::Memory(place) => {
            words.push(place.address);
            formal.open_bounds(&place.shape, words);
        }
        other => words.push(other.scalar()),
    }
}

impl Context {
    /// Whether a procedure holds a wait statement, or calls one that does.
    pub(super) fn waits(&self, procedure: &'static Subprogram) -> bool {
        if procedure.result.is_some() || procedure.builtin_package.is_some() {
            return false;
        }
        *self.waiting_procedures.borrow_mut().entry(identity(procedure)).or_insert_with(|| {
            let (mut seen, mut next) =
                (indexmap::IndexMap::from([(identity(procedure), procedure)]), 0);
            while let Some((_, &called)) = seen.get_index(next) {
                next += 1;
                let user = called.builtin_package.is_none() && called.predefined.is_none();
                let Some(body) = user.then(|| self.body_if_any(called)).flatten() else { continue };
                if body.waits {
                    return true;
                }
                seen.extend(body.calls.iter().map(|&callee| (identity(callee), callee)));
            }
            false
        })
    }
}

impl Lowerer {
    pub(super) fn function_call(&mut self, call: &'static Call, span: Span) -> Value {
        let special = self.logic_function(call, span).map(Value::Scalar);
        let special = special.or_else(|| self.predefined_function(call, span));
        special.or_else(|| self.call(call, span)).unwrap_or(Value::NONE)
    }

    pub(super) fn call(&mut self, call: &'static Call, span: Span) -> Option<Value> {
        let mut callee = self.callee(call.callee, call.receiver);
        let Arguments { values, copy_backs, pinned } = self.arguments(&callee, call, span);
        self.open_varying_formals(call.callee, &mut callee.formals);
        let Outcome { mut value, outputs } = self.invoke(&callee, values, span);
        self.copy_back(copy_backs, outputs);
        for access in pinned {
            value = value.map(|value| self.settled(value));
            self.unpin(access, span);
        }
        value
    }

    /// Calls a function on values. Parameters past them take their defaults.
    pub(super) fn call_with(
        &mut self,
        function: &'static Subprogram,
        values: Vec<Value>,
        span: Span,
    ) -> Value {
        let (mut callee, mut values) = (self.callee(function, None), values.into_iter());
        let argument = |(&formal, shape): (&&'static Object, &Shape)| match values.next() {
            Some(value) => self.conform(value, shape, span),
            None => self.constant_argument(
                formal,
                shape,
                &crate::vhdl::sema::tree::Actual::Open,
                &callee.scope,
                span,
            ),
        };
        let arguments = function.parameters.iter().zip(&callee.formals).map(argument).collect();
        self.open_varying_formals(function, &mut callee.formals);
        self.invoke(&callee, arguments, span).value.unwrap_or(Value::NONE)
    }

    pub(super) fn callee(
        &mut self,
        subprogram: &'static Subprogram,
        receiver: Option<&'static Expr>,
    ) -> Callee {
        let (scope, link) = match receiver {
            Some(object) => {
                let (link, methods) =
                    (self.scalar(object), self.protected(object.subtype.base, object.span));
                let is_early = self.b.eq(link, 0);
                self.fail_if(
                    is_early,
                    object.span,
                    "the protected object is used before it is elaborated",
                );
                (methods.map_or_else(|| self.scope.clone(), |methods| methods.scope), Some(link))
            }
            None if subprogram.predefined.is_some() => (self.scope.clone(), None),
            None => {
                let home = self.find(identity(subprogram)).map(|found| found.0);
                let scope = home.unwrap_or(&self.context.globals).clone();
                let link = self.lend_link(&scope);
                (scope, link)
            }
        };
        let (formals, result) = self.in_scope(&scope, |this| this.signature(subprogram, false));
        Callee { subprogram, scope, formals, result, link, is_method: receiver.is_some() }
    }

    /// The subtypes of the formals and of the result, as the caller or the routine sees them.
    pub(super) fn signature(
        &mut self,
        subprogram: &'static Subprogram,
        in_routine: bool,
    ) -> (Vec<Shape>, Option<Shape>) {
        let formal = |formal: &&'static Object| match in_routine && self.varies(formal) {
            true => self.base_shape(formal.subtype.base),
            false => self.indicated_subtype(formal.subtype),
        };
        let formals = subprogram.parameters.iter().map(formal).collect();
        (formals, subprogram.result.map(|result| self.subtype(result)))
    }

    /// Whether a composite formal's bounds depend on state, so that the routine must be given them.
    fn varies(&self, formal: &Object) -> bool {
        matches!(formal.subtype.base.kind, TypeKind::Array { .. } | TypeKind::Record(_))
            && self.context.effects.subtype_varies(formal.subtype)
    }

    fn open_varying_formals(&mut self, subprogram: &'static Subprogram, shapes: &mut [Shape]) {
        for (formal, shape) in subprogram.parameters.iter().zip(shapes) {
            if self.varies(formal) {
                *shape = self.base_shape(formal.subtype.base);
            }
        }
    }

    /// The arguments conform to the formals.
    fn invoke(&mut self, callee: &Callee, arguments: Vec<Value>, span: Span) -> Outcome {
        let subprogram = callee.subprogram;
        if let Some(operation) = subprogram.predefined {
            return self.predefined(subprogram, operation, arguments, span);
        }
        if self.effort != Effort::Plain
            && !self.b.cold
            && let Some(value) = self.word_operation(subprogram, &arguments, span)
        {
            return Outcome { value: Some(value), outputs: Vec::new() };
        }
        let arguments: Vec<Value> =
            arguments.into_iter().map(|value| self.settled(value)).collect();
        let mut words = Vec::new();
        arguments
            .iter()
            .zip(&callee.formals)
            .for_each(|(value, formal)| words_of(value, formal, &mut words));
        if let Some(foreign) = subprogram.foreign.get() {
            return self.call_foreign(callee, foreign, &words, span);
        }
        if let Some(value) = self.fold_call(callee, &arguments, &words) {
            return Outcome { value: Some(value), outputs: Vec::new() };
        }
        if let Some(body) = self.inlinable(callee) {
            let outcome = self.inline(callee, body, arguments, span);
            self.waits_with_temps |= self.uses_temps && self.context.waits(subprogram);
            return outcome;
        }
        self.call_routine(callee, &arguments, words, span)
    }

    fn inlinable(&mut self, callee: &Callee) -> Option<&'static crate::vhdl::sema::tree::Body> {
        let subprogram = callee.subprogram;
        let waits = self.context.waits(subprogram);
        let allowed = self.is_hot()
            && !callee.is_method
            && self.b.len() < CROWDED
            && self.inlined.len() < DEEPEST_INLINING
            && !self.inlined.contains(&identity(subprogram))
            && (!waits || self.last_wait_site.is_some() && self.b.len() < CROWDED_FOR_WAITS);
        let body = allowed.then(|| self.context.body_if_any(subprogram))??;
        let largest = if callee.result.is_some() || waits {
            LARGEST_INLINED_FUNCTION
        } else {
            LARGEST_INLINED_PROCEDURE
        };
        (body.size <= largest && !crate::sim::lower::call::body::needs_record(&body.items))
            .then_some(body)
    }

    fn call_foreign(
        &mut self,
        callee: &Callee,
        foreign: &Foreign,
        words: &[Val],
        span: Span,
    ) -> Outcome {
        let native = match foreign {
            Foreign::Native(name) => natives::foreign(name, self.machine()),
            Foreign::External => None,
        };
        let Some(native) = native else {
            let what = format!("the foreign subprogram `{}`", callee.subprogram.name);
            self.unsupported(span, crate::support::arena::keep_text(what));
            return self.outcome(callee, None, None, &vec![0.into(); result_words(callee) + 1]);
        };
        let results = self.b.call_native(
            native,
            self.site(span, FaultKind::Call),
            words,
            result_words(callee),
        );
        self.outcome(callee, None, None, &results)
    }

    /// Lets the reports of a built-in package name the user's line.
    pub(super) fn note_library_caller(&mut self, span: Span) {
        if !self.in_library {
            let register = self.machine().registers.library_caller();
            self.b.store(ir::Cell::I64, register, self.site(span, FaultKind::Call));
        }
    }

    /// The words to build into a variant: the bounds of vectors, and integers that may decide the
    /// length of the result. Strings come in too many lengths.
    fn words_to_fix(
        &self,
        callee: &Callee,
        arguments: &[Value],
        words: &[Val],
    ) -> Vec<Option<i64>> {
        let is_text = |shape: &Shape| shape.element().ty.known == Some(KnownType::Character);
        let sized_by_value =
            callee.result.as_ref().is_some_and(|result| !result.closed && !is_text(result));
        let mut wanted = Vec::new();
        for (formal, value) in callee.formals.iter().zip(arguments) {
            wanted.push(sized_by_value && value.shape().is_none() && !is_real(formal.ty));
            wanted.extend(std::iter::repeat_n(!is_text(formal), formal.open_words()));
        }
        words
            .iter()
            .zip(wanted)
            .map(|(word, wanted)| word.known().filter(|_| wanted && self.is_hot()))
            .collect()
    }

    fn variant(&mut self, callee: &Callee, mut known: Vec<Option<i64>>) -> Rc<Variant> {
        let (context, subprogram) = (self.context, callee.subprogram);
        let mut all = callee.scope.caches().variants.borrow_mut();
        let variants = all.entry(identity(subprogram)).or_default();
        if variants.len() >= MOST_VARIANTS && !variants.iter().any(|variant| variant.known == known)
        {
            known.fill(None);
        }
        if let Some(variant) = variants.iter().find(|variant| variant.known == known) {
            return variant.clone();
        }
        let result = Rc::new(OnceCell::new());
        let (fixed, learnt) = (known.clone(), result.clone());
        let routine = context.lazy_routine(&callee.scope, Effort::Full, move |this| {
            this.subprogram(subprogram, &fixed, &learnt)
        });
        variants.push(Rc::new(Variant { known, routine, result, folds: Cell::new(true) }));
        variants[variants.len() - 1].clone()
    }

    fn call_routine(
        &mut self,
        callee: &Callee,
        arguments: &[Value],
        words: Vec<Val>,
        span: Span,
    ) -> Outcome {
        let (subprogram, waits) = (callee.subprogram, self.context.waits(callee.subprogram));
        let variant = self.variant(callee, self.words_to_fix(callee, arguments, &words));
        debug_assert_eq!(variant.known.len(), words.len());
        let is_open = callee.result.as_ref().is_some_and(|result| !result.closed);
        if is_open
            && variant.known.iter().any(Option::is_some)
            && self.context.body_if_any(subprogram).is_some()
        {
            // Only a missing body could make this fail.
            variant.routine.prepare().ok();
        }
        let by_address =
            callee.result.as_ref().filter(|result| result.closed && !result.is_scalar());
        let destination = by_address.map(|result| self.scratch(result, span));
        let holder = waits.then(|| self.b.frame(8));
        let link = callee.scope.needs_link().then(|| callee.link.unwrap_or(0.into()));
        let passed = words
            .into_iter()
            .zip(&variant.known)
            .filter(|word| word.1.is_none())
            .map(|word| word.0);
        let hidden = [holder, link, destination.as_ref().map(|place| place.address)];
        let words: Vec<Val> = hidden.into_iter().flatten().chain(passed).collect();
        if subprogram.builtin_package.is_some() {
            self.note_library_caller(span);
        }
        let (routine, site) = (variant.routine.address(), self.site(span, FaultKind::Call));
        let results = match holder {
            None => self.b.call_routine(routine, site, &words, result_words(callee), None),
            Some(holder) => self.call_and_wait(holder, span, |b, yielded| {
                b.call_routine(routine, site, &words, result_words(callee), Some(yielded))
            }),
        };
        self.outcome(callee, destination, variant.result.get(), &results)
    }

    fn outcome(
        &mut self,
        callee: &Callee,
        destination: Option<Place>,
        known: Option<&Shape>,
        results: &[Val],
    ) -> Outcome {
        let mut results = results.iter().copied();
        let mut next = || results.next().expect("as many as `result_words` says");
        let value = match (&callee.result, destination) {
            (None, _) => None,
            (_, Some(place)) => Some(Value::Memory(place)),
            (Some(shape), _) if shape.is_scalar() => {
                Some(Value::Scalar(self.assume_within(next(), shape.bounds(), shape.ty)))
            }
            (Some(shape), _) => {
                self.uses_temps = true;
                let (address, shape) =
                    (next(), known.cloned().unwrap_or_else(|| shape.close(&mut next)));
                Some(Value::Memory(Place { address, shape, root: Root::Temp }))
            }
        };
        let formals = callee.subprogram.parameters.iter().zip(&callee.formals);
        let changed = formals.filter(|(formal, _)| is_copied_back(formal));
        let outputs =
            changed.map(|(_, shape)| self.assume_within(next(), shape.bounds(), shape.ty));
        Outcome { value, outputs: outputs.collect() }
    }
}

fn result_words(callee: &Callee) -> usize {
    match &callee.result {
        None => callee.subprogram.parameters.iter().filter(|formal| is_copied_back(formal)).count(),
        Some(result) if result.closed => result.is_scalar().into(),
        Some(result) => 1 + result.open_words(),
    }
}
