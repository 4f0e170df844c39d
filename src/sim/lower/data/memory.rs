//! Reading, writing and allocating values.

use super::shape::{Bounds, cell_of};
use super::value::{KnownSignal, Name, Place, Root, Value};
use crate::sim::ir::Val;
use crate::sim::lower::{Lowerer, Shape, ShapeKind};
use crate::sim::runtime::exec::natives;
use crate::support::scalar::read_scalar;
use crate::support::source::Span;
use crate::vhdl::sema::tree::TypeKind;

/// Anything larger goes on the stack of temporaries, to keep deep recursion cheap.
const LARGEST_IN_FRAME: i64 = 2048;
/// Larger constants are built when they are needed.
pub(crate) const LARGEST_FOLDED: i64 = 1 << 16;

/// The value that a scalar has when nothing else is said.
pub(in crate::sim::lower) fn default_scalar(shape: &Shape) -> Val {
    match shape.ty.kind {
        TypeKind::Access(_) | TypeKind::File(_) | TypeKind::Protected(_) => 0.into(),
        _ => shape.bounds().left,
    }
}

/// The byte that the default value consists of, if it is only one.
fn default_byte(shape: &Shape) -> Option<u8> {
    match &shape.kind {
        ShapeKind::Scalar(_) => {
            let bytes = default_scalar(shape).known()?.to_le_bytes();
            bytes[..shape.cell().size() as usize].iter().all(|&b| b == bytes[0]).then_some(bytes[0])
        }
        ShapeKind::Array { element, .. } => default_byte(element),
        ShapeKind::Record(fields) => {
            let first = default_byte(fields.first()?);
            first.filter(|_| fields[1..].iter().all(|field| default_byte(field) == first))
        }
    }
}

impl Lowerer {
    /// Room for a value until the end of the current statement or subprogram.
    pub(crate) fn scratch(&mut self, shape: &Shape, span: Span) -> Place {
        let size = self.size(shape);
        if let Val::Const(size @ ..=LARGEST_IN_FRAME) = size {
            return Place {
                address: self.b.frame(size as u32),
                shape: shape.clone(),
                root: Root::Frame,
            };
        }
        self.uses_temps = true;
        let [address] = self.native(natives::allocate_temp, span, &[size]);
        Place { address, shape: shape.clone(), root: Root::Temp }
    }

    /// Loads assume that a variable lies in its range, and the left bound of a null range does not.
    pub(crate) fn default_value(&mut self, shape: &Shape, span: Span) -> Val {
        match default_scalar(shape) {
            left @ Val::Reg(_) => self.within(left, shape.bounds(), shape.ty, span),
            known => known,
        }
    }

    /// Room for a declared object.
    pub(crate) fn allocate(&mut self, shape: &Shape, span: Span) -> Place {
        let Some(permanent) = self.permanent else {
            let place = self.scratch(shape, span);
            // A nested function must copy it to return it.
            return if self.keeps_record() {
                Place { root: Root::Variable, ..place }
            } else {
                place
            };
        };
        let size = self.size(shape);
        let [address] = self.native(natives::allocate, span, &[size, permanent]);
        Place { address, shape: shape.clone(), root: Root::Variable }
    }

    pub(crate) fn constant_place(&self, bytes: &[u8], shape: Shape) -> Place {
        Place { address: self.machine().constant(bytes).into(), shape, root: Root::Constant }
    }

    pub(crate) fn constant_bytes(&mut self, place: &Place) -> Option<Vec<u8>> {
        let address = place.address.known().filter(|_| place.root == Root::Constant)?;
        let size = self.size(&place.shape).known().filter(|_| self.b.is_reachable())?;
        Some(self.machine().view(address, size).to_vec())
    }

    /// What lies `offset` bytes into a place.
    pub(crate) fn part(&mut self, whole: &Place, offset: Val, shape: Shape) -> Place {
        let address = self.b.add(whole.address, offset);
        let root = match whole.root {
            Root::Constant if self.size(&shape).known().is_none() => Root::Variable,
            Root::Signal(Some(known)) => Root::Signal(Some(match (address, shape.size) {
                (Val::Const(address), Some(size))
                    if known.address <= address
                        && address + size <= known.address + i64::from(known.size) =>
                {
                    KnownSignal { address, size: size as u32, ..known }
                }
                _ => known,
            })),
            root => root,
        };
        Place { address, shape, root }
    }

    /// The element that is `position` from the left.
    pub(crate) fn element_at(&mut self, array: &Place, position: Val) -> Place {
        let element = array.shape.element();
        let each = self.size(element);
        let offset = self.b.mul(position, each);
        self.part(array, offset, element.clone())
    }

    pub(crate) fn field(&mut self, record: &Place, position: usize) -> Place {
        let offset = self.field_offset(&record.shape, position);
        self.part(record, offset, record.shape.fields()[position].clone())
    }

    pub(crate) fn load(&mut self, place: &Place) -> Val {
        if let Some(bytes) = self.constant_bytes(place) {
            return read_scalar(&bytes).into();
        }
        let (ty, value) = (place.shape.ty, self.b.load(place.shape.cell(), place.address));
        // A signal may be seen through a port or a parameter of a narrower subtype.
        let is_signal = matches!(place.root, Root::Signal(_));
        let range = if is_signal { Bounds::of_type(ty) } else { place.shape.bounds() };
        self.assume_within(value, range, ty)
    }

    pub(crate) fn read_place(&mut self, place: Place) -> Value {
        if place.shape.is_scalar() {
            Value::Scalar(self.load(&place))
        } else {
            Value::Memory(place)
        }
    }

    pub(crate) fn read(&mut self, name: Name) -> Value {
        match name {
            Name::Constant(value, _) => Value::Scalar(value),
            Name::Register(register, shape) => {
                let value = self.b.read(register);
                Value::Scalar(self.assume_within(value, shape.bounds(), shape.ty))
            }
            Name::Place(place) => self.read_place(place),
        }
    }

    /// A value of `shape`, as bytes.
    pub(crate) fn in_memory(&mut self, value: Value, shape: &Shape, span: Span) -> Place {
        match value {
            Value::Memory(place) => place,
            Value::Word(word, shape) => self.unpacked(&word, shape),
            Value::Scalar(_) if !shape.is_scalar() => self.nowhere(shape),
            Value::Scalar(Val::Const(value)) => self.constant_place(
                &value.to_le_bytes()[..shape.cell().size() as usize],
                shape.clone(),
            ),
            Value::Scalar(_) => self.copy_of(value, shape, span),
        }
    }

    /// Makes a word into bytes, and leaves any other value as it is.
    pub(crate) fn settled(&mut self, value: Value) -> Value {
        match value {
            Value::Word(word, shape) => Value::Memory(self.unpacked(&word, shape)),
            other => other,
        }
    }

    pub(crate) fn copy_of(&mut self, value: Value, shape: &Shape, span: Span) -> Place {
        let copy = self.scratch(value.shape().unwrap_or(shape), span);
        self.write_place(&copy, value);
        copy
    }

    /// The value must already conform.
    pub(crate) fn write_place(&mut self, place: &Place, value: Value) {
        match self.settled(value) {
            Value::Memory(from) => {
                let sizes = [&place.shape, &from.shape].map(|shape| self.size(shape));
                let size = if sizes[0].known().is_some() { sizes[0] } else { sizes[1] };
                self.b.copy_bytes(place.address, from.address, size);
            }
            scalar => self.b.store(cell_of(place.shape.ty), place.address, scalar.scalar()),
        }
    }

    pub(crate) fn write(&mut self, target: &Name, value: Value, span: Span) {
        let value = self.conform(value, target.shape(), span);
        match target {
            Name::Register(register, _) => self.b.assign(*register, value.scalar()),
            Name::Place(place) if place.root != Root::Constant => self.write_place(place, value),
            _ => self.fail_if(true.into(), span, "a constant cannot be assigned"),
        }
    }

    /// Fills `count` elements from `first` on with one value.
    pub(crate) fn write_copies(&mut self, first: &Place, count: Val, value: Value, span: Span) {
        if count == Val::Const(1) {
            return self.write_place(first, value);
        }
        let size = self.size_of_elements(count, &first.shape);
        let value = self.settled(value);
        let byte = match &value {
            Value::Scalar(byte) if first.shape.size == Some(1) => Some(*byte),
            _ => self.known_bytes(&value, &first.shape).and_then(|bytes| {
                let byte = *bytes.first()?;
                bytes.iter().all(|&other| other == byte).then(|| i64::from(byte).into())
            }),
        };
        if let Some(byte) = byte {
            return self.b.fill_bytes(first.address, byte, size);
        }
        let any = self.b.lt(0, count);
        self.when(any, |this| {
            this.write_place(first, value);
            let each = this.size(&first.shape);
            let [] = this.native(natives::repeat, span, &[first.address, each, size]);
        });
    }

    pub(crate) fn known_bytes(&mut self, value: &Value, shape: &Shape) -> Option<Vec<u8>> {
        match value {
            Value::Scalar(value) => {
                Some(value.known()?.to_le_bytes()[..shape.cell().size() as usize].to_vec())
            }
            Value::Memory(place) => self.constant_bytes(place),
            Value::Word(..) => None,
        }
    }

    /// Gives every scalar the left bound of its subtype (LRM 2008 6.4.2.3).
    pub(crate) fn write_default(&mut self, place: &Place, span: Span) {
        match (&place.shape.kind, default_byte(&place.shape)) {
            (ShapeKind::Scalar(_), _) => {
                let value = self.default_value(&place.shape, span);
                self.write_place(place, Value::Scalar(value));
            }
            (_, Some(byte)) => {
                let size = self.size(&place.shape);
                self.b.fill_bytes(place.address, i64::from(byte).into(), size);
            }
            (ShapeKind::Array { element, .. }, _) => {
                let (size, each) = (self.size(&place.shape), self.size(element));
                let any = self.b.lt(0, size);
                self.when(any, |this| {
                    let first = this.element_at(place, 0.into());
                    this.write_default(&first, span);
                    let [] = this.native(natives::repeat, span, &[place.address, each, size]);
                });
            }
            (ShapeKind::Record(fields), _) => {
                for position in 0..fields.len() {
                    let field = self.field(place, position);
                    self.write_default(&field, span);
                }
            }
        }
    }

    /// Checks each scalar of a value that came from outside the subtype's control.
    pub(crate) fn check_scalars(&mut self, place: &Place, span: Span) {
        match &place.shape.kind {
            ShapeKind::Scalar(range) => {
                let value = self.b.load(place.shape.cell(), place.address);
                self.within(value, *range, place.shape.ty, span);
            }
            ShapeKind::Array { .. } => {
                let length = self.length(place.shape.bounds());
                self.count_up(length, |this, position| {
                    let element = this.element_at(place, position);
                    this.check_scalars(&element, span);
                });
            }
            ShapeKind::Record(fields) => {
                for position in 0..fields.len() {
                    let field = self.field(place, position);
                    self.check_scalars(&field, span);
                }
            }
        }
    }
}
