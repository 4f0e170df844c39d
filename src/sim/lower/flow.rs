//! Small patterns of control flow.

use super::Lowerer;
use crate::sim::ir::{Cell, Hole, Val};

impl Lowerer {
    pub(super) fn when(&mut self, condition: Val, body: impl FnOnce(&mut Self)) {
        match condition {
            Val::Const(0) => {}
            Val::Const(_) => body(self),
            Val::Reg(_) => {
                let end = self.b.label();
                self.b.jump_unless(condition, end);
                body(self);
                self.b.place(end);
            }
        }
    }

    /// As `when`, with the body out of the way of the usual path.
    pub(super) fn rarely(&mut self, condition: Val, body: impl FnOnce(&mut Self)) {
        if condition.known().is_some() {
            return self.when(condition, body);
        }
        let (end, was_cold) = (self.b.label(), std::mem::replace(&mut self.b.cold, true));
        self.b.jump_unless(condition, end);
        body(self);
        self.b.cold = was_cold;
        self.b.place(end);
    }

    /// Runs `body` with each number below `count`.
    pub(super) fn count_up(&mut self, count: Val, body: impl FnOnce(&mut Self, Val)) {
        let (_, most) = self.b.extremes(count);
        if most <= 0 {
            return;
        }
        let (head, end, counter) = (self.b.label(), self.b.label(), self.b.variable(false));
        self.b.assign(counter, 0);
        self.b.place(head);
        let number = self.b.read(counter);
        let inside = self.b.lt(number, count);
        self.b.jump_unless(inside, end);
        let number = self.b.assume(number, 0, most - 1);
        let repeated = std::mem::replace(&mut self.repeats, true);
        body(self, number);
        self.repeats = repeated;
        let next = self.b.add(number, 1);
        self.b.assign(counter, next);
        self.b.jump(head);
        self.b.place(end);
    }

    /// Frees whatever scratch memory `lower` takes, which must not be part of its result.
    pub(super) fn releasing<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        let (frame, mark) = (self.b.frame_mark(), self.b.hole());
        let outer = std::mem::replace(&mut self.uses_temps, false);
        let result = lower(self);
        if std::mem::replace(&mut self.uses_temps, outer) {
            self.release_temps(mark);
        }
        self.b.release_frame(frame);
        result
    }

    /// Takes the stack of temporaries back to where it stood at `mark`.
    pub(super) fn release_temps(&mut self, mark: Hole) {
        let top = self.machine().registers.temp_top();
        let saved = self.b.fill_with_load(mark, top);
        self.b.store(Cell::I64, top, saved);
    }

    pub(super) fn any(&mut self, conditions: impl IntoIterator<Item = Val>) -> Val {
        conditions.into_iter().fold(false.into(), |any, condition| self.b.or(any, condition))
    }
}
