//! Design units of one library that have the same name, in different files.
//!
//! Usually the last one replaces the others (LRM 2008 13.5). A test suite often has a `tb`, a
//! package of settings or a mock in each of its folders, so there a bench gets the units nearest to
//! it. The suite is analysed once to find its benches, and then once for each, in its own process.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;

use super::prelude::*;
use super::units::{Unit, Units};
use crate::support::source::Level;

/// Which of the units with one name that name denotes.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Namesakes {
    #[default]
    Last,
    /// The one nearest to the unit that names it. Good only for finding the benches.
    NearestToUser,
    /// The one nearest to the file of a bench. Only what that file needs is analysed.
    NearestTo(PathBuf),
}

/// Less is nearer: more folders in common, and then fewer below those.
type Distance = (Reverse<usize>, usize);

pub(super) fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

fn distance(unit: &Unit, from: Option<&Path>) -> Distance {
    let (Some(path), Some(from)) = (unit.path, from) else { return (Reverse(0), 0) };
    let common = path.iter().zip(from).take_while(|(a, b)| a == b).count();
    (Reverse(common), path.iter().count() - common)
}

impl Units {
    fn bench_file(&self) -> Option<&Path> {
        if let Namesakes::NearestTo(path) = &self.namesakes { Some(path) } else { None }
    }

    /// The last primary unit of this name in each file, from the last file to the first.
    pub fn versions(&self, current: &'static Unit) -> Vec<&'static Unit> {
        let mut versions: Vec<_> = std::iter::successors(Some(current), |it| it.previous).collect();
        versions.retain(|it| !it.is_builtin());
        versions.dedup_by_key(|it| it.path);
        versions
    }

    /// The version of `current` that is nearest to `user`. Of two, that nearer to the bench.
    pub fn nearest(&self, current: &'static Unit, user: &Unit) -> &'static Unit {
        if current.previous.is_none() || self.namesakes == Namesakes::Last {
            return current;
        }
        let key = |it: &&Unit| (distance(it, user.path), distance(it, self.bench_file()));
        self.versions(current).into_iter().min_by_key(key).unwrap_or(current)
    }

    /// Whether no other version of `unit` is nearer to `user`.
    pub fn may_be_meant(&self, unit: &'static Unit, user: &Unit) -> bool {
        let current = self.primary(unit.library, unit.name).expect("it is in its library");
        distance(unit, user.path) <= distance(self.nearest(current, user), user.path)
    }

    /// Whether some bench has a choice between units.
    pub fn has_namesakes(&self) -> bool {
        let mut files = IndexMap::new();
        self.user.iter().any(|unit| {
            let name = (unit.library, unit.primary_name(), unit.name);
            *files.entry(name).or_insert(unit.path) != unit.path
        })
    }

    /// Leaves, of each name, the primary and the secondary unit that are nearest to `bench`.
    fn keep_nearest(&mut self, bench: &Path) {
        let mut verification = std::mem::take(&mut self.verification);
        let nearest = |current| {
            let versions = self.versions(current).into_iter();
            versions.min_by_key(|it| distance(it, Some(bench))).unwrap_or(current)
        };
        verification.retain(|unit| {
            let entity = unit.bound_entity().and_then(|name| self.primary(unit.library, name));
            entity.is_none_or(|entity| self.may_be_meant(nearest(entity), unit))
        });
        let currents = self.user.iter().copied().filter(|unit| self.is_current(unit));
        let choices: Vec<_> = currents.map(|current| (nearest(current), current)).collect();
        for (chosen, current) in choices {
            let mut all = chosen.secondaries.take();
            if all.is_empty() {
                let others = self.versions(current).into_iter().rev();
                all = others.flat_map(|it| it.secondaries.take()).collect();
            }
            let far = |unit: &Unit| distance(unit, Some(bench));
            let is_nearest =
                |unit: &&Unit| all.iter().all(|it| it.name != unit.name || far(unit) <= far(it));
            chosen.secondaries.replace(all.iter().copied().filter(is_nearest).collect());
            self.make_current(chosen);
        }
        self.verification = verification;
    }
}

impl Library {
    /// Must come before the first file is added.
    pub fn choose_namesakes(&mut self, namesakes: Namesakes) {
        debug_assert!(self.units.user.is_empty());
        self.units.namesakes = match namesakes {
            Namesakes::NearestTo(path) => Namesakes::NearestTo(canonical(&path)),
            other => other,
        };
    }

    /// Analyses the units of `bench`, and all that they use, and the bodies of those. Any other
    /// unit may be written for a version that this bench does not have.
    pub(super) fn analyze_for(&mut self, bench: &Path) {
        self.units.keep_nearest(bench);
        let mut waiting = self.units.user.clone();
        waiting.retain(|unit| self.units.is_current(unit));
        let is_own = |unit: &&Unit| unit.path == Some(bench);
        loop {
            let is_needed = |unit: &mut &'static Unit| {
                unit.has_been_named()
                    || self.is_instantiated(unit)
                    || is_own(unit)
                    || unit.secondaries.borrow().iter().any(is_own)
            };
            let needed: Vec<_> = waiting.extract_if(.., is_needed).collect();
            if needed.is_empty() {
                return;
            }
            for primary in needed {
                let mut secondaries = primary.secondaries.borrow().clone();
                if secondaries.iter().any(is_own) && !self.is_instantiated(primary) {
                    secondaries.retain(is_own);
                }
                [primary]
                    .into_iter()
                    .chain(secondaries)
                    .for_each(|it| self.analyze_unit(primary, it));
            }
        }
    }

    /// A unit that benches share is analysed with versions that some of them do not use, so only
    /// their own runs can tell which errors are real.
    pub(super) fn leave_errors_to_benches(&mut self) {
        self.errors = 0;
        for error in self.diagnostics.iter_mut().filter(|it| it.is_error()) {
            error.level = Level::Warning;
            error.notes.push(
                "if this holds with the units nearest to a bench, that bench has an error".into(),
            );
        }
    }
}
