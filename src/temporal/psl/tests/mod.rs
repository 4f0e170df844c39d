//! The monitors against a plain evaluator, on seeded random formulas and runs.

mod oracle;

use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use oracle::{Run, View};

const LEAVES: Leaf = 4;
const COUNTS: [i64; 6] = [0, 1, 2, 3, 4, 5];

fn counts(rng: &mut Rng, least: usize, may_be_endless: bool) -> Counts {
    let low = rng.usize(least..3);
    let is_endless = may_be_endless && rng.usize(..3) == 0;
    Counts { low, high: (!is_endless).then(|| low + rng.usize(..3)) }
}

fn sequence(rng: &mut Rng, depth: u32) -> Sequence {
    use Joint::*;
    let leaf = rng.u32(..LEAVES);
    let operand = |rng: &mut Rng| Box::new(sequence(rng, depth - 1));
    match rng.usize(..if depth == 0 { 5 } else { 14 }) {
        0..3 => Sequence::Tick(Some(leaf)),
        3 => Sequence::Tick(None),
        4 => {
            let padded = rng.bool();
            Sequence::Occurrences { leaf, counts: counts(rng, usize::from(!padded), true), padded }
        }
        5 | 6 => Sequence::Repeat(operand(rng), counts(rng, 0, true)),
        other => {
            let joints = [Concatenation, Concatenation, Fusion, Or, And, LengthMatchingAnd, Within];
            Sequence::Join(joints[other - 7], operand(rng), operand(rng))
        }
    }
}

fn property(rng: &mut Rng, depth: u32) -> Property {
    use Connective::*;
    let (leaf, strong, flag) = (rng.u32(..LEAVES), rng.bool(), rng.bool());
    let operand = |rng: &mut Rng| Box::new(property(rng, depth - 1));
    match rng.usize(..if depth == 0 { 3 } else { 19 }) {
        0 | 1 => Property::Boolean(leaf),
        2 => Property::Sequence { sequence: sequence(rng, 3), strong },
        3 => Property::Not(operand(rng)),
        4 => Property::Always(operand(rng)),
        5 => Property::Never(operand(rng)),
        6 => Property::Eventually(operand(rng)),
        7..10 => {
            let event = (rng.usize(..3) == 0).then_some(leaf);
            let counts = counts(rng, usize::from(event.is_some()), false);
            Property::Next {
                kind: Next { any: flag, strong },
                event,
                counts,
                operand: operand(rng),
            }
        }
        10 | 11 => {
            let bounding = Bounding { before: rng.bool(), strong, inclusive: flag };
            Property::Bounded(bounding, operand(rng), operand(rng))
        }
        12 => Property::Abort { operand: operand(rng), condition: leaf },
        13 | 14 => {
            let sequence = sequence(rng, 2);
            Property::Suffix { sequence, overlapping: flag, consequence: operand(rng) }
        }
        other => Property::Logic([And, Or, Implies, Iff][other - 15], operand(rng), operand(rng)),
    }
}

fn monitor_of(kind: DirectiveKind, property: &Property) -> Monitor {
    Monitor::new(kind, property, LEAVES as usize, &COUNTS).ok().unwrap()
}

/// The ticks at which the monitor replies `Failed`.
fn feed(monitor: &mut Monitor, run: &[u8]) -> BTreeSet<usize> {
    let mut failures = BTreeSet::new();
    for (tick, values) in run.iter().enumerate() {
        let mut reply = monitor.tick(tick as _);
        while let Reply::Ask(leaf) = reply {
            reply = monitor.answer([Level::False, Level::True][usize::from(values >> leaf & 1)]);
        }
        failures.extend((reply == Reply::Failed).then_some(tick));
    }
    failures
}

fn random_run(rng: &mut Rng, length: usize) -> Vec<u8> {
    let mostly_true = rng.u8(..);
    (0..length).map(|_| rng.u8(..) | rng.u8(..) & mostly_true).collect()
}

fn compare(seeds: std::ops::Range<u64>) {
    let (mut failing, mut pending, total) = (0, 0, seeds.end - seeds.start);
    for seed in seeds {
        let rng = &mut Rng::with_seed(seed);
        let (depth, length) = (rng.u32(1..4), rng.usize(1..10));
        let (mut property, run) = (property(rng, depth), random_run(rng, length));
        if rng.bool() {
            property = Property::Always(Box::new(property));
        }
        let context = format!("seed {seed}: {property:?} on {run:x?}");
        let mut monitor = monitor_of(DirectiveKind::Assert, &property);
        let failures = feed(&mut monitor, &run);
        assert_eq!(failures, Run(&run).failures(&property, 0), "{context}");
        assert_eq!(failures.is_empty(), Run(&run).holds(&property, 0, View::Weak), "{context}");
        if failures.is_empty() {
            let holds = Run(&run).holds(&property, 0, View::Neutral);
            assert_eq!(monitor.pending_since().is_none(), holds, "{context}");
            pending += u64::from(!holds);
        }
        failing += u64::from(!failures.is_empty());
    }
    assert!((total / 5..total * 4 / 5).contains(&failing) && pending > total / 50);
}

#[test]
fn monitors_agree_with_the_definitions() {
    compare(0..300);
}

#[test]
#[ignore = "takes a minute"]
fn monitors_agree_with_the_definitions_on_10_000_formulas() {
    compare(300..10_300);
}

#[test]
fn cover_finds_the_end_of_every_match() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let (sequence, run) = (sequence(rng, 3), random_run(rng, 8));
        let ends = (0..8).flat_map(|start| Run(&run).matches(&sequence, start));
        let expected: BTreeSet<usize> = ends.filter(|&end| end < 8).collect();
        let property = Property::Sequence { sequence, strong: false };
        let found = feed(&mut monitor_of(DirectiveKind::Cover, &property), &run);
        assert_eq!(found, expected, "seed {seed}");
    }
}

#[test]
fn obligations_do_not_pile_up() {
    let eventually = |leaf| Box::new(Property::Eventually(Box::new(Property::Boolean(leaf))));
    let until = Bounding { before: false, strong: true, inclusive: false };
    let property = Property::Bounded(until, eventually(0), eventually(1));
    let mut monitor = monitor_of(DirectiveKind::Assert, &Property::Always(Box::new(property)));
    assert!(feed(&mut monitor, &[0; 1000]).is_empty());
    assert_eq!((monitor.open_obligations(), monitor.pending_since()), (2, Some(0)));
}
