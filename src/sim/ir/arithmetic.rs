//! Arithmetic as it is built: constants fold, and known intervals remove checks.

use super::*;

/// The least and the greatest value that a register can hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    low: i64,
    high: i64,
}

impl Interval {
    pub const ANY: Interval = Interval::new(i64::MIN, i64::MAX);
    pub const BOOLEAN: Interval = Interval::new(0, 1);

    pub const fn new(low: i64, high: i64) -> Interval {
        Interval { low, high }
    }

    /// The interval of a monotonic operation, unless it can overflow.
    fn corners(self, other: Interval, op: fn(i64, i64) -> Option<i64>) -> Option<Interval> {
        let mut result = Interval::new(i64::MAX, i64::MIN);
        for a in [self.low, self.high] {
            for b in [other.low, other.high] {
                let corner = op(a, b)?;
                result = Interval::new(result.low.min(corner), result.high.max(corner));
            }
        }
        Some(result)
    }

    fn truth(always: bool, never: bool) -> Interval {
        Interval::new(always.into(), (always || !never).into())
    }

    fn of(op: BinaryOp, a: Interval, b: Interval) -> Option<Interval> {
        use BinaryOp::*;
        let natural = a.low >= 0 && b.low >= 0;
        let apart = a.high < b.low || b.high < a.low;
        let shift = b.low >= 0 && b.high < 63;
        let fits = |op| Interval::truth(false, a.corners(b, op).is_some());
        Some(match op {
            Add => a.corners(b, i64::checked_add)?,
            Sub => a.corners(b, i64::checked_sub)?,
            Mul => a.corners(b, i64::checked_mul)?,
            Div if b.low > 0 => a.corners(b, i64::checked_div)?,
            Rem if b.low > 0 => Interval::new(a.low.max(1 - b.high).min(0), b.high - 1),
            AddOverflows => fits(i64::checked_add),
            SubOverflows => fits(i64::checked_sub),
            MulOverflows => fits(i64::checked_mul),
            And if natural => Interval::new(0, a.high.min(b.high)),
            And if a.low >= 0 || b.low >= 0 => {
                Interval::new(0, if a.low >= 0 { a.high } else { b.high })
            }
            Or | Xor if natural => {
                let ones = u64::MAX.checked_shr((a.high | b.high).leading_zeros());
                Interval::new(0, ones.unwrap_or(0) as i64)
            }
            ShiftLeft if shift => a.corners(b, |a, b| a.checked_mul(1 << b))?,
            ShiftRight if shift && natural => a.corners(b, |a, b| Some(a >> b))?,
            ShiftRightSigned if b.low >= 0 && b.high < 64 => a.corners(b, |a, b| Some(a >> b))?,
            Min => Interval::new(a.low.min(b.low), a.high.min(b.high)),
            Max => Interval::new(a.low.max(b.low), a.high.max(b.high)),
            Eq => Interval::truth(false, apart),
            Ne => Interval::truth(apart, false),
            Lt => Interval::truth(a.high < b.low, a.low >= b.high),
            Le => Interval::truth(a.high <= b.low, a.low > b.high),
            UnsignedLt if natural => Interval::of(Lt, a, b)?,
            UnsignedLe if natural => Interval::of(Le, a, b)?,
            UnsignedLt | UnsignedLe | RealEq | RealLt | RealLe => Interval::BOOLEAN,
            _ => return None,
        })
    }
}

/// `base * scale + offset`. It shows that `x(8*i+7 downto 8*i)` has a constant length.
#[derive(Clone, Copy)]
pub(super) struct Linear {
    base: Reg,
    scale: i64,
    offset: i64,
}

pub(super) struct Facts {
    pub interval: Interval,
    pub linear: Option<Linear>,
}

macro_rules! binary_methods {
    ($($name:ident => $op:ident,)*) => {
        $(pub fn $name(&mut self, a: impl Into<Val>, b: impl Into<Val>) -> Val {
            self.binary(BinaryOp::$op, a.into(), b.into())
        })*
    };
}

impl Builder {
    binary_methods! {
        add => Add, sub => Sub, mul => Mul, and => And, or => Or, xor => Xor,
        shl => ShiftLeft, shr => ShiftRight, sar => ShiftRightSigned, min => Min, max => Max,
        eq => Eq, ne => Ne, lt => Lt, le => Le, unsigned_lt => UnsignedLt,
    }

    /// Negates 0 or 1.
    pub fn not(&mut self, truth: Val) -> Val {
        self.xor(truth, 1)
    }

    fn interval(&self, value: Val) -> Interval {
        match value {
            Val::Const(value) => Interval::new(value, value),
            Val::Reg(reg) => self.facts[reg.index()].interval,
        }
    }

    /// The least and the greatest integer that `value` can be.
    pub fn extremes(&self, value: Val) -> (i64, i64) {
        let Interval { low, high } = self.interval(value);
        (low, high)
    }

    fn linear(&self, base: Reg) -> Linear {
        self.facts[base.index()].linear.unwrap_or(Linear { base, scale: 1, offset: 0 })
    }

    /// The same value, known from here on to lie between `low` and `high`.
    pub fn assume(&mut self, value: Val, low: i64, high: i64) -> Val {
        let Val::Reg(reg) = value else { return value };
        let old = self.interval(value);
        let narrowed = Interval::new(old.low.max(low), old.high.min(high));
        if narrowed == old || narrowed.low > narrowed.high {
            return value;
        }
        // Code that does not pass through here may use a register of an earlier block.
        if reg.0 >= self.block_start {
            self.facts[reg.index()].interval = narrowed;
            return value;
        }
        let dst = self.register(false, narrowed);
        self.facts[dst.index()].linear = Some(self.linear(reg));
        self.emit(Inst::Copy { dst, src: reg.into() });
        Val::Reg(dst)
    }

    pub fn unary(&mut self, op: UnaryOp, a: Val) -> Val {
        match a {
            Val::Const(a) => Val::Const(op.apply(a)),
            Val::Reg(a) => {
                let dst = self.register(op.gives_real(), Interval::ANY);
                self.emit(Inst::Unary { op, dst, a: a.into() });
                Val::Reg(dst)
            }
        }
    }

    pub fn binary(&mut self, op: BinaryOp, a: Val, b: Val) -> Val {
        match (a, b) {
            (Val::Const(a), Val::Const(b)) => return Val::Const(op.apply(a, b)),
            (Val::Const(_), _) if op.commutes() => return self.binary(op, b, a),
            _ => {}
        }
        if let Some(simpler) = self.simplify(op, a, b) {
            return simpler;
        }
        let interval = Interval::of(op, self.interval(a), self.interval(b));
        let interval = interval.unwrap_or(Interval::ANY);
        if interval.low == interval.high {
            return Val::Const(interval.low);
        }
        let dst = self.register(op.gives_real(), interval);
        if let (Val::Reg(a), Val::Const(b)) = (a, b) {
            let Linear { base, scale, offset } = self.linear(a);
            let scale = match op {
                BinaryOp::Add | BinaryOp::Sub => Some(scale),
                BinaryOp::Mul => Some(scale.wrapping_mul(b)),
                _ => None,
            };
            let offset = op.apply(offset, b);
            self.facts[dst.index()].linear = scale.map(|scale| Linear { base, scale, offset });
        }
        let (a, b) = (self.operand(a), self.operand(b));
        self.emit(Inst::Binary { op, dst, a, b });
        Val::Reg(dst)
    }

    fn simplify(&mut self, op: BinaryOp, a: Val, b: Val) -> Option<Val> {
        use BinaryOp::*;
        let (left, right) = (self.interval(a), self.interval(b));
        let boolean = left.low >= 0 && left.high <= 1;
        match (op, a, b) {
            (
                Add | Sub | Or | Xor | ShiftLeft | ShiftRight | ShiftRightSigned,
                _,
                Val::Const(0),
            )
            | (Mul | Div, _, Val::Const(1))
            | (And, _, Val::Const(-1)) => Some(a),
            (Eq, _, Val::Const(1)) | (Ne, _, Val::Const(0)) if boolean => Some(a),
            (Or, _, Val::Const(1)) if boolean => Some(b),
            (And, _, Val::Const(mask))
                if mask & mask.wrapping_add(1) == 0 && left.low >= 0 && left.high <= mask =>
            {
                Some(a)
            }
            (Min, ..) if left.high <= right.low => Some(a),
            (Max, ..) if left.low >= right.high => Some(a),
            (Sub | Eq | Ne, Val::Reg(a), Val::Reg(b)) => {
                let (a, b) = (self.linear(a), self.linear(b));
                let parallel = a.base == b.base && a.scale == b.scale;
                parallel.then(|| Val::Const(op.apply(a.offset, b.offset)))
            }
            _ => None,
        }
    }

    pub fn select(&mut self, condition: Val, a: impl Into<Val>, b: impl Into<Val>) -> Val {
        let (a, b) = (a.into(), b.into());
        let condition = match condition {
            Val::Const(known) => return if known != 0 { a } else { b },
            Val::Reg(_) if a == b => return a,
            Val::Reg(reg) => reg.into(),
        };
        let (yes, no) = (self.interval(a), self.interval(b));
        let either = Interval::new(yes.low.min(no.low), yes.high.max(no.high));
        let dst = self.register(self.is_real(a) || self.is_real(b), either);
        let (a, b) = (self.operand(a), self.operand(b));
        self.emit(Inst::Select { dst, condition, a, b });
        Val::Reg(dst)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_byte_slice_has_a_constant_length() {
        let mut b = Builder::default();
        let i = b.argument(0, false);
        let next = b.add(i, 1);
        let scaled = b.mul(next, 8);
        let (left, right) = (b.sub(scaled, 1), b.mul(8, i));
        assert_eq!(b.sub(left, right), Val::Const(7));
    }

    #[test]
    fn intervals_hold_every_result() {
        use BinaryOp::*;
        let ops = [Add, Sub, Mul, Div, Rem, And, Or, Xor, ShiftLeft, ShiftRight, ShiftRightSigned];
        let tests = [Min, Max, Eq, Ne, Lt, Le, UnsignedLt, UnsignedLe, MulOverflows];
        let mut random = fastrand::Rng::with_seed(1);
        let mut sample = || {
            let shift = [0, 30, 58, 60, 62][random.usize(..5)];
            let mut three = [(); 3].map(|()| random.i64(..) >> shift);
            three.sort_unstable();
            (Interval::new(three[0], three[2]), three[1])
        };
        for op in ops.into_iter().chain(tests).cycle().take(200_000) {
            let ((left, a), (right, b)) = (sample(), sample());
            let Interval { low, high } = Interval::of(op, left, right).unwrap_or(Interval::ANY);
            assert!((low..=high).contains(&op.apply(a, b)), "{op:?} {left:?} {a} {right:?} {b}");
        }
    }
}
