//! The bodies of subprograms, as routines or in place of a call (LRM 2008 4.3 and 10.13).

use std::cell::OnceCell;

use crate::sim::ir::{FrameHome, Label, Reg, Val};
use crate::sim::lower::call::{Callee, Outcome, is_copied_back, words_of};
use crate::sim::lower::data::shape::is_real;
use crate::sim::lower::data::value::{Name, Place, Root, Value};
use crate::sim::lower::design::scope::{Binding, record_size};
use crate::sim::lower::stmt::LoopLabels;
use crate::sim::lower::{Lowerer, Shape, vouch_for};
use crate::sim::runtime::exec::{FaultKind, Halted, Interface, Program, natives};
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Body, Class, Expr, Item, Stmt, Subprogram, identity};

/// What belongs to one call, whether it has a function to itself or is inlined.
#[derive(Default)]
pub(crate) struct Activation {
    pub loops: Vec<LoopLabels>,
    /// The files that it declares.
    pub files: Vec<Val>,
    exit: Option<Exit>,
}

/// Where the return statements meet.
struct Exit {
    label: Label,
    result: Option<Shape>,
    destination: Option<Val>,
    inlined: bool,
    /// The last statement of the body.
    last: Option<&'static Stmt>,
    /// One for each word of the result.
    variables: Vec<Reg>,
    returned: Vec<Value>,
    /// The results lie below this in the frame.
    frame_top: u32,
}

pub(crate) fn needs_record(items: &[Item]) -> bool {
    items.iter().any(|item| matches!(item, Item::Subprogram(_) | Item::Protected(_)))
}

impl Lowerer {
    /// Lowers a routine. `fixed` has the words of the arguments that are not passed.
    pub(crate) fn subprogram(
        &mut self,
        subprogram: &'static Subprogram,
        fixed: &[Option<i64>],
        result_shape: &OnceCell<Shape>,
    ) -> Result<Program, Halted> {
        let body = self.context.body(subprogram)?;
        self.in_library = subprogram.builtin_package.is_some();
        self.may_wait = self.context.waits(subprogram);
        self.inlined.push(identity(subprogram));
        let mut position = usize::from(self.may_wait);
        let mut argument = |this: &mut Self, real| {
            position += 1;
            this.b.argument(position - 1, real)
        };
        let mark = self.b.hole();
        if self.scope.needs_link() {
            let link = argument(self, false);
            self.follow_links(link);
        }
        let (formals, result) = self.signature(subprogram, true);
        let by_address = result.as_ref().is_some_and(|result| result.closed && !result.is_scalar());
        let destination = by_address.then(|| argument(self, false));
        let mut fixed = fixed.iter();
        let mut word = |this: &mut Self, real| match fixed.next() {
            Some(&Some(known)) => Val::Const(known),
            _ => argument(this, real),
        };
        let mut arguments = Vec::new();
        for (formal, shape) in subprogram.parameters.iter().zip(&formals) {
            let is_signal = formal.class == Class::Signal;
            arguments.push(if shape.is_scalar() && !is_signal {
                let value = word(self, is_real(shape.ty));
                Value::Scalar(self.assume_within(value, shape.bounds(), shape.ty))
            } else {
                let (address, shape) = (word(self, false), shape.close(&mut || word(self, false)));
                let root = if is_signal { Root::Signal(None) } else { Root::Variable };
                Value::Memory(Place { address, shape, root })
            });
        }
        let exit = self.exit(body, result.clone(), destination, false);
        let Outcome { value, outputs: mut words } =
            self.run_body(subprogram, body, &formals, arguments, exit);
        match (&value, &result) {
            (Some(value @ Value::Memory(place)), Some(result)) => {
                words_of(value, result, &mut words);
                if place.shape.constant && !self.provisional {
                    result_shape.get_or_init(|| place.shape.clone());
                }
            }
            _ => {
                words.extend(value.filter(|_| !by_address).map(|value| value.scalar()));
                if self.uses_temps {
                    self.release_temps(mark);
                }
            }
        }
        self.b.ret(&words);
        let mut function = self.function();
        if self.may_wait {
            let (allocate, site) =
                (natives::allocate_temp(self.machine()), self.site(body.end, FaultKind::Call));
            function.make_resumable(FrameHome::PerCall { allocate, site });
        }
        self.context.show(|| format!("subprogram {}", subprogram.name), &function);
        Ok(vouch_for(function, Interface::Subprogram))
    }

    pub(crate) fn inline(
        &mut self,
        callee: &Callee,
        body: &'static Body,
        arguments: Vec<Value>,
        span: Span,
    ) -> Outcome {
        let (subprogram, outer_call) = (callee.subprogram, self.library_call);
        let entering = subprogram.builtin_package.is_some() && !self.in_library;
        let outer_caller = self.caller;
        if subprogram.builtin_package.is_none() {
            self.caller = self.site(span, FaultKind::Call);
        }
        self.library_call = entering.then(|| outer_call.unwrap_or(span));
        self.inlined.push(identity(subprogram));
        let exit = self.exit(body, callee.result.clone(), None, true);
        let outcome = self.in_scope(&callee.scope, |this| {
            this.run_body(subprogram, body, &callee.formals, arguments, exit)
        });
        self.inlined.pop();
        (self.library_call, self.caller) = (outer_call, outer_caller);
        outcome
    }

    fn exit(
        &mut self,
        body: &'static Body,
        result: Option<Shape>,
        destination: Option<Val>,
        inlined: bool,
    ) -> Exit {
        let words =
            result.as_ref().filter(|_| destination.is_none()).map_or(0, |it| 1 + it.open_words());
        let real = result.as_ref().is_some_and(|result| is_real(result.ty));
        let variables = (0..words).map(|_| self.b.variable(real)).collect();
        let (label, last) = (self.b.label(), body.statements.last());
        Exit {
            label,
            result,
            destination,
            inlined,
            last,
            variables,
            returned: Vec::new(),
            frame_top: 0,
        }
    }

    /// Runs in a new scope inside the current one.
    fn run_body(
        &mut self,
        subprogram: &'static Subprogram,
        body: &'static Body,
        formals: &[Shape],
        arguments: Vec<Value>,
        exit: Exit,
    ) -> Outcome {
        let parent = self.scope.clone();
        self.scope = match needs_record(&body.items) {
            true => {
                let size = record_size(&subprogram.parameters, &body.items);
                let record = self.b.frame(size as u32);
                self.recorded_scope(&parent, record, size)
            }
            false => parent.child(),
        };
        let (label, activation) =
            (exit.label, Activation { exit: Some(exit), ..Activation::default() });
        let outer = std::mem::replace(&mut self.activation, activation);
        let mut changed = Vec::new();
        for ((&formal, shape), value) in subprogram.parameters.iter().zip(formals).zip(arguments) {
            let name = match value {
                Value::Memory(place @ Place { root: Root::Constant | Root::Signal(_), .. }) => {
                    Name::Place(place)
                }
                // It is the caller's, who has pinned it if need be.
                Value::Memory(place) => Name::Place(Place { root: Root::Variable, ..place }),
                value if is_copied_back(formal) => {
                    changed.push(self.new_variable(shape, Some(value), formal.span));
                    changed[changed.len() - 1].clone()
                }
                value => Name::Constant(value.scalar(), shape.clone()),
            };
            self.bind(identity(formal), Binding::from(name));
        }
        self.declarations(&body.items);
        self.statements(&body.statements);
        if subprogram.result.is_some() {
            self.fail_if(true.into(), body.end, "the function ends without a return statement");
        }
        self.b.place(label);
        let Activation { files, exit, .. } = std::mem::replace(&mut self.activation, outer);
        let value = exit.and_then(|exit| self.merge_returns(exit));
        let outputs = changed.into_iter().map(|name| self.read(name).scalar()).collect();
        for file in files {
            let [] = self.native(natives::retire_file, body.end, &[file]);
        }
        self.scope = parent;
        Outcome { value, outputs }
    }

    pub(crate) fn return_statement(
        &mut self,
        statement: &'static Stmt,
        expr: Option<&'static Expr>,
    ) {
        let Some(exit) = &self.activation.exit else { return };
        let (label, destination, inlined) = (exit.label, exit.destination, exit.inlined);
        let is_only =
            exit.returned.is_empty() && exit.last.is_some_and(|last| std::ptr::eq(last, statement));
        if let (Some(expr), Some(shape)) = (expr, exit.result.clone()) {
            let mark = self.b.frame_mark();
            let value = match (self.value_as(expr, &shape), destination) {
                (value, Some(address)) => {
                    self.write_place(
                        &Place { address, shape: shape.clone(), root: Root::Variable },
                        value,
                    );
                    Value::NONE
                }
                (value @ Value::Scalar(_), _) => value,
                (value @ Value::Word(..), _) if inlined && is_only => value,
                (value, _) => Value::Memory(self.owned_result(value, &shape, inlined, expr.span)),
            };
            let mut words = Vec::new();
            words_of(&value, &shape, &mut words);
            if let Some(exit) = self.activation.exit.as_mut().filter(|_| self.b.is_reachable()) {
                exit.variables
                    .iter()
                    .zip(words)
                    .for_each(|(&variable, word)| self.b.assign(variable, word));
                exit.frame_top = exit.frame_top.max(self.b.frame_mark());
                exit.returned.push(value);
            }
            self.b.release_frame(mark);
        }
        self.b.jump(label);
    }

    /// A result in memory that outlives the call and belongs to no one else.
    fn owned_result(&mut self, value: Value, shape: &Shape, inlined: bool, span: Span) -> Place {
        let place = self.in_memory(value, shape, span);
        match place.root {
            Root::Constant | Root::Temp => place,
            Root::Frame if inlined => place,
            _ if inlined => self.copy_of(Value::Memory(place), shape, span),
            _ => {
                let size = self.size(&place.shape);
                let [address] = self.native(natives::allocate_temp, span, &[size]);
                self.b.copy_bytes(address, place.address, size);
                Place { address, root: Root::Temp, ..place }
            }
        }
    }

    fn merge_returns(&mut self, mut exit: Exit) -> Option<Value> {
        let shape = exit.result.filter(|_| exit.destination.is_none())?;
        self.b.release_frame(exit.frame_top.max(self.b.frame_mark()));
        if exit.returned.len() <= 1 {
            return exit
                .returned
                .pop()
                .or_else(|| Some(self.conform(Value::NONE, &shape, Span::NONE)));
        }
        let mut rows = vec![Vec::new(); exit.returned.len()];
        exit.returned.iter().zip(&mut rows).for_each(|(value, row)| words_of(value, &shape, row));
        let mut columns = exit.variables.iter().enumerate();
        let mut merged = || {
            let Some((column, &variable)) = columns.next() else { return 0.into() };
            let extremes = rows.iter().map(|row| self.b.extremes(row[column]));
            match extremes.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0, 0)) {
                (low, high) if low == high => low.into(),
                (low, high) => {
                    let value = self.b.read(variable);
                    self.b.assume(value, low, high)
                }
            }
        };
        Some(match merged() {
            value if shape.is_scalar() => Value::Scalar(value),
            address => {
                Value::Memory(Place { address, shape: shape.close(&mut merged), root: Root::Frame })
            }
        })
    }
}
