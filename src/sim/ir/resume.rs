//! Turns code that waits into a function that returns and is called again.
//!
//! The frame outlives the call. Its first word says where to go on, the scratch memory follows,
//! and after that the registers that are live across a wait.

use super::*;

const HEADER: i64 = 16;

/// Where the frame of a function that waits is kept.
pub(crate) enum FrameHome<'a> {
    /// A process has one frame for good; this allocates it, zeroed.
    Fixed(&'a dyn Fn(usize) -> i64),
    /// A procedure's argument 0 is the address of a word that holds its frame, or 0 at the first
    /// call. The native function then allocates one.
    PerCall { allocate: Native, site: i64 },
}

impl Function {
    pub fn make_resumable(&mut self, home: FrameHome<'_>) {
        let live = Liveness::of(&self.code).across_suspensions(&self.code);
        let saved_at = HEADER + i64::from(self.code.frame_size);
        let size = saved_at + 8 * live.iter().map(Vec::len).max().unwrap_or(0) as i64;
        let body = std::mem::take(&mut self.code.insts);
        self.code.frame_size = 0;

        let start = self.label();
        let resumptions: Vec<Label> = live.iter().map(|_| self.label()).collect();
        let frame = self.find_frame(home, size, start);
        let state = self.register(false);
        self.push(Inst::Load { cell: Cell::I64, dst: state, address: frame });
        let cases = (1..).zip(&resumptions).map(|(n, &label)| (n, n, label)).collect();
        self.push(Inst::Switch(Box::new(Switch { value: state.into(), cases, default: start })));
        self.push(Inst::Label { label: start, cold: false });

        let mut waits = (1..).zip(resumptions).zip(live);
        for inst in body {
            match inst {
                Inst::Frame { dst, offset } => self.offset(dst, frame, HEADER + i64::from(offset)),
                Inst::Suspend => {
                    let Some(((number, label), live)) = waits.next() else { continue };
                    for (cell, reg, address) in self.slots(&live, frame, saved_at) {
                        self.push(Inst::Store { cell, address, value: reg.into() });
                    }
                    let value = self.constant(number);
                    self.push(Inst::Store { cell: Cell::I64, address: frame, value });
                    self.push(Inst::Yield);
                    self.push(Inst::Label { label, cold: false });
                    for (cell, dst, address) in self.slots(&live, frame, saved_at) {
                        self.push(Inst::Load { cell, dst, address });
                    }
                }
                other => self.push(other),
            }
        }
        debug_assert_eq!(self.verify(), Ok(()), "{self}");
    }

    fn push(&mut self, inst: Inst) {
        self.code.insts.push(inst);
    }

    fn offset(&mut self, dst: Reg, frame: Operand, offset: i64) {
        let b = self.constant(offset);
        self.push(Inst::Binary { op: BinaryOp::Add, dst, a: frame, b });
    }

    fn slots(&mut self, live: &[Reg], frame: Operand, first: i64) -> Vec<(Cell, Reg, Operand)> {
        let slot = |(offset, &reg): (i64, &Reg)| {
            let address = self.register(false);
            self.offset(address, frame, offset);
            let cell = if self.code.real_registers[reg.index()] { Cell::F64 } else { Cell::I64 };
            (cell, reg, address.into())
        };
        (first..).step_by(8).zip(live).map(slot).collect()
    }

    fn find_frame(&mut self, home: FrameHome<'_>, size: i64, start: Label) -> Operand {
        let (allocate, site) = match home {
            FrameHome::Fixed(allocate) => return self.constant(allocate(size as usize)),
            FrameHome::PerCall { allocate, site } => (allocate, site),
        };
        let (holder, frame) = (self.register(false), self.register(false));
        let (again, first) = (self.label(), self.label());
        self.push(Inst::Argument { dst: holder, index: 0 });
        self.push(Inst::Load { cell: Cell::I64, dst: frame, address: holder.into() });
        self.push(Inst::Branch { condition: frame.into(), yes: again, no: first });
        self.push(Inst::Label { label: first, cold: false });
        let call = Call {
            callee: Callee::Native(allocate),
            arguments: vec![self.constant(size)],
            results: vec![frame],
            yielded: None,
            site: self.constant(site),
        };
        self.push(Inst::Call(Box::new(call)));
        self.push(Inst::Store { cell: Cell::I64, address: holder.into(), value: frame.into() });
        self.push(Inst::Jump(start));
        self.push(Inst::Label { label: again, cold: false });
        frame.into()
    }
}
