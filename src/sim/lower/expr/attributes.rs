//! The predefined attributes that are values and functions (LRM 2008 16.2).

use crate::sim::ir::{Cell, Val};
use crate::sim::lower::Lowerer;
use crate::sim::lower::data::shape::Bounds;
use crate::sim::lower::data::value::{Place, Value};
use crate::sim::runtime::exec::natives;
use crate::sim::runtime::kernel::{Plane, natives as kernel};
use crate::support::source::Span;
use crate::support::time::Time;
use crate::vhdl::sema::tree::{
    Bound, Expr, Range, RegionId, ScalarAttribute, SignalAttribute, Subtype, identity,
};

impl Lowerer {
    pub(crate) fn bound(&mut self, range: &Range, bound: Bound) -> Val {
        let bounds = self.range(range);
        match bound {
            Bound::Left => bounds.left,
            Bound::Right => bounds.right,
            Bound::Low => self.low_and_high(bounds).0,
            Bound::High => self.low_and_high(bounds).1,
            Bound::Length => self.length(bounds),
            Bound::Ascending => self.b.assume(bounds.ascending, 0, 1),
        }
    }

    pub(crate) fn scalar_attribute(
        &mut self,
        of: &'static Subtype,
        attribute: ScalarAttribute,
        argument: &'static Expr,
        whole: &'static Expr,
    ) -> Value {
        let (ty, span, range) = (of.base, whole.span, self.subtype(of).bounds());
        let described = Val::Const(identity(ty) as i64);
        if attribute == ScalarAttribute::Value {
            let text = self.place(argument);
            let length = self.size(&text.shape);
            let [value] = self.native(natives::value, span, &[described, text.address, length]);
            return Value::Scalar(self.within(value, range, ty, span));
        }
        let value = self.scalar(argument);
        let step = match attribute {
            ScalarAttribute::Image => {
                let image = self.native(natives::image, span, &[described, value]);
                return self.string_result(whole.subtype.base, image);
            }
            ScalarAttribute::Pos | ScalarAttribute::Value => return Value::Scalar(value),
            ScalarAttribute::Val => return Value::Scalar(self.within(value, range, ty, span)),
            ScalarAttribute::Succ => 1.into(),
            ScalarAttribute::Pred => (-1).into(),
            ScalarAttribute::LeftOf => self.b.select(range.ascending, -1, 1),
            ScalarAttribute::RightOf => self.b.select(range.ascending, 1, -1),
        };
        Value::Scalar(self.checked_integer(crate::sim::ir::BinaryOp::Add, value, step, ty, span))
    }

    /// The address of a signal's bytes in another plane.
    pub(crate) fn in_plane(&mut self, signal: &Place, plane: Plane) -> Val {
        self.b.add(signal.address, self.context.distance_to(plane))
    }

    pub(crate) fn has_event(&mut self, signal: &Place, span: Span) -> Val {
        let size = self.size(&signal.shape);
        let event = match size {
            _ if self.context.kernel().is_none() => false.into(),
            Val::Const(1) => {
                let flag = self.in_plane(signal, Plane::Event);
                self.b.load(Cell::U8, flag)
            }
            _ => self.kernel_native::<1>(kernel::event, span, &[signal.address, size])[0],
        };
        self.b.assume(event, 0, 1)
    }

    pub(crate) fn last_value(&mut self, signal: &Place, span: Span) -> Value {
        if self.context.kernel().is_none() || signal.shape.size == Some(1) {
            let address = self.in_plane(signal, Plane::Last);
            return self.read_place(Place { address, ..signal.clone() });
        }
        self.fetch(kernel::last_value, signal, span)
    }

    fn fetch(
        &mut self,
        native: fn(*const crate::sim::runtime::kernel::Shared) -> crate::sim::ir::Native,
        signal: &Place,
        span: Span,
    ) -> Value {
        let (result, size) = (self.scratch(&signal.shape, span), self.size(&signal.shape));
        let [] = self.kernel_native(native, span, &[signal.address, size, result.address]);
        match result.shape.is_scalar() {
            true => Value::Scalar(self.b.load(result.shape.cell(), result.address)),
            false => Value::Memory(result),
        }
    }

    pub(crate) fn signal_attribute(
        &mut self,
        signal: &'static Expr,
        attribute: SignalAttribute,
        span: Span,
    ) -> Value {
        let signal = self.place(signal);
        let (native, before_the_run): (fn(_) -> _, i64) = match attribute {
            SignalAttribute::Event => return Value::Scalar(self.has_event(&signal, span)),
            SignalAttribute::LastValue => return self.last_value(&signal, span),
            SignalAttribute::DrivingValue => {
                return self.fetch(kernel::driving_value, &signal, span);
            }
            SignalAttribute::Active => (kernel::active, 0),
            SignalAttribute::Driving => (kernel::driving, 1),
            SignalAttribute::LastEvent => (kernel::last_event, Time::MAX),
            SignalAttribute::LastActive => (kernel::last_active, Time::MAX),
        };
        if self.context.kernel().is_none() {
            self.provisional = true;
            return Value::Scalar(before_the_run.into());
        }
        let size = self.size(&signal.shape);
        Value::Scalar(self.kernel_native::<1>(native, span, &[signal.address, size])[0])
    }

    pub(crate) fn path_name(
        &mut self,
        id: Option<RegionId>,
        suffix: &str,
        instances: bool,
        whole: &'static Expr,
    ) -> Value {
        let here = self.scope.region.get().filter(|_| id.is_some());
        let region = here.and_then(|here| here.outward().find(|region| region.id() == id));
        let path =
            region.map(|region| region.attribute_path(instances)).unwrap_or_default() + suffix;
        let text: Vec<u8> = path.chars().map(|c| u8::try_from(c).unwrap_or(b'?')).collect();
        let bounds = Bounds::new(1, text.len() as i64, true);
        let shape = self.base_shape(whole.subtype.base).with_bounds(bounds);
        Value::Memory(self.constant_place(&text, shape))
    }
}
