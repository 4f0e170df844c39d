//! Constant folding of calls: the function is run while its caller is lowered.

use super::{Callee, result_words};
use crate::sim::ir::Val;
use crate::sim::lower::data::memory::LARGEST_FOLDED;
use crate::sim::lower::data::shape::contains;
use crate::sim::lower::data::value::{Root, Value};
use crate::sim::lower::{Effort, Lowerer};
use crate::sim::runtime::exec::{FaultKind, Interface, Routine, natives};
use crate::vhdl::sema::tree::{Class, TypeKind};

impl Lowerer {
    /// Runs a function that depends only on constants now, unless it does anything but return soon.
    pub(super) fn fold_call(
        &mut self,
        callee: &Callee,
        arguments: &[Value],
        words: &[Val],
    ) -> Option<Value> {
        let (subprogram, result) = (callee.subprogram, callee.result.as_ref()?);
        let is_constant =
            |value: &Value| !matches!(value, Value::Memory(place) if place.root != Root::Constant);
        let foldable = self.is_hot()
            && self.b.is_reachable()
            && result.constant
            && !callee.scope.needs_link()
            && arguments.iter().all(is_constant)
            && subprogram.parameters.iter().all(|formal| formal.class == Class::Constant)
            && !contains(result.ty, |ty| matches!(ty.kind, TypeKind::Access(_)))
            && !self.context.effects.of_subprogram(subprogram).state;
        if !foldable || words.iter().any(|word| word.known().is_none()) {
            return None;
        }
        self.context.body_if_any(subprogram)?;
        let variant = self.variant(callee, vec![None; words.len()]);
        let by_address = result.closed && !result.is_scalar();
        if !variant.folds.get() || by_address && result.size? > LARGEST_FOLDED {
            return None;
        }
        let results =
            self.try_call(callee, variant.routine, words, result.size.filter(|_| by_address));
        variant.folds.set(results.is_some() || variant.routine.is_being_produced());
        let mut results = results?.into_iter().map(Val::Const);
        let first = results.next()?;
        if result.is_scalar() {
            return Some(Value::Scalar(first));
        }
        let shape = result.close(&mut || results.next().expect("a word for each open bound"));
        let size = shape.size.filter(|&size| size <= LARGEST_FOLDED)?;
        let bytes = self.machine().view(first.known()?, size).to_vec();
        Some(Value::Memory(self.constant_place(&bytes, shape)))
    }

    /// The words of the result. With a size, the result is put in a temporary, and this gives its address.
    fn try_call(
        &self,
        callee: &Callee,
        routine: &'static Routine,
        words: &[Val],
        size: Option<i64>,
    ) -> Option<Vec<i64>> {
        let (mut caller, span) =
            (Lowerer::new(self.context, &self.scope, Effort::Once), callee.subprogram.span);
        let address =
            size.map(|size| caller.native::<1>(natives::allocate_temp, span, &[size.into()])[0]);
        let words: Vec<Val> = address.into_iter().chain(words.iter().copied()).collect();
        let site = caller.site(span, FaultKind::Call);
        let mut results =
            caller.b.call_routine(routine.address(), site, &words, result_words(callee), None);
        results.extend(address);
        caller.b.ret(&results);
        self.machine()
            .try_to_evaluate(caller.finish(Interface::Evaluation { results: results.len() }))
    }
}
