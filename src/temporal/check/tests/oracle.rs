//! A plain evaluator: every instant of a short run in a table, and each operator as defined.

/// Changes fall on fewer deltas than this, so the last delta of a time stands for all later ones.
const DELTAS: usize = 6;
/// A time has `t-δ`, its deltas, and an instant for the moments up to the next time.
const STEPS: usize = DELTAS + 2;

/// `None` is a metavalue.
pub type Number = Option<u8>;

/// The least and the most that the truth can be, from `FALSE` to `TRUE`.
pub type Grade = (u8, u8);
const FALSE: Grade = (0, 0);
const AWAITED: Grade = (1, 1);
const OPEN: Grade = (2, 2);
const UNBROKEN: Grade = (3, 3);
const TRUE: Grade = (4, 4);
const UNKNOWN: Grade = (0, 4);

fn and(a: Grade, b: Grade) -> Grade {
    (a.0.min(b.0), a.1.min(b.1))
}

fn or(a: Grade, b: Grade) -> Grade {
    (a.0.max(b.0), a.1.max(b.1))
}

fn not(a: Grade) -> Grade {
    (4 - a.1, 4 - a.0)
}

pub enum Plain {
    Equals(usize, u8),
    Less(usize, usize),
    /// A signal equals the variable with this number.
    Matches(usize, usize),
    /// Binds the next variable to a signal, some deltas later.
    Bind {
        signal: usize,
        delay: usize,
        body: Box<Plain>,
    },
    Unary(Unary, Box<Plain>),
    Binary(&'static str, Box<Plain>, Box<Plain>),
}

#[derive(Clone, Copy)]
pub enum Unary {
    Not,
    Next,
    Always,
    Eventually,
    Within(usize),
    Hold(usize),
}

pub struct Change {
    pub time: usize,
    pub delta: usize,
    pub signal: usize,
    pub value: Number,
}

/// The values of all signals at each instant.
pub struct Table(Vec<Vec<Number>>);

fn next(instant: usize) -> usize {
    if instant % STEPS >= DELTAS { instant } else { instant + 1 }
}

impl Table {
    pub fn new(initial: &[Number], changes: &[Change], end: usize) -> Table {
        let mut rows = vec![initial.to_vec(); (end + 1) * STEPS - 1];
        for change in changes {
            for row in &mut rows[change.time * STEPS + 1 + change.delta..] {
                row[change.signal] = change.value;
            }
        }
        Table(rows)
    }

    fn each(&self, grade: impl Fn(usize) -> Grade) -> Vec<Grade> {
        (0..self.0.len()).map(grade).collect()
    }

    /// Solves `x = step(instant, later x)`, from the end of the run backwards.
    fn backwards(&self, mut later: Grade, step: impl Fn(usize, Grade) -> Grade) -> Vec<Grade> {
        let mut grades = vec![FALSE; self.0.len()];
        for instant in (0..grades.len()).rev() {
            later = step(instant, later);
            grades[instant] = later;
        }
        grades
    }

    fn evaluate(&self, formula: &Plain, variables: &[Number]) -> Vec<Grade> {
        let test = |a: Number, b: Number, test: fn(&u8, &u8) -> bool| {
            a.zip(b).map_or(UNKNOWN, |(a, b)| if test(&a, &b) { TRUE } else { FALSE })
        };
        match formula {
            &Plain::Equals(a, number) => self.each(|i| test(self.0[i][a], Some(number), u8::eq)),
            &Plain::Less(a, b) => self.each(|i| test(self.0[i][a], self.0[i][b], u8::lt)),
            &Plain::Matches(a, x) => self.each(|i| test(self.0[i][a], variables[x], u8::eq)),
            Plain::Bind { signal, delay, body } => {
                let values = [Some(0), Some(1), Some(2), Some(3), None];
                let bodies =
                    values.map(|value| self.evaluate(body, &[variables, &[value]].concat()));
                let bound = |i| self.0[(0..*delay).fold(i, |i, _| next(i))][*signal];
                self.each(|i| bodies[bound(i).map_or(4, usize::from)][i])
            }
            Plain::Unary(operator, p) => self.unary(*operator, &self.evaluate(p, variables)),
            Plain::Binary(operator, p, q) => {
                let (p, q) = (self.evaluate(p, variables), self.evaluate(q, variables));
                match *operator {
                    "and" => self.each(|i| and(p[i], q[i])),
                    "or" => self.each(|i| or(p[i], q[i])),
                    ">" => self.each(|i| or(not(p[i]), q[i])),
                    "iff" => self.each(|i| or(and(p[i], q[i]), and(not(p[i]), not(q[i])))),
                    "U" => self.backwards(AWAITED, |i, later| or(q[i], and(p[i], later))),
                    _ => self.backwards(UNBROKEN, |i, later| or(not(q[i]), and(p[i], later))),
                }
            }
        }
    }

    fn unary(&self, operator: Unary, p: &[Grade]) -> Vec<Grade> {
        match operator {
            Unary::Not => self.each(|i| not(p[i])),
            Unary::Next => self.each(|i| p[next(i)]),
            Unary::Always => self.each(|i| p[i..].iter().copied().fold(UNBROKEN, and)),
            Unary::Eventually => self.each(|i| p[i..].iter().copied().fold(AWAITED, or)),
            Unary::Within(bound) => self.each(|i| {
                let last = (i / STEPS + bound) * STEPS + (i % STEPS).max(DELTAS);
                (i..=last).map(|j| p.get(j).copied().unwrap_or(OPEN)).fold(FALSE, or)
            }),
            Unary::Hold(duration) => self.each(|i| {
                // The latest instant at which `p` may have turned true, were the duration 0.
                let latest = match i % STEPS {
                    0 => i.checked_sub(1),
                    step => Some(i - step + step.max(DELTAS)),
                };
                let first = latest.and_then(|latest| latest.checked_sub(duration * STEPS));
                first.map_or(FALSE, |first| p[first.min(i)..=i].iter().copied().fold(TRUE, and))
            }),
        }
    }

    /// The grades of the instants from `from` to `to`, and the first of those instants. What
    /// goes on from before `from` and ends at that time is left out.
    fn window(
        &self,
        formula: &Plain,
        always: bool,
        from: usize,
        to: Option<usize>,
    ) -> (usize, Vec<Grade>) {
        let (grades, mut start) = (self.evaluate(formula, &[]), from * STEPS);
        let end =
            if always { to.map_or(grades.len(), |to| (to + 1) * STEPS - 1) } else { start + 1 };
        if always && from > 0 {
            let carried =
                grades[start..][..STEPS - 1].iter().position(|&it| it != grades[start - 1]);
            start += carried.unwrap_or(0);
        }
        (start, grades[start..end].into())
    }

    /// The verdict and the failures of `formula`, or of `@ formula`.
    pub fn judge(&self, formula: &Plain, always: bool, from: usize, to: Option<usize>) -> String {
        let (mut start, grades) = self.window(formula, always, from, to);
        let mut failures = String::new();
        for interval in grades.chunk_by(|a, b| a == b) {
            if interval[0] == FALSE {
                failures += &format!(" {}-{}", start / STEPS, (start + interval.len()) / STEPS);
            }
            start += interval.len();
        }
        let never = |left| self.window(left, always, from, to).1.iter().all(|grade| grade.0 < 3);
        let verdict = match formula {
            _ if !failures.is_empty() => "fail",
            _ if grades.iter().any(|&(least, most)| least == 0 || (least < 3 && most >= 3)) => {
                "unknown"
            }
            _ if grades.iter().any(|grade| grade.0 < 3) => "pending",
            Plain::Binary(">", left, _) if never(left) => "vacuous",
            _ => "pass",
        };
        verdict.to_owned() + &failures
    }
}
