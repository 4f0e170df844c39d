//! The monitors against the plain evaluator, on seeded random formulas and runs.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::oracle::{Change, Number, Plain, Table, Unary};
use super::{Options, assign, checker, summary};
use crate::temporal::check::Cause;
use crate::trace::samples::{logic, vector};
use crate::trace::{Hierarchy, Numeric, Role, ScopeKind, Sink};

/// The formulas name all but the last.
const SIGNALS: usize = 4;

fn signal(rng: &mut Rng) -> usize {
    rng.usize(..SIGNALS - 1)
}

fn formula(rng: &mut Rng, depth: usize, variables: usize) -> Plain {
    let inner = |rng: &mut Rng| Box::new(formula(rng, depth - 1, variables));
    let connective = |rng: &mut Rng| ["and", "or", ">", "iff", "U", "while"][rng.usize(..6)];
    match if depth == 0 { 0 } else { rng.u8(..10) } {
        0 if variables > 0 && rng.bool() => Plain::Matches(signal(rng), rng.usize(..variables)),
        0 if rng.u8(..3) == 0 => Plain::Less(signal(rng), signal(rng)),
        0 => Plain::Equals(signal(rng), rng.u8(..2)),
        1 if variables < 2 => {
            let matches =
                Plain::Unary(unary(rng), Box::new(Plain::Matches(signal(rng), variables)));
            let rest = formula(rng, depth - 1, variables + 1);
            let body = Plain::Binary(connective(rng), Box::new(rest), Box::new(matches));
            Plain::Bind { signal: signal(rng), delay: rng.usize(..3), body: Box::new(body) }
        }
        2 if variables == 0 && rng.bool() => {
            let twin = formula(&mut rng.clone(), depth - 1, 0);
            let before = Plain::Unary(Unary::Not, Box::new(twin));
            Plain::Binary("and", Box::new(before), Box::new(Plain::Unary(Unary::Next, inner(rng))))
        }
        1..=5 => Plain::Unary(unary(rng), inner(rng)),
        _ => Plain::Binary(connective(rng), inner(rng), inner(rng)),
    }
}

fn unary(rng: &mut Rng) -> Unary {
    let (within, hold) = (Unary::Within(rng.usize(..6)), Unary::Hold(rng.usize(..4)));
    [Unary::Not, Unary::Next, Unary::Next, Unary::Always, Unary::Eventually, within, within, hold]
        [rng.usize(..8)]
}

/// `names` are those of the variables in scope, and `count` makes each new one differ.
fn text(formula: &Plain, names: &[usize], count: &mut usize) -> String {
    match formula {
        Plain::Equals(signal, number) => format!("s{signal} = {number}"),
        Plain::Less(a, b) => format!("s{a} < s{b}"),
        Plain::Matches(signal, variable) => format!("s{signal} = \"v{}\"", names[*variable]),
        Plain::Bind { signal, delay, body } => {
            *count += 1;
            let binder = format!("{}s{signal} = \"v{count}\"", "next ".repeat(*delay));
            format!("({binder} and {})", text(body, &[names, &[*count]].concat(), count))
        }
        Plain::Unary(operator, operand) => {
            let operand = text(operand, names, count);
            match operator {
                Unary::Not => format!("~{operand}"),
                Unary::Next => format!("next {operand}"),
                Unary::Always => format!("(@{operand})"),
                Unary::Eventually => format!("#{operand}"),
                Unary::Within(bound) => format!("#[{bound}fs]{operand}"),
                Unary::Hold(duration) => format!("%[{duration}fs]{operand}"),
            }
        }
        Plain::Binary(operator, a, b) => {
            format!("({} {operator} {})", text(a, names, count), text(b, names, count))
        }
    }
}

fn bytes(number: Number) -> Vec<u8> {
    logic(&number.map_or("X0".into(), |number| format!("{number:02b}")))
}

fn run(rng: &mut Rng, end: usize) -> (Vec<Number>, Vec<Change>) {
    let (has_metavalues, largest, sparseness) = (rng.bool(), rng.u8(1..4), rng.u8(4..40));
    let value = |rng: &mut Rng| (!has_metavalues || rng.u8(..5) > 0).then(|| rng.u8(..=largest));
    let initial = (0..SIGNALS).map(|_| value(rng)).collect();
    let mut changes = vec![];
    for (time, delta) in (0..=end).flat_map(|time| (0..4).map(move |delta| (time, delta))) {
        for signal in 0..SIGNALS {
            if rng.u8(..sparseness) == 0 {
                changes.push(Change { time, delta, signal, value: value(rng) });
            }
        }
    }
    (initial, changes)
}

#[test]
fn monitors_agree_with_the_definitions() {
    let mut hierarchy = Hierarchy::default();
    let top = hierarchy.add_scope(None, "top", ScopeKind::Instance);
    for signal in 0..SIGNALS {
        hierarchy.add_signal(top, &format!("s{signal}"), Role::In, vector(1, 0, Numeric::Unsigned));
    }
    let mut verdicts = FxHashSet::default();
    for seed in 0..10_000 {
        let rng = &mut Rng::with_seed(seed);
        let (depth, end) = (rng.usize(1..5), rng.usize(..20));
        let (formula, (initial, changes)) = (formula(rng, depth, 0), run(rng, end));
        let always = rng.u8(..5) > 0 || matches!(formula, Plain::Unary(Unary::Always, _));
        let text = format!("{}{};", if always { "@" } else { "" }, text(&formula, &[], &mut 0));
        let from = if rng.u8(..4) == 0 { rng.usize(..=end) } else { 0 };
        let to = (rng.u8(..4) == 0).then(|| rng.usize(from..=end));
        let expected = Table::new(&initial, &changes, end).judge(&formula, always, from, to);
        let (from, to) = (from as i64, to.map(|to| to as i64));
        let options = Options { from, to, ..Options::default() };
        // Neither the batches nor the cycles of an unrelated signal may matter.
        for (batch, signals) in [(0, SIGNALS), (rng.usize(1..8), SIGNALS - 1), (1000, SIGNALS)] {
            let mut checker = checker(&text, &hierarchy, &options).unwrap().with_batch(batch);
            for (signal, &value) in initial.iter().enumerate() {
                assign(&mut checker, signal, &bytes(value));
            }
            for change in changes.iter().filter(|change| change.signal < signals) {
                checker.instant(change.time as i64, change.delta as u32).unwrap();
                assign(&mut checker, change.signal, &bytes(change.value));
            }
            checker.finish(end as i64).unwrap();
            assert_eq!(
                summary(&checker.outcomes()[0]),
                expected,
                "seed {seed}, batch {batch}: {text}"
            );
            if let Some(Cause { began, broke, .. }) = &checker.outcomes()[0].cause {
                assert!(began <= broke && *broke <= end as i64, "seed {seed}: {text}");
            }
            verdicts.insert(checker.outcomes()[0].verdict().name());
        }
    }
    assert_eq!(verdicts.len(), 5);
}
