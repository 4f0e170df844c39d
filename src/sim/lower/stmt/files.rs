//! File operations (LRM 2008 5.5.2). A value is stored as its bytes; an array of an unconstrained
//! type follows its length, four bytes, unless the file is TEXT.

use crate::sim::ir::{Cell, Val};
use crate::sim::lower::Lowerer;
use crate::sim::lower::call::Outcome;
use crate::sim::lower::data::value::{Place, Root, Value};
use crate::sim::runtime::exec::natives;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Predefined, Subprogram, TypeKind};

impl Lowerer {
    pub(crate) fn open_file(
        &mut self,
        file: Val,
        name: &Place,
        kind: Val,
        forgiving: bool,
        span: Span,
    ) -> Val {
        let length = self.size(&name.shape);
        let arguments = [file, name.address, length, kind, forgiving.into()];
        self.native::<1>(natives::open_file, span, &arguments)[0]
    }

    pub(crate) fn file_operation(
        &mut self,
        callee: &'static Subprogram,
        operation: Predefined,
        arguments: Vec<Value>,
        span: Span,
    ) -> Outcome {
        let mut outcome = Outcome { value: None, outputs: Vec::new() };
        match (operation, arguments.as_slice()) {
            (Predefined::FileOpen, [file, Value::Memory(name), kind]) => {
                self.open_file(file.scalar(), name, kind.scalar(), false, span);
            }
            (Predefined::FileOpen, [_, file, Value::Memory(name), kind]) => {
                outcome.outputs.push(self.open_file(
                    file.scalar(),
                    name,
                    kind.scalar(),
                    true,
                    span,
                ));
            }
            (Predefined::FileClose, [file]) => {
                let [] = self.native(natives::close_file, span, &[file.scalar()]);
            }
            (Predefined::Flush, [file]) => {
                let [] = self.native(natives::flush_file, span, &[file.scalar()]);
            }
            (Predefined::EndFile, [file]) => {
                let [at_end] = self.native(natives::at_end_of_file, span, &[file.scalar()]);
                outcome.value = Some(Value::Scalar(at_end));
            }
            (Predefined::Write, [file, value]) => {
                self.write_file(callee, file.scalar(), value, span)
            }
            (Predefined::Read, [file, value, rest @ ..]) => {
                let (value, length) = self.read_file(callee, file.scalar(), value, span);
                outcome.outputs.extend(value.into_iter().chain(rest.first().map(|_| length)));
            }
            _ => self.unsupported(span, "this file operation"),
        }
        outcome
    }

    fn stores_lengths(&mut self, callee: &'static Subprogram) -> bool {
        let ty = callee.parameters[0].subtype.base;
        let TypeKind::File(content) = ty.kind else { return false };
        !self.subtype(content).closed && !self.context.library.borrow().sources.is_builtin(ty.span)
    }

    fn write_file(&mut self, callee: &'static Subprogram, file: Val, value: &Value, span: Span) {
        let shape = self.subtype(callee.parameters[1].subtype);
        let place = self.in_memory(value.clone(), &shape, span);
        if self.stores_lengths(callee) {
            let (length, header) = (self.length(place.shape.bounds()), self.b.frame(4));
            self.b.store(Cell::I32, header, length);
            let [] = self.native(natives::write_file, span, &[file, header, 4.into()]);
        }
        let size = self.size(&place.shape);
        let [] = self.native(natives::write_file, span, &[file, place.address, size]);
    }

    /// Gives the value if it is a scalar, and the length that an array has in the file.
    fn read_file(
        &mut self,
        callee: &'static Subprogram,
        file: Val,
        target: &Value,
        span: Span,
    ) -> (Option<Val>, Val) {
        let place = match target {
            Value::Memory(place) => place.clone(),
            _ => {
                let shape = self.subtype(callee.parameters[1].subtype);
                Place { root: Root::Variable, ..self.scratch(&shape, span) }
            }
        };
        let room = self.size(&place.shape);
        let (mut length, mut size) = (self.length(place.shape.bounds()), room);
        if self.stores_lengths(callee) {
            let header = self.b.frame(4);
            let [] = self.native(natives::read_file, span, &[file, header, 4.into(), 4.into()]);
            let stored = self.b.load(Cell::I32, header);
            length = self.b.max(stored, 0);
            size = self.size_of_elements(length, place.shape.element());
        }
        let [] = self.native(natives::read_file, span, &[file, place.address, room, size]);
        self.check_scalars(&place, span);
        (place.shape.is_scalar().then(|| self.load(&place)), length)
    }
}
