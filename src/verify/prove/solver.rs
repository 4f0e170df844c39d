//! SAT on an and-inverter graph: BatSat for the many small questions of a sweep, CaDiCaL for the
//! few hard ones that are left.

use std::time::Instant;

use batsat::{SolverInterface, lbool};

use super::{Proof, Verdict};
use crate::gates::logic::{Aig, Lit};

/// A solver that holds this many nodes starts afresh after so many questions, since a satisfying
/// assignment costs time for every node in it.
const CROWDED: usize = 2_000;
const QUESTIONS_PER_LIFE: usize = 200;

/// Numbers the nodes from 1 as they are first needed, and makes their clauses.
#[derive(Default)]
struct Encoder {
    numbers: Vec<i32>,
    count: i32,
}

impl Encoder {
    fn literal(&self, lit: Lit) -> i32 {
        if lit.is_inverted() { -self.numbers[lit.node()] } else { self.numbers[lit.node()] }
    }

    fn encode(&mut self, aig: &Aig, root: Lit, add: &mut dyn FnMut(&[i32])) -> i32 {
        self.numbers.resize(aig.len(), 0);
        let (mut pending, mut new) = (vec![root.node()], Vec::new());
        while let Some(node) = pending.pop() {
            if self.numbers[node] == 0 {
                self.count += 1;
                self.numbers[node] = self.count;
                new.push(node);
                pending.extend(aig.fanin(node).into_iter().flatten().map(Lit::node));
            }
        }
        for node in new {
            let own = self.numbers[node];
            match aig.fanin(node).map(|pair| pair.map(|input| self.literal(input))) {
                Some([a, b]) => {
                    add(&[-own, a]);
                    add(&[-own, b]);
                    add(&[own, -a, -b]);
                }
                None if node == 0 => add(&[-own]),
                None => {}
            }
        }
        self.literal(root)
    }

    /// The value of each input that the solver has seen.
    fn pattern(&self, aig: &Aig, value: impl Fn(i32) -> bool) -> Vec<Option<bool>> {
        let numbers = &self.numbers[1..=aig.inputs];
        numbers.iter().map(|&number| (number != 0).then(|| value(number))).collect()
    }
}

struct Deadline(Instant);

impl cadical::Callbacks for Deadline {
    fn terminate(&mut self) -> bool {
        Instant::now() >= self.0
    }
}

/// Looks for inputs that make one of `errors` true, within `conflicts` for each.
pub(super) fn search(
    aig: &Aig,
    errors: &[Lit],
    conflicts: Option<i32>,
    deadline: Instant,
) -> Verdict {
    let (mut solver, mut encoder) = (cadical::Solver::<Deadline>::new(), Encoder::default());
    solver.set_callbacks(Some(Deadline(deadline)));
    let mut open: Vec<Lit> = errors.iter().copied().filter(|&error| error != Lit::FALSE).collect();
    // The limit grows, so that one hard output does not hide an easy mismatch at another.
    let mut limit = conflicts.unwrap_or(1_000);
    loop {
        let mut unsettled = Vec::new();
        for error in open {
            let literal =
                encoder.encode(aig, error, &mut |it| solver.add_clause(it.iter().copied()));
            // The name is one that the solver knows.
            let _ = solver.set_limit("conflicts", limit);
            match solver.solve_with([literal]) {
                Some(false) => solver.add_clause([-literal]),
                Some(true) => {
                    let pattern = encoder.pattern(aig, |number| solver.value(number) == Some(true));
                    return Verdict::Differs(
                        pattern.into_iter().map(|it| it == Some(true)).collect(),
                    );
                }
                None if conflicts.is_some() || Instant::now() >= deadline => {
                    return Verdict::Undecided;
                }
                None => unsettled.push(error),
            }
        }
        if unsettled.is_empty() {
            return Verdict::Equivalent(Proof::Sat);
        }
        (open, limit) = (unsettled, limit.saturating_mul(8));
    }
}

/// Conflicts that are left for the present question.
struct Budget(usize);

impl batsat::Callbacks for Budget {
    fn on_new_clause(&mut self, _: &[batsat::Lit], _: batsat::ClauseKind) {
        self.0 = self.0.saturating_sub(1);
    }

    fn stop(&self) -> bool {
        self.0 == 0
    }
}

pub(super) enum Answer {
    Equal,
    /// With the inputs that tell the two apart.
    Differ(Vec<Option<bool>>),
    TooHard,
}

pub(super) struct PairSolver {
    solver: batsat::Solver<Budget>,
    encoder: Encoder,
    questions: usize,
}

fn converted(solver: &mut batsat::Solver<Budget>, literal: i32) -> batsat::Lit {
    batsat::Lit::new(solver.var_of_int(literal.unsigned_abs() - 1), literal > 0)
}

fn add_clause(solver: &mut batsat::Solver<Budget>, clause: &[i32]) {
    let mut clause = clause.iter().map(|&literal| converted(solver, literal)).collect();
    solver.add_clause_reuse(&mut clause);
}

impl PairSolver {
    pub fn new() -> PairSolver {
        let solver = batsat::Solver::new(batsat::SolverOpts::default(), Budget(0));
        PairSolver { solver, encoder: Encoder::default(), questions: 0 }
    }

    pub fn compare(&mut self, aig: &Aig, pair: [Lit; 2], conflicts: usize) -> Answer {
        if self.questions >= QUESTIONS_PER_LIFE && self.encoder.count as usize >= CROWDED {
            *self = PairSolver::new();
        }
        self.questions += 1;
        let PairSolver { solver, encoder, .. } = self;
        let [a, b] = pair.map(|lit| encoder.encode(aig, lit, &mut |it| add_clause(solver, it)));
        for case in [[a, -b], [-a, b]] {
            let assumed = case.map(|literal| converted(solver, literal));
            solver.cb_mut().0 = conflicts;
            let result = solver.solve_limited(&assumed);
            if result == lbool::TRUE {
                let model = solver.get_model();
                let value = |number: i32| model.get(number as usize - 1) == Some(&lbool::TRUE);
                return Answer::Differ(encoder.pattern(aig, value));
            } else if result != lbool::FALSE {
                return Answer::TooHard;
            }
            add_clause(solver, &case.map(|literal| -literal));
        }
        Answer::Equal
    }
}
