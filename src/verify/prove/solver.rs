//! SAT on an and-inverter graph: BatSat for the many small questions of a sweep, CaDiCaL for the
//! few hard ones that are left.

use batsat::{SolverInterface, lbool};

use super::{Proof, Verdict};
use crate::gates::logic::cnf::{Dimacs, Encoder};
use crate::gates::logic::sat::{AigSolver, Outcome};
use crate::gates::logic::{Aig, Lit};
use crate::support::cancellation::Deadline;

/// A solver that holds this many nodes starts afresh after so many questions, since a satisfying
/// assignment costs time for every node in it.
const CROWDED: Dimacs = 2_000;
const QUESTIONS_PER_LIFE: usize = 200;

/// Looks for inputs that make one of `errors` true, within `conflicts` for each.
pub(super) fn search(
    aig: &Aig,
    errors: &[Lit],
    conflicts: Option<i32>,
    deadline: &Deadline,
) -> Verdict {
    let mut solver = AigSolver::new(|| deadline.has_passed());
    let mut open: Vec<Lit> = errors.iter().copied().filter(|&error| error != Lit::FALSE).collect();
    // The limit grows, so that one hard output does not hide an easy mismatch at another.
    let mut limit = conflicts.unwrap_or(1_000);
    loop {
        let mut unsettled = Vec::new();
        for error in open {
            match solver.solve(aig, &[error], Some(limit)) {
                Outcome::Unsatisfiable => solver.add_clause(aig, &[!error]),
                Outcome::Satisfiable => {
                    let is_set = |&input: &Lit| solver.value(input) == Some(true);
                    return Verdict::Differs(aig.inputs().iter().map(is_set).collect());
                }
                Outcome::Unknown if conflicts.is_some() || deadline.has_passed() => {
                    return Verdict::Undecided;
                }
                Outcome::Unknown => unsettled.push(error),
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

/// Tells whether two literals are equal. BatSat starts each question sooner than CaDiCaL.
pub(super) struct PairSolver {
    solver: batsat::Solver<Budget>,
    encoder: Encoder,
    questions: usize,
}

fn converted(solver: &mut batsat::Solver<Budget>, literal: Dimacs) -> batsat::Lit {
    batsat::Lit::new(solver.var_of_int(literal.unsigned_abs() - 1), literal > 0)
}

fn add_clause(solver: &mut batsat::Solver<Budget>, clause: &[Dimacs]) {
    let mut clause = clause.iter().map(|&literal| converted(solver, literal)).collect();
    solver.add_clause_reuse(&mut clause);
}

impl PairSolver {
    pub fn new() -> PairSolver {
        let solver = batsat::Solver::new(batsat::SolverOpts::default(), Budget(0));
        PairSolver { solver, encoder: Encoder::default(), questions: 0 }
    }

    pub fn compare(&mut self, aig: &Aig, pair: [Lit; 2], conflicts: usize) -> Answer {
        if self.questions >= QUESTIONS_PER_LIFE && self.encoder.cnf.variable_count() >= CROWDED {
            *self = PairSolver::new();
        }
        self.questions += 1;
        let PairSolver { solver, encoder, .. } = self;
        let [a, b] = pair.map(|lit| encoder.encode(aig, lit));
        encoder.cnf.flush(|clause| add_clause(solver, clause));
        for case in [[a, -b], [-a, b]] {
            let assumed = case.map(|literal| converted(solver, literal));
            solver.cb_mut().0 = conflicts;
            let result = solver.solve_limited(&assumed);
            if result == lbool::TRUE {
                let model = solver.get_model();
                let value =
                    |variable: Dimacs| model.get(variable as usize - 1) == Some(&lbool::TRUE);
                let inputs = aig.inputs().iter().map(|&it| encoder.literal(it).map(value));
                return Answer::Differ(inputs.collect());
            } else if result != lbool::FALSE {
                return Answer::TooHard;
            }
            add_clause(solver, &case.map(|literal| -literal));
        }
        Answer::Equal
    }
}
