//! Why a run stops, and the places in the source that IR names when it does.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{Halted, Machine, Report, image};
use crate::support::cancellation::interrupted_at;
use crate::support::source::Span;
use crate::vhdl::sema::tree::{Type, identity};

const LONGEST_CALL_STACK: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Severity {
    Note,
    Warning,
    Error,
    Failure,
}

#[derive(Debug)]
pub(crate) enum Halt {
    /// The model broke a rule of the language.
    Fault(Fault),
    /// The input is wrong, unsupported or over a limit.
    Refusal(Fault),
    /// Analysis found an error in a unit that was needed late, and holds the diagnostic.
    Rejected,
    /// An assertion of severity failure, already reported.
    Failure(Fault),
    /// `std.env.stop` or `finish`, with its status.
    Finished(i64),
    /// A call that was tried for constant folding did something that must wait for the run.
    NotConstant,
}

#[derive(Debug)]
pub(crate) struct Fault {
    pub message: String,
    /// The place of the fault, then the calls that led there.
    pub stack: Vec<Span>,
    /// Other places that bear on it.
    pub context: Vec<(Span, &'static str)>,
}

impl Fault {
    fn new(message: impl Into<String>) -> Fault {
        Fault { message: message.into(), stack: Vec::new(), context: Vec::new() }
    }
}

/// What a failed check means, and so what its values are.
#[derive(Clone, Copy)]
pub(crate) enum FaultKind {
    /// A call, which fails when its callee does.
    Call,
    /// A noun such as "index", and the type of the value, the two bounds and the direction.
    Outside(&'static str, &'static Type),
    /// The length wanted and the length given.
    Length,
    /// Each `{}` stands for the next value, an integer.
    Message(&'static str),
    Unsupported(&'static str),
}

#[derive(Clone, Copy)]
struct Site {
    span: Span,
    kind: FaultKind,
    /// The site of the call that this one is inlined at, or 0.
    caller: i64,
}

#[derive(Default)]
pub(super) struct Sites(IndexMap<((Span, usize, usize), i64), Site, FxBuildHasher>);

impl Machine {
    fn site_at(&self, number: i64) -> Option<Site> {
        let index = (number as usize).checked_sub(1)?;
        Some(self.sites.borrow().0[index])
    }

    /// The number by which IR names a place, from 1. It is the same for every instance.
    pub fn site(&self, span: Span, kind: FaultKind, caller: i64) -> i64 {
        let key = match kind {
            FaultKind::Call => (span, 0, 0),
            FaultKind::Length => (span, 1, 0),
            FaultKind::Outside(noun, ty) => (span, noun.as_ptr() as usize, identity(ty)),
            FaultKind::Message(text) | FaultKind::Unsupported(text) => {
                (span, text.as_ptr() as usize, text.len())
            }
        };
        let mut sites = self.sites.borrow_mut();
        let entry = sites.0.entry((key, caller));
        let number = entry.index() as i64 + 1;
        entry.or_insert(Site { span, kind, caller });
        number
    }

    pub fn stop(&self, halt: Halt) -> Halted {
        self.halt.borrow_mut().get_or_insert(halt);
        Halted
    }

    /// A run-time error. Its place is that of the call being made.
    pub fn fail(&self, message: impl Into<String>) -> Halted {
        self.stop(Halt::Fault(Fault::new(message)))
    }

    pub fn refuse(&self, message: impl Into<String>) -> Halted {
        self.stop(Halt::Refusal(Fault::new(message)))
    }

    /// Adds a place to the fault that is stopping the run.
    pub fn blame(&self, span: Span) -> Halted {
        if let Some(Halt::Fault(fault) | Halt::Refusal(fault) | Halt::Failure(fault)) =
            &mut *self.halt.borrow_mut()
            && fault.stack.len() < LONGEST_CALL_STACK
            && !fault.stack.contains(&span)
        {
            fault.stack.push(span);
        }
        Halted
    }

    pub fn explain(&self, span: Span, text: &'static str) -> Halted {
        if let Some(Halt::Fault(fault) | Halt::Refusal(fault)) = &mut *self.halt.borrow_mut() {
            fault.context.push((span, text));
        }
        Halted
    }

    /// Makes a run-time error the fault of the input.
    pub fn blame_input(&self) -> Halted {
        let halt = self
            .take_halt()
            .map(|halt| if let Halt::Fault(fault) = halt { Halt::Refusal(fault) } else { halt });
        halt.map_or(Halted, |halt| self.stop(halt))
    }

    pub fn take_halt(&self) -> Option<Halt> {
        self.halt.take()
    }

    /// Both executors come here when a check or a call fails. Site 0 is a full stack, or a loop
    /// that has seen the cancellation.
    #[cold]
    pub(super) fn trap(&self, site: i64, values: [i64; 4]) {
        let Some(site) = self.site_at(site) else {
            if self.cancellation.is_requested() {
                self.refuse(interrupted_at(self.registers.now.get()).message);
            } else if self.budget.was_refused() {
                self.out_of_memory();
            }
            let limit = format!("the limit of the stack, {} MB", super::stack_budget() >> 20);
            self.fail(format!("calls are nested past {limit}: endless recursion?"));
            return;
        };
        let [a, b, c, ascending] = values;
        match site.kind {
            FaultKind::Call => Halted,
            FaultKind::Outside(noun, ty) => {
                let [value, left, right] = [a, b, c].map(|value| image::readable(ty, value));
                let direction = if ascending != 0 { "to" } else { "downto" };
                self.fail(format!("{noun} {value} is outside {left} {direction} {right}"))
            }
            FaultKind::Length => self.fail(format!("length {b} does not match length {a}")),
            FaultKind::Message(text) => {
                let fill = |text: String, value: &i64| text.replacen("{}", &value.to_string(), 1);
                self.fail(values.iter().fold(text.into(), fill))
            }
            FaultKind::Unsupported(what) => self.refuse(format!("not supported: {what}")),
        };
        for site in std::iter::successors(Some(site), |site| self.site_at(site.caller)) {
            self.blame(site.span);
        }
    }

    /// Refuses an effect while a call is tried for constant folding.
    pub(super) fn effect(&self) -> Result<(), Halted> {
        self.fuel.get().map_or(Ok(()), |_| Err(self.stop(Halt::NotConstant)))
    }

    pub fn report(
        &self,
        site: i64,
        from_library: bool,
        severity: Severity,
        text: &[u8],
    ) -> Result<(), Halted> {
        self.effect()?;
        let caller = self.site_at(self.registers.library_caller.get()).filter(|_| from_library);
        let span = caller.or(self.site_at(site)).map_or(Span::NONE, |site| site.span);
        let report = Report { span, from_library, time: self.registers.now.get(), severity, text };
        let written = self.console.borrow_mut().report(&report);
        written.map_err(|error| self.refuse(format!("cannot write the output: {error}")))?;
        match severity {
            Severity::Failure => {
                return Err(self.stop(Halt::Failure(Fault::new(
                    "an assertion of severity failure stopped the run",
                ))));
            }
            Severity::Error => self.errors.set(self.errors.get() + 1),
            Severity::Note | Severity::Warning => {}
        }
        Ok(())
    }
}
