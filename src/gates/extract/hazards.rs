//! Finds the clocks and asynchronous resets that can pulse for a delta cycle, which gates that are
//! taken as settled never do.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Extractor;
use super::graph::{Bit, Node, Operator};
use super::storage::Source;
use crate::support::source::Diagnostic;

/// The steps that are taken back from one clock or reset, in case it is on a loop.
const MOST_STEPS: usize = 100_000;

/// A way through logic from an input port or a flip-flop.
pub(super) struct Path {
    pub wire: usize,
    pub inverts: bool,
    pub deltas: u32,
}

impl Extractor<'_> {
    pub(super) fn paths_to(&self, end: Bit) -> Vec<Path> {
        let (mut paths, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = std::collections::VecDeque::from([(end, false, 0)]);
        while let Some(step @ (bit, inverts, deltas)) = pending.pop_front() {
            if seen.len() == MOST_STEPS || !seen.insert(step) {
                continue;
            }
            let node = self.graph.node(bit);
            let senses: &[bool] = match node {
                Node::Not(_) => &[true],
                Node::Gate(Operator::Xor, _) | Node::Mux(_) => &[false, true],
                _ => &[false],
            };
            for &input in node.inputs() {
                pending.extend(senses.iter().map(|&sense| (input, inverts != sense, deltas)));
            }
            let Some(wire) = self.graph.wire_number(bit) else { continue };
            match self.source(wire) {
                Some(Source::Association(from)) => pending.push_back((from, inverts, deltas)),
                Some(Source::Assignment(from)) => {
                    pending.push_back((from, inverts, deltas + self.lag(wire)));
                }
                _ => paths.push(Path { wire, inverts, deltas }),
            }
        }
        paths
    }

    /// A wire that can drive the bit one way while, in another delta cycle, it drives it the other
    /// way, or a flip-flop of the same clock edge does.
    fn static_hazard(&self, bit: Bit) -> Option<usize> {
        let mut earlier = FxHashMap::<_, Vec<&Path>>::default();
        let paths = self.paths_to(bit);
        let hazard = paths.iter().find(|path| {
            let edge = self.register(path.wire).map(|it| (self.origin(it.clock), it.is_rising));
            let together = earlier.entry(edge.ok_or(path.wire)).or_default();
            together.push(path);
            together.iter().any(|it| {
                it.deltas != path.deltas && (it.wire != path.wire || it.inverts != path.inverts)
            })
        });
        hazard.map(|path| path.wire)
    }

    pub(super) fn glitches(&self) -> Vec<Diagnostic> {
        let (mut seen, mut warnings) = (FxHashSet::default(), Vec::new());
        for (wire, it) in self.registers() {
            for (bit, role) in [(it.clock, "clock"), (it.clear, "reset"), (it.preset, "reset")] {
                let origin = self.origin(bit);
                if seen.insert(origin)
                    && let Some(cause) = self.static_hazard(origin)
                {
                    let (holder, cause) = (self.storage.holder_of(wire), self.storage.name(cause));
                    let message = format!(
                        "the {role} of `{}` can glitch when `{cause}` changes",
                        holder.path()
                    );
                    let note =
                        "a simulation acts on a pulse of one delta cycle, and gates have none";
                    warnings.push(Diagnostic::warning(holder.object.span, message).note(note));
                }
            }
        }
        warnings
    }
}
