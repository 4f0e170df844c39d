//! Satisfiability (SAT), by CaDiCaL. [`Solver`] takes clauses, and [`AigSolver`] literals of an AIG.
//!
//! Both are incremental: clauses may be added between questions, what was learnt is kept, and the
//! assumptions of a question hold for that question only.

use super::cnf::{Cnf, Dimacs, Encoder};
use super::{Aig, Lit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Satisfiable,
    Unsatisfiable,
    /// The conflicts ran out, or the solver was told to stop.
    Unknown,
}

struct Stop<'a>(Box<dyn Fn() -> bool + 'a>);

impl cadical::Callbacks for Stop<'_> {
    fn terminate(&mut self) -> bool {
        self.0()
    }
}

pub(crate) struct Solver<'a>(cadical::Solver<Stop<'a>>);

impl<'a> Solver<'a> {
    /// `should_stop` is asked now and then during a search.
    pub fn new(should_stop: impl Fn() -> bool + 'a) -> Solver<'a> {
        let mut solver = cadical::Solver::new();
        solver.set_callbacks(Some(Stop(Box::new(should_stop))));
        Solver(solver)
    }

    /// Takes the clauses out of `cnf`.
    pub fn add(&mut self, cnf: &mut Cnf) {
        self.0.reserve(cnf.variable_count());
        cnf.flush(|clause| self.0.add_clause(clause.iter().copied()));
    }

    /// Whether the clauses and the assumptions can all be true. It gives up after `conflicts`.
    pub fn solve(&mut self, assumptions: &[Dimacs], conflicts: Option<i32>) -> Outcome {
        self.0.set_limit("conflicts", conflicts.unwrap_or(-1)).expect("CaDiCaL has this limit");
        match self.0.solve_with(assumptions.iter().copied()) {
            Some(true) => Outcome::Satisfiable,
            Some(false) => Outcome::Unsatisfiable,
            None => Outcome::Unknown,
        }
    }

    /// Its value in the model that was just found. `None` if either will do.
    pub fn value(&self, literal: Dimacs) -> Option<bool> {
        self.0.value(literal)
    }
}

/// A solver for one AIG, which every call is given, and which may grow between calls.
pub(crate) struct AigSolver<'a> {
    solver: Solver<'a>,
    encoder: Encoder,
}

impl<'a> AigSolver<'a> {
    pub fn new(should_stop: impl Fn() -> bool + 'a) -> AigSolver<'a> {
        AigSolver { solver: Solver::new(should_stop), encoder: Encoder::default() }
    }

    fn encode(&mut self, aig: &Aig, lits: &[Lit]) -> Vec<Dimacs> {
        lits.iter().map(|&lit| self.encoder.encode(aig, lit)).collect()
    }

    /// Requires one of the literals to be true in every later question.
    pub fn add_clause(&mut self, aig: &Aig, clause: &[Lit]) {
        let clause = self.encode(aig, clause);
        self.encoder.cnf.clause(clause);
    }

    /// Whether some inputs make all the assumptions true. It gives up after `conflicts`.
    pub fn solve(&mut self, aig: &Aig, assumptions: &[Lit], conflicts: Option<i32>) -> Outcome {
        let assumptions = self.encode(aig, assumptions);
        self.solver.add(&mut self.encoder.cnf);
        self.solver.solve(&assumptions, conflicts)
    }

    /// Its value in the model that was just found. `None` if either will do, or if no question or
    /// clause has depended on it.
    pub fn value(&self, lit: Lit) -> Option<bool> {
        let variable = self.encoder.literal(Lit::of(lit.node()))?;
        Some(self.solver.value(variable)? != lit.is_inverted())
    }
}
