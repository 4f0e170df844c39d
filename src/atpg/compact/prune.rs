//! Essential-fault pruning. A fault is essential to the one pattern that detects it.
//!
//! Each pattern in turn is cut down to the inputs that its essential faults need, and then takes
//! on essential faults of the patterns that have fewest. A pattern that is left with none goes.

use std::cmp::Reverse;

use super::Compactor;
use super::cover::Test;
use super::fill::VITAL;

struct TestSet {
    tests: Vec<Option<Test>>,
    /// For each fault, how many tests detect it.
    counts: Vec<u32>,
    /// For each fault, the XOR of those tests' indices: the index itself when there is one.
    owners: Vec<usize>,
}

impl TestSet {
    fn insert(&mut self, index: usize, test: Test) {
        for fault in test.faults() {
            self.counts[fault] += 1;
            self.owners[fault] ^= index;
        }
        self.tests[index] = Some(test);
    }

    fn remove(&mut self, index: usize) -> Option<Test> {
        let test = self.tests[index].take()?;
        for fault in test.faults() {
            self.counts[fault] -= 1;
            self.owners[fault] ^= index;
        }
        Some(test)
    }

    fn essential_faults(&self) -> impl Iterator<Item = usize> {
        (0..self.counts.len()).filter(|&fault| self.counts[fault] == 1)
    }

    /// For each test, how many faults are essential to it.
    fn loads(&self) -> Vec<usize> {
        let mut loads = vec![0; self.tests.len()];
        self.essential_faults().for_each(|fault| loads[self.owners[fault]] += 1);
        loads
    }
}

impl Compactor<'_> {
    pub(super) fn prune(&mut self, tests: Vec<Test>) -> Vec<Test> {
        let (size, faults) = (tests.len(), self.targets.len());
        let empty = (0..size).map(|_| None).collect();
        let mut set = TestSet { tests: empty, counts: vec![0; faults], owners: vec![0; faults] };
        tests.into_iter().enumerate().for_each(|(index, test)| set.insert(index, test));
        let affordable = self.budget.pruning_work / (size * self.cube.circuit.len()).max(1);
        let rounds = self.budget.pruning_rounds.min(affordable.max(1));
        for round in 0..rounds {
            let loads = set.loads();
            let mut order: Vec<_> = (0..size).collect();
            order.sort_by_key(|&index| Reverse(loads[index]));
            for (step, index) in order.into_iter().enumerate() {
                if self.monitor.is_interrupted() {
                    break;
                }
                self.monitor.progress("pruning", round * size + step, rounds * size);
                self.rebuild(&mut set, index);
            }
        }
        set.tests.into_iter().flatten().collect()
    }

    fn rebuild(&mut self, set: &mut TestSet, index: usize) {
        let Some(old) = set.remove(index) else { return };
        let mut own: Vec<_> = old.faults().filter(|&fault| set.counts[fault] == 0).collect();
        if own.is_empty() {
            return;
        }
        self.rng.shuffle(&mut own);
        own.sort_by_key(|&fault| Reverse(self.rarity[fault]));
        self.cube.clear(&mut self.rng);
        self.cube.copy_from(&old.pattern);
        own.iter().for_each(|&fault| self.cube.keep(self.targets[fault]));

        let loads = set.loads();
        let load = |fault: usize| loads[set.owners[fault]];
        let mut lightest_first: Vec<_> = set.essential_faults().collect();
        lightest_first.sort_by_key(|&fault| (load(fault), set.owners[fault]));
        self.add_faults(lightest_first.into_iter());

        let scarce: Vec<_> =
            self.faults.iter().copied().filter(|&it| set.counts[it] <= 1).collect();
        let weight = |&fault: &usize| match set.counts[fault] {
            0 => VITAL,
            _ => 8_u32.saturating_sub(load(fault).ilog2()) as u8,
        };
        let weights: Vec<_> = scarce.iter().map(weight).collect();
        let (pattern, _) = self.fill(Some(&old.pattern), &scarce, &weights);

        let new = Test::simulate(&mut self.simulator, &[pattern], &self.faults).pop();
        let keeps_all =
            |new: &Test| new.faults().filter(|&it| set.counts[it] == 0).count() >= own.len();
        let test = new.filter(keeps_all).unwrap_or(old);
        set.insert(index, test);
    }
}
