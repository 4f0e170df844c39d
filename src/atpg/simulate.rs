//! Parallel-pattern fault simulation, 512 patterns at a time.
//!
//! Inside a fan-out-free region a fault has one path, which is traced from the good values. Only
//! the stem that ends the region is simulated, once for all of the region's faults.

use std::sync::Mutex;

use rayon::prelude::*;

use super::circuit::{Circuit, Op, Pin, Target};
use super::events::{EventQueue, NodeMap};
use super::word::Word;
use crate::gates::logic::Lit;
use crate::support::simd::Simd;

/// A thread takes this many faults at a time.
const FAULTS_PER_SHARE: usize = 1024;

pub(super) struct Simulator<'a> {
    circuit: &'a Circuit,
    targets: &'a [Target],
    simd: Simd,
    /// For each node, the end of its fan-out-free region.
    stems: Vec<u32>,
    good: Vec<Word>,
    workers: Vec<Worker>,
    detections: Vec<Word>,
}

impl<'a> Simulator<'a> {
    pub fn new(circuit: &'a Circuit, targets: &'a [Target], simd: Simd) -> Simulator<'a> {
        let mut stems: Vec<_> = (0..circuit.len() as u32).collect();
        for node in (0..circuit.len()).rev() {
            if let [reader] = circuit.readers(node) {
                stems[node] = stems[reader.node()];
            }
        }
        let good = vec![Word::ZERO; circuit.len()];
        Simulator { circuit, targets, simd, stems, good, workers: vec![], detections: vec![] }
    }

    /// Simulates the good circuit.
    pub fn apply(&mut self, inputs: &[Word]) {
        let (circuit, good) = (self.circuit, &mut self.good[..]);
        good[..inputs.len()].copy_from_slice(inputs);
        self.simd.run(
            #[inline(always)]
            || {
                for node in inputs.len()..circuit.len() {
                    good[node] = evaluate(circuit, node, good);
                }
            },
        );
    }

    pub fn outputs(&self) -> Vec<Word> {
        self.circuit.outputs.iter().map(|&node| self.good[node]).collect()
    }

    /// For each fault, the lanes of the last `apply` that detect it. Ascending order is fastest.
    pub fn detect(&mut self, faults: &[usize]) -> &[Word] {
        let Simulator { circuit, targets, simd, ref stems, ref good, .. } = *self;
        let threads = (faults.len() / FAULTS_PER_SHARE).clamp(1, rayon::current_num_threads());
        while self.workers.len() < threads {
            self.workers.push(Worker::new(circuit.len()));
        }
        self.detections.resize(faults.len(), Word::ZERO);
        let results = self.detections.chunks_mut(FAULTS_PER_SHARE);
        let shares = Mutex::new(faults.chunks(FAULTS_PER_SHARE).zip(results));
        let block = Block { circuit, stems, good };
        let work = |worker: &mut Worker| {
            worker.bad.clone_from(good);
            worker.known.clear();
            // From the outputs back, so that a stem can use what is known of those after it.
            while let Some((faults, results)) = shares.lock().ok().and_then(|mut it| it.next_back())
            {
                simd.run(
                    #[inline(always)]
                    || {
                        for (&fault, result) in faults.iter().zip(results).rev() {
                            *result = worker.detect(block, targets[fault]);
                        }
                    },
                );
            }
        };
        match &mut self.workers[..threads] {
            [worker] => work(worker),
            workers => workers.par_iter_mut().for_each(work),
        }
        &self.detections
    }
}

#[inline(always)]
fn read(values: &[Word], literal: Lit) -> Word {
    values[literal.node()] ^ Word::splat(literal.is_inverted())
}

#[inline(always)]
fn evaluate(circuit: &Circuit, node: usize, values: &[Word]) -> Word {
    let pins = circuit.pins(node);
    if circuit.op(node) == Op::Xor {
        return read(values, pins[0]) ^ read(values, pins[1]);
    }
    let mut all = Word::ONES;
    for &pin in pins {
        all = all & read(values, pin);
    }
    all
}

#[derive(Clone, Copy)]
struct Block<'a> {
    circuit: &'a Circuit,
    stems: &'a [u32],
    good: &'a [Word],
}

impl Block<'_> {
    /// The lanes in which a change on the pin changes its node.
    #[inline(always)]
    fn passes(self, pin: Pin) -> Word {
        let mut all = Word::ONES;
        if self.circuit.op(pin.node()) != Op::Xor {
            for side in self.circuit.side_pins(pin) {
                all = all & read(self.good, side);
            }
        }
        all
    }
}

struct Worker {
    /// Equal to the good values, except while a stem is simulated.
    bad: Vec<Word>,
    /// The lanes in which a change of the node reaches its stem, or of a stem reaches an output.
    reaches: Vec<Word>,
    known: NodeMap<()>,
    events: EventQueue,
    changed: Vec<usize>,
    path: Vec<usize>,
}

impl Worker {
    fn new(nodes: usize) -> Worker {
        Worker {
            bad: Vec::new(),
            reaches: vec![Word::ZERO; nodes],
            known: NodeMap::new(nodes),
            events: EventQueue::new(nodes),
            changed: Vec::new(),
            path: Vec::new(),
        }
    }

    #[inline(always)]
    fn detect(&mut self, block: Block<'_>, target: Target) -> Word {
        let mut lanes = read(block.good, block.circuit.activation(target));
        if let Some(pin) = target.pin() {
            lanes = lanes & block.passes(pin);
        }
        if lanes.is_zero() {
            return lanes;
        }
        lanes = lanes & self.reaches_stem(block, target.node());
        if lanes.is_zero() {
            return lanes;
        }
        let stem = block.stems[target.node()] as usize;
        if !self.known.contains(stem) {
            self.reaches[stem] = self.simulate_stem(block, stem);
            self.known.insert(stem, ());
        }
        lanes & self.reaches[stem]
    }

    #[inline(always)]
    fn reaches_stem(&mut self, block: Block<'_>, mut node: usize) -> Word {
        let stem = block.stems[node] as usize;
        while node != stem && !self.known.contains(node) {
            self.path.push(node);
            node = block.circuit.readers(node)[0].node();
        }
        let mut lanes = if node == stem { Word::ONES } else { self.reaches[node] };
        while let Some(node) = self.path.pop() {
            lanes = lanes & block.passes(block.circuit.readers(node)[0]);
            self.reaches[node] = lanes;
            self.known.insert(node, ());
        }
        lanes
    }

    #[inline(always)]
    fn simulate_stem(&mut self, block: Block<'_>, stem: usize) -> Word {
        let Block { circuit, stems, good } = block;
        if circuit.op(stem) == Op::Output {
            return Word::ONES;
        }
        let mut seen = Word::ZERO;
        self.change(block, stem, Word::ONES);
        while let Some(node) = self.events.pop() {
            let differs = (evaluate(circuit, node, &self.bad) ^ good[node]) & !seen;
            if differs.is_zero() {
                continue;
            }
            let next_stem = stems[node] as usize;
            if circuit.op(node) == Op::Output {
                seen = seen | differs;
            } else if self.events.is_empty() && self.known.contains(next_stem) {
                // Every difference that is left passes through this node.
                seen = seen | differs & self.reaches_stem(block, node) & self.reaches[next_stem];
            } else {
                self.change(block, node, differs);
            }
        }
        while let Some(node) = self.changed.pop() {
            self.bad[node] = good[node];
        }
        seen
    }

    #[inline(always)]
    fn change(&mut self, block: Block<'_>, node: usize, lanes: Word) {
        self.bad[node] = block.good[node] ^ lanes;
        self.changed.push(node);
        for reader in block.circuit.readers(node) {
            self.events.push(reader.node());
        }
    }
}
