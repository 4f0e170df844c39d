//! What elaboration asks to have computed now. It is lowered like any other code, and interpreted
//! if folding leaves anything to do.

use std::rc::Rc;

use super::scope::Binding;
use crate::sim::ir::{Cell, Val};
use crate::sim::lower::data::declare::keys_of;
use crate::sim::lower::data::shape::Bounds;
use crate::sim::lower::data::value::{MapVals, Name, Place, Root, SignalPart, Value};
use crate::sim::lower::{Context, Effort, Lowerer, Scope, Shape};
use crate::sim::runtime::exec::{Halted, Interface, readable};
use crate::support::scalar::read_scalar;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{
    Actual, Alternative, Class, Expr, ExprKind, Object, ObjectKind, Range, Subtype, Type, TypeKind,
    identity,
};

impl Val {
    /// The value of something that `Context::evaluate` gave, which holds no register.
    pub(crate) fn evaluated(self) -> i64 {
        self.known().expect("it was evaluated")
    }
}

impl Context {
    /// Every register in the result is replaced by its value.
    pub(in crate::sim::lower) fn evaluate<T: MapVals>(
        &'static self,
        scope: &Rc<Scope>,
        lower: impl FnOnce(&mut Lowerer) -> T,
    ) -> Result<T, Halted> {
        let mut lowerer =
            Lowerer { permanent: Some(true.into()), ..Lowerer::new(self, scope, Effort::Once) };
        let result = lower(&mut lowerer);
        if lowerer.b.is_trivial() {
            return Ok(result);
        }
        let registers = result.registers();
        lowerer.b.ret(&registers);
        let words = self
            .machine
            .evaluate(lowerer.finish(Interface::Evaluation { results: registers.len() }))?;
        Ok(result.replacing(&registers, &words.into_iter().map(Val::Const).collect::<Vec<_>>()))
    }

    pub fn scalar(&'static self, scope: &Rc<Scope>, expr: &'static Expr) -> Result<i64, Halted> {
        Ok(self.evaluate(scope, |this| this.scalar(expr))?.evaluated())
    }

    /// The left bound, the right bound and whether the range ascends.
    pub fn range(
        &'static self,
        scope: &Rc<Scope>,
        range: &Range,
    ) -> Result<(i64, i64, bool), Halted> {
        Ok(self.evaluate(scope, |this| this.range(range))?.known().expect("it was evaluated"))
    }

    /// The position of the alternative that the selector chooses.
    pub fn choose<T>(
        &'static self,
        scope: &Rc<Scope>,
        selector: &'static Expr,
        alternatives: &'static [Alternative<T>],
    ) -> Result<usize, Halted> {
        let chosen = self.evaluate(scope, |this| {
            let chosen = this.b.variable(false);
            this.case(selector, false, alternatives, |this, number, _| {
                this.b.assign(chosen, number as i64)
            });
            this.b.read(chosen)
        });
        Ok(chosen?.evaluated() as usize)
    }

    pub fn signal_part(
        &'static self,
        scope: &Rc<Scope>,
        name: &'static Expr,
    ) -> Result<SignalPart, Halted> {
        if let ExprKind::Object(object) = name.kind
            && let Some(part) = scope.signal(object)
        {
            return Ok(part);
        }
        let place = self.evaluate(scope, |this| this.place(name))?;
        self.as_signal(&place).ok_or_else(|| self.not_a_signal(name.span))
    }

    /// What a scalar signal or variable with a static name holds now.
    pub fn current_value(&'static self, scope: &Rc<Scope>, name: &'static Expr) -> Option<String> {
        let place = Lowerer::new(self, scope, Effort::Once).static_place(name)?;
        let bytes = self.machine.view(place.address.known()?, place.shape.size?);
        let is_shown =
            place.shape.is_scalar() && !matches!(place.shape.ty.kind, TypeKind::Access(_));
        is_shown.then(|| readable(place.shape.ty, read_scalar(&bytes.to_vec())))
    }

    pub(crate) fn not_a_signal(&self, span: Span) -> Halted {
        self.machine.refuse("this must be the static name of a signal");
        self.machine.blame(span)
    }

    pub(crate) fn as_signal(&self, place: &Place) -> Option<SignalPart> {
        let Root::Signal(Some(known)) = place.root else { return None };
        let offset = place.address.known()? - self.signal_address(known.id);
        Some(SignalPart { signal: known.id, offset: offset as u32, shape: place.shape.clone() })
    }

    pub fn declare_subtype(
        &'static self,
        scope: &Rc<Scope>,
        subtype: &'static Subtype,
    ) -> Result<(), Halted> {
        let shape = self.evaluate(scope, |this| this.elaborate_subtype(subtype))?;
        scope.bind(identity(subtype), Binding::Subtype(shape));
        Ok(())
    }

    /// Any object but a signal of its own.
    pub fn declare_object(
        &'static self,
        scope: &Rc<Scope>,
        object: &'static Object,
    ) -> Result<(), Halted> {
        if matches!(object.kind, ObjectKind::Alias(name) if matches!(name.kind, ExprKind::External(_)))
        {
            scope.bind(identity(object), Binding::Postponed);
            return Ok(());
        }
        let (ty, is_alias) = (object.subtype.base, matches!(object.kind, ObjectKind::Alias(_)));
        let name = self.evaluate(scope, |this| {
            let awaits_body =
                matches!(ty.kind, TypeKind::Protected(_)) && this.find(identity(ty)).is_none();
            if is_alias || !awaits_body {
                return this.declared(object);
            }
            let shape = this.base_shape(ty);
            this.new_variable(&shape, None, object.span)
        })?;
        if let (TypeKind::Protected(_), Name::Place(cell), false) = (&ty.kind, &name, is_alias) {
            self.awaiting_body.borrow_mut().push((object, scope.clone(), cell.address.evaluated()));
        }
        self.bind_for_good(scope, object, name);
        Ok(())
    }

    fn bind_for_good(&self, scope: &Scope, object: &'static Object, name: Name) {
        let binding = match name {
            Name::Place(place) if let Some(part) = self.as_signal(&place) => Binding::Signal(part),
            Name::Place(place) if object.class == Class::Constant => {
                Binding::from(Name::Place(Place { root: Root::Constant, ..place }))
            }
            name => Binding::from(name),
        };
        keys_of(object).for_each(|key| scope.bind(key, binding.clone()));
    }

    /// Also makes the objects of the type that a package declared before its body.
    pub fn declare_protected_body(
        &'static self,
        scope: &Rc<Scope>,
        ty: &'static Type,
    ) -> Result<(), Halted> {
        scope.bind(identity(ty), Binding::Protected(Rc::default()));
        let due: Vec<_> = self
            .awaiting_body
            .borrow_mut()
            .extract_if(.., |it| std::ptr::eq(it.0.subtype.base, ty))
            .collect();
        for (object, scope, address) in due {
            self.evaluate(&scope, |this| {
                let made = this.new_protected(ty, object.span);
                this.b.store(Cell::I64, address, made);
            })?;
        }
        Ok(())
    }

    /// Makes an implicit signal start true (LRM 2008 14.7.5.2).
    pub fn start_true(
        &'static self,
        scope: &Rc<Scope>,
        signal: &'static Object,
    ) -> Result<(), Halted> {
        self.evaluate(scope, |this| {
            let name = this.object(signal, signal.span);
            this.write(&name, Value::Scalar(true.into()), signal.span);
        })
    }

    /// The formal belongs to `inner` and the actual to `outer`.
    pub fn declare_generic(
        &'static self,
        [inner, outer]: [&Rc<Scope>; 2],
        generic: &'static Object,
        actual: &Actual,
        span: Span,
    ) -> Result<(), Halted> {
        let name = self.evaluate(outer, |this| {
            let shape = this.in_scope(inner, |this| this.indicated_subtype(generic.subtype));
            let value = this.constant_argument(generic, &shape, actual, inner, span);
            this.new_constant(&shape, value, span)
        })?;
        self.bind_for_good(inner, generic, name);
        Ok(())
    }

    /// The parameter of a for-generate.
    pub fn declare_iterator(
        scope: &Scope,
        parameter: &'static Object,
        value: i64,
        (left, right, ascending): (i64, i64, bool),
    ) {
        let shape = Shape::scalar(parameter.subtype.base, Bounds::new(left, right, ascending));
        scope.bind(identity(parameter), Binding::from(Name::Constant(value.into(), shape)));
    }
}
