//! Tseitin's encoding: gates as clauses, in conjunctive normal form (CNF).
//!
//! Each gate gets a variable, and clauses that hold just when that variable agrees with the gate's
//! inputs. [`Cnf`] has the clauses of single gates, and [`Encoder`] walks an AIG with them.

use super::{Aig, AigNode, Lit};

/// A solver's literal, as DIMACS writes it: a variable from 1 up, negative if it is inverted.
pub(crate) type Dimacs = i32;

/// The solver's literal for `lit`, whose node has this variable.
#[inline(always)]
pub(crate) fn signed(variable: Dimacs, lit: Lit) -> Dimacs {
    if lit.is_inverted() { -variable } else { variable }
}

/// Clauses on their way to a solver.
#[derive(Default)]
pub(crate) struct Cnf {
    variables: Dimacs,
    /// Each clause ends with 0.
    literals: Vec<Dimacs>,
}

impl Cnf {
    /// Starts a new formula in the same memory.
    pub fn clear(&mut self) {
        self.variables = 0;
        self.literals.clear();
    }

    /// A new variable, which is one more than the last.
    pub fn variable(&mut self) -> Dimacs {
        self.variables += 1;
        self.variables
    }

    pub fn variable_count(&self) -> Dimacs {
        self.variables
    }

    /// Requires one of the literals to be true.
    pub fn clause(&mut self, literals: impl IntoIterator<Item = Dimacs>) {
        let is_known = |it: &Dimacs| debug_assert!((1..=self.variables).contains(&it.abs()));
        self.literals.extend(literals.into_iter().inspect(is_known));
        self.literals.push(0);
    }

    /// Makes `output` the AND of the inputs. With none it is true.
    pub fn and(&mut self, output: Dimacs, inputs: &[Dimacs]) {
        inputs.iter().for_each(|&input| self.clause([-output, input]));
        self.clause(inputs.iter().map(|input| -input).chain([output]));
    }

    pub fn xor(&mut self, output: Dimacs, [a, b]: [Dimacs; 2]) {
        self.clause([-output, a, b]);
        self.clause([-output, -a, -b]);
        self.clause([output, -a, b]);
        self.clause([output, a, -b]);
    }

    /// Hands over the clauses made since the last time. The variables stay.
    pub fn flush(&mut self, mut add: impl FnMut(&[Dimacs])) {
        self.literals.split_inclusive(|&it| it == 0).for_each(|it| add(&it[..it.len() - 1]));
        self.literals.clear();
    }
}

/// Encodes one AIG on demand, so that a solver sees only the cones of influence of its questions.
#[derive(Default)]
pub(crate) struct Encoder {
    pub cnf: Cnf,
    /// By node. One that is not encoded has 0.
    variables: Vec<Dimacs>,
}

impl Encoder {
    /// The solver's literal for `root`, after making the clauses that its cone still lacks.
    pub fn encode(&mut self, aig: &Aig, root: Lit) -> Dimacs {
        debug_assert!(self.variables.len() <= aig.len(), "the graph may only grow");
        self.variables.resize(aig.len(), 0);
        let (mut pending, mut new) = (vec![root.node()], Vec::new());
        while let Some(node) = pending.pop() {
            if self.variables[node] == 0 {
                self.variables[node] = self.cnf.variable();
                new.push(node);
                pending.extend(aig.fanin(node).into_iter().flatten().map(Lit::node));
            }
        }
        let literal = |lit: Lit| signed(self.variables[lit.node()], lit);
        for node in new {
            match aig.node(node) {
                AigNode::And(pair) => self.cnf.and(self.variables[node], &pair.map(literal)),
                AigNode::False => self.cnf.clause([-self.variables[node]]),
                AigNode::Input(_) => {}
            }
        }
        literal(root)
    }

    /// The solver's literal for `lit`, if it has been encoded.
    pub fn literal(&self, lit: Lit) -> Option<Dimacs> {
        self.variables.get(lit.node()).filter(|&&it| it != 0).map(|&it| signed(it, lit))
    }
}
