//! Nogood justifications: conditions under which part of the chip cannot be designed.
//!
//! Areas and delays here are counted above the least that the components in question could have,
//! so none is negative. The *slack* of a path is the clock period, less the least delay of the
//! path, less what the alternatives chosen so far add to that. A nogood mentions no limit, and so
//! stays true when the limits change.

use crate::support::time::Time;

/// An area in the high bits. The low bits rank designs of equal area, the same way in every run.
pub(super) type Weight = i128;
pub(super) const IMPOSSIBLE: Weight = Weight::MAX;

pub(super) type PathId = usize;

/// While each of these paths has less slack than it needs, no design weighs less than `weight`.
#[derive(Clone, Default)]
pub(super) struct Nogood {
    pub weight: Weight,
    /// In order of the paths.
    pub needs: Vec<(PathId, Time)>,
}

impl Nogood {
    /// What holds of a component with no alternatives: the start of a logical product.
    pub fn impossible() -> Nogood {
        Nogood { weight: IMPOSSIBLE, needs: Vec::new() }
    }

    pub fn applies(&self, slack: &[Time]) -> bool {
        self.needs.iter().all(|&(path, needed)| slack[path] < needed)
    }

    pub fn need(&self, path: PathId) -> Option<Time> {
        self.needs.binary_search_by_key(&path, |it| it.0).ok().map(|index| self.needs[index].1)
    }

    pub fn require(&mut self, path: PathId, needed: Time) {
        match self.needs.binary_search_by_key(&path, |it| it.0) {
            Ok(index) => self.needs[index].1 = self.needs[index].1.min(needed),
            Err(index) => self.needs.insert(index, (path, needed)),
        }
    }

    /// Generation: takes in the nogood that follows one more alternative, with that alternative's
    /// own weight and delays put in.
    pub fn resolve(&mut self, rest: &Nogood, weight: Weight, delays: &[(PathId, Time)]) {
        self.weight = self.weight.min(rest.weight.saturating_add(weight));
        for &(path, needed) in &rest.needs {
            let own = delays.binary_search_by_key(&path, |it| it.0).map_or(0, |at| delays[at].1);
            self.require(path, needed + own);
        }
    }

    /// Combination: the nogood of two separate parts of the chip taken together.
    pub fn combined(mut self, other: &Nogood) -> Nogood {
        self.weight = self.weight.saturating_add(other.weight);
        other.needs.iter().for_each(|&(path, needed)| self.require(path, needed));
        self
    }

    fn subsumes(&self, other: &Nogood) -> bool {
        self.weight >= other.weight
            && self.needs.len() <= other.needs.len()
            && self.needs.iter().all(|&(path, it)| other.need(path).is_some_and(|less| less <= it))
    }
}

/// The nogoods kept at one component, the heaviest first.
#[derive(Default)]
pub(super) struct Store(Vec<Nogood>);

/// Past this many, looking through them costs more than they save.
const MOST_KEPT: usize = 4000;

impl Store {
    /// A nogood that rules out every design of at most this weight.
    pub fn satisfied(&self, slack: &[Time], limit: Weight) -> Option<&Nogood> {
        self.0.iter().take_while(|it| it.weight > limit).find(|it| it.applies(slack))
    }

    pub fn keep(&mut self, nogood: &Nogood) {
        if nogood.weight == 0 || self.0.iter().any(|kept| kept.subsumes(nogood)) {
            return;
        }
        self.0.retain(|kept| !nogood.subsumes(kept));
        if self.0.len() >= MOST_KEPT {
            let mut is_kept = false;
            self.0.retain(|_| {
                is_kept = !is_kept;
                is_kept
            });
        }
        self.0.insert(self.0.partition_point(|it| it.weight > nogood.weight), nogood.clone());
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}
