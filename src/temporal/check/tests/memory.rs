//! What the checker holds does not grow with the run.

use super::{Options, assign, checker};
use crate::trace::samples::{integer, logic, std_logic};
use crate::trace::{Hierarchy, Role, ScopeKind, Sink};

/// The most that is held while `req` and `ack` toggle, `data` counts, and `never` stays low.
fn peak(formula: &str, cycles: i64) -> usize {
    let mut hierarchy = Hierarchy::default();
    let top = hierarchy.add_scope(None, "top", ScopeKind::Instance);
    for name in ["req", "ack", "never"] {
        hierarchy.add_signal(top, name, Role::In, std_logic());
    }
    hierarchy.add_signal(top, "data", Role::In, integer());
    let mut checker = checker(formula, &hierarchy, &Options::default()).unwrap().with_batch(16);
    (0..3).for_each(|signal| assign(&mut checker, signal, &logic("0")));
    assign(&mut checker, 3, &[0; 4]);
    let step = |time: i64| {
        checker.instant(time, 0).unwrap();
        assign(&mut checker, time as usize % 2, &logic(if time % 4 < 2 { "1" } else { "0" }));
        assign(&mut checker, 3, &(time as i32 / 4).to_le_bytes());
        checker.footprint()
    };
    (0..4 * cycles).map(step).max().unwrap()
}

#[test]
fn memory_is_flat_while_few_obligations_are_open() {
    for formula in [
        "@ req > #[3fs] ack;",
        "@ req > #[1ms] ack;",
        "@ req > # ack;",
        "@ %[1ms] req > ack;",
        "@ (req or ~req) U never;",
        "@ never > (req and # never);",
        "req iff @ ~never;",
        "@ (req and data = \"x\") > # data = \"x\" + 2;",
        "@ (req and data = \"x\") > %[9fs] data <= \"x\";",
        "@ never = \"x\" > # data < \"x\";",
    ] {
        assert!(peak(formula, 2000) <= peak(formula, 200), "{formula}");
    }
}
