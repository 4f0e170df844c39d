//! What elaboration made of declarations, for those who read a design and do not run it.

use std::rc::Rc;

use super::scope::Binding;
use crate::sim::lower::data::shape::Bounds;
use crate::sim::lower::data::value::{Name, Value};
use crate::sim::lower::{Context, Scope, Shape, SignalPart};
use crate::sim::runtime::View;
use crate::sim::runtime::exec::Halted;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Object, Subprogram, Subtype, identity};

pub(crate) enum Elaborated {
    Signal(SignalPart),
    Scalar(Shape, i64),
    /// A constant, or the present value of a variable.
    Bytes(Shape, View),
}

pub(crate) enum Constant {
    Scalar(i64),
    /// The left bound, the right bound and whether they ascend; then the elements.
    Vector((i64, i64, bool), Vec<i64>),
}

impl Context {
    fn binding(&self, scope: &Rc<Scope>, key: usize) -> Option<Binding> {
        let scopes = std::iter::successors(Some(scope), |scope| scope.outer());
        scopes.chain([&self.globals]).find_map(|scope| scope.own(key))
    }

    fn contents(&self, name: Name) -> Option<Elaborated> {
        match name {
            Name::Constant(value, shape) => Some(Elaborated::Scalar(shape, value.known()?)),
            Name::Place(place) => {
                let bytes = self.machine.view(place.address.known()?, place.shape.size?);
                Some(Elaborated::Bytes(place.shape, bytes))
            }
            Name::Register(..) => None,
        }
    }

    pub fn elaborated(&self, scope: &Rc<Scope>, object: &'static Object) -> Option<Elaborated> {
        match self.binding(scope, identity(object))? {
            Binding::Signal(part) => Some(Elaborated::Signal(part)),
            Binding::Name(name) => self.contents(Name::clone(&name)),
            _ => None,
        }
    }

    pub fn elaborated_subtype(
        &self,
        scope: &Rc<Scope>,
        subtype: &'static Subtype,
    ) -> Option<Shape> {
        let Binding::Subtype(shape) = self.binding(scope, identity(subtype))? else { return None };
        Some(shape)
    }

    pub fn call_on_constants(
        &'static self,
        scope: &Rc<Scope>,
        function: &'static Subprogram,
        arguments: Vec<Constant>,
        span: Span,
    ) -> Result<Option<Elaborated>, Halted> {
        let Some(result) = function.result else { return Ok(None) };
        let name = self.evaluate(scope, |this| {
            let value = |(argument, formal): (Constant, &&'static Object)| match argument {
                Constant::Scalar(word) => Value::Scalar(match formal.subtype.base.kind {
                    crate::vhdl::sema::tree::TypeKind::Real => {
                        crate::sim::ir::Val::real(f64::from_bits(word as u64))
                    }
                    _ => word.into(),
                }),
                Constant::Vector((left, right, ascending), words) => {
                    let open = this.base_shape(formal.subtype.base);
                    let size = open.element().cell().size() as usize;
                    let bytes =
                        words.iter().flat_map(|word| word.to_le_bytes().into_iter().take(size));
                    let shape = open.with_bounds(Bounds::new(left, right, ascending));
                    Value::Memory(this.constant_place(&bytes.collect::<Vec<u8>>(), shape))
                }
            };
            let values = arguments.into_iter().zip(&function.parameters).map(value).collect();
            let (value, shape) =
                (this.call_with(function, values, span), this.base_shape(result.base));
            this.new_constant(&shape, value, span)
        })?;
        Ok(self.contents(name))
    }
}
