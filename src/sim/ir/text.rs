//! The text form of a function, as `--dump-ir` prints it.

use std::fmt;

use super::*;

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for inst in &self.code.insts {
            if let Inst::Label { label, cold } = inst {
                writeln!(f, "L{}:{}", label.0, if *cold { " cold" } else { "" })?;
                continue;
            }
            let mut results = Vec::new();
            inst.each_result(|reg| results.push(format!("r{}", reg.0)));
            let mut words = Vec::new();
            inst.each_operand(|operand| words.push(self.show(*operand)));
            inst.each_target(|label| words.push(format!("L{}", label.0)));
            let equals = if results.is_empty() { "" } else { " = " };
            let line = format!("{}{equals}{} {}", results.join(", "), name(inst), words.join(", "));
            writeln!(f, "    {}", line.trim_end())?;
        }
        Ok(())
    }
}

impl Function {
    fn show(&self, operand: Operand) -> String {
        match operand.source() {
            Source::Register(reg) => format!("r{}", reg.0),
            Source::Constant(slot) => match self.constants.get(slot) {
                Some(value) if value.unsigned_abs() > u32::MAX.into() => format!("{value:#x}"),
                Some(value) => value.to_string(),
                None => "?".into(),
            },
        }
    }
}

fn name(inst: &Inst) -> String {
    let sized = |name: &str, size: &Size| match size {
        Size::Fixed(bytes) => format!("{name}.{bytes}"),
        Size::Dynamic(_) => name.into(),
    };
    let name = match inst {
        Inst::Nop | Inst::Label { .. } => "nop".into(),
        Inst::Argument { index, .. } => format!("argument {index}"),
        Inst::Copy { .. } => "copy".into(),
        Inst::Unary { op, .. } => format!("{op:?}"),
        Inst::Binary { op, .. } => format!("{op:?}"),
        Inst::Select { .. } => "select".into(),
        Inst::Frame { offset, .. } => format!("frame {offset}"),
        Inst::Load { cell, .. } => format!("load.{cell:?}"),
        Inst::Store { cell, .. } => format!("store.{cell:?}"),
        Inst::Move { size, .. } => sized("move", size),
        Inst::Fill { size, .. } => sized("fill", size),
        Inst::Equal { size, .. } => sized("equal", size),
        Inst::Pack { width, .. } => format!("pack.{width}"),
        Inst::Unclean { width, .. } => format!("unclean.{width}"),
        Inst::Unpack { width, zero, .. } => format!("unpack.{width}.{zero}"),
        Inst::Call(call) => match call.callee {
            Callee::Native(native) => format!("call.{}", native.name),
            Callee::Routine(_) => "call".into(),
        },
        Inst::Check(_) => "check".into(),
        Inst::Jump(_) => "jump".into(),
        Inst::Branch { .. } => "branch".into(),
        Inst::Switch(switch) => {
            let ranges = switch.cases.iter().map(|(low, high, _)| format!("{low}..{high}"));
            format!("switch [{}]", ranges.collect::<Vec<_>>().join(" "))
        }
        Inst::Return(_) => "return".into(),
        Inst::Suspend => "suspend".into(),
        Inst::Yield => "yield".into(),
    };
    name.to_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_only_what_is_left_after_folding() {
        let mut b = Builder::default();
        let address = b.argument(0, false);
        let byte = b.load(Cell::U8, address);
        let too_big = b.lt(300, byte);
        b.check(too_big, 0, &[byte]);
        b.mul(byte, 7);
        let sum = b.add(2, byte);
        b.ret(&[sum]);
        let text = b.finish().to_string();
        let lines: Vec<_> = text.lines().map(str::trim).collect();
        assert_eq!(lines, ["r0 = argument 0", "r1 = load.u8 r0", "r3 = add r1, 2", "return r3"]);
    }
}
