//! SEREs, PSL's regular expressions over Booleans, advanced by Antimirov's partial derivatives.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Leaf;

/// A search for a match that gets this far takes it that there is one.
const LONGEST_SEARCH: usize = 10_000;
/// In which the sequences of one directive can go on at one tick. `&` and `&&` multiply them.
pub(crate) const MOST_WAYS: usize = 1_000_000;

#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Regex {
    Empty,
    Tick(Test),
    Concatenation(Rc<Regex>, Rc<Regex>),
    Fusion(Rc<Regex>, Rc<Regex>),
    Or(Rc<Regex>, Rc<Regex>),
    /// Both start together, and the longer one ends it.
    Both(Rc<Regex>, Rc<Regex>),
    Intersection(Rc<Regex>, Rc<Regex>),
    Repeat {
        operand: Rc<Regex>,
        low: u32,
        high: Option<u32>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Test {
    Constant(bool),
    Is(Leaf, bool),
}

/// What is known of one tick.
#[derive(Clone, Copy)]
pub(super) enum Letter<'a> {
    Known(&'a [(Leaf, bool)]),
    /// A tick of the future, which passes every test.
    Top,
}

pub(super) enum Stop {
    /// The value of this Boolean is needed first.
    Ask(Leaf),
    TooManyWays,
}

pub(super) type Asking<T> = Result<T, Stop>;

impl Letter<'_> {
    pub fn passes(self, test: Test) -> Asking<bool> {
        match (self, test) {
            (Letter::Top, _) => Ok(true),
            (_, Test::Constant(value)) => Ok(value),
            (Letter::Known(values), Test::Is(leaf, wanted)) => values
                .iter()
                .find(|known| known.0 == leaf)
                .map(|it| it.1 == wanted)
                .ok_or(Stop::Ask(leaf)),
        }
    }
}

pub(super) fn concatenation(first: Rc<Regex>, second: Rc<Regex>) -> Rc<Regex> {
    match (&*first, &*second) {
        (Regex::Empty, _) => second,
        (_, Regex::Empty) => first,
        _ => Rc::new(Regex::Concatenation(first, second)),
    }
}

pub(super) fn repeat(operand: Rc<Regex>, low: u32, high: Option<u32>) -> Rc<Regex> {
    let low = if operand.matches_empty() { 0 } else { low };
    Rc::new(if high == Some(0) { Regex::Empty } else { Regex::Repeat { operand, low, high } })
}

impl Regex {
    pub fn matches_empty(&self) -> bool {
        match self {
            Regex::Empty => true,
            Regex::Tick(_) | Regex::Fusion(..) => false,
            Regex::Concatenation(left, right)
            | Regex::Both(left, right)
            | Regex::Intersection(left, right) => left.matches_empty() && right.matches_empty(),
            Regex::Or(left, right) => left.matches_empty() || right.matches_empty(),
            Regex::Repeat { low, .. } => *low == 0,
        }
    }

    /// The ways in which a match can go on after this tick.
    pub fn after(&self, letter: Letter) -> Asking<Vec<Rc<Regex>>> {
        let followed_by = |rests: Vec<Rc<Regex>>, next: &Rc<Regex>| -> Vec<_> {
            rests.into_iter().map(|rest| concatenation(rest, next.clone())).collect()
        };
        let mut rests = match self {
            Regex::Empty => vec![],
            Regex::Tick(test) => {
                letter.passes(*test)?.then(|| Rc::new(Regex::Empty)).into_iter().collect()
            }
            Regex::Concatenation(left, right) => {
                let mut rests = followed_by(left.after(letter)?, right);
                if left.matches_empty() {
                    rests.extend(right.after(letter)?);
                }
                rests
            }
            Regex::Fusion(left, right) => {
                let lefts = left.after(letter)?;
                let ends = lefts.iter().any(|rest| rest.matches_empty());
                let mut rests = if ends { right.after(letter)? } else { vec![] };
                let going = lefts.into_iter().filter(|rest| **rest != Regex::Empty);
                rests.extend(going.map(|rest| Rc::new(Regex::Fusion(rest, right.clone()))));
                rests
            }
            Regex::Or(left, right) => [left.after(letter)?, right.after(letter)?].concat(),
            Regex::Both(left, right) => {
                let (lefts, rights) = (left.after(letter)?, right.after(letter)?);
                let mut rests = pairs(&lefts, &rights, Regex::Both)?;
                rests.extend(lefts.into_iter().filter(|_| right.matches_empty()));
                rests.extend(rights.into_iter().filter(|_| left.matches_empty()));
                rests
            }
            Regex::Intersection(left, right) => {
                pairs(&left.after(letter)?, &right.after(letter)?, Regex::Intersection)?
            }
            Regex::Repeat { operand, low, high } => {
                let others = repeat(operand.clone(), low.saturating_sub(1), high.map(|it| it - 1));
                followed_by(operand.after(letter)?, &others)
            }
        };
        rests.sort();
        rests.dedup();
        Ok(rests)
    }

    /// Whether it has a match of at least one tick; `None` if that takes a search.
    fn plainly_continues(&self) -> Option<bool> {
        match self {
            Regex::Empty => Some(false),
            Regex::Tick(_) => Some(true),
            Regex::Concatenation(left, right)
            | Regex::Or(left, right)
            | Regex::Both(left, right) => {
                Some(left.plainly_continues()? | right.plainly_continues()?)
            }
            Regex::Repeat { operand, .. } => operand.plainly_continues(),
            Regex::Fusion(..) | Regex::Intersection(..) => None,
        }
    }
}

fn pairs(
    lefts: &[Rc<Regex>],
    rights: &[Rc<Regex>],
    join: fn(Rc<Regex>, Rc<Regex>) -> Regex,
) -> Asking<Vec<Rc<Regex>>> {
    if lefts.len() * rights.len() > MOST_WAYS {
        return Err(Stop::TooManyWays);
    }
    let all = lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right)));
    Ok(all.map(|(left, right)| Rc::new(join(left.clone(), right.clone()))).collect())
}

/// Remembers which expressions can still match. `{a} && {b; c}` cannot, whatever comes.
#[derive(Default)]
pub(super) struct Prospects {
    known: FxHashMap<Rc<Regex>, bool>,
    /// How many ways have been worked out at this tick.
    pub ways: usize,
}

impl Prospects {
    /// Like `Regex::after`, and counts the ways.
    pub fn after(&mut self, regex: &Regex, letter: Letter) -> Asking<Vec<Rc<Regex>>> {
        let rests = regex.after(letter)?;
        self.ways += rests.len();
        if self.ways > MOST_WAYS { Err(Stop::TooManyWays) } else { Ok(rests) }
    }

    pub fn continues(&mut self, regex: &Rc<Regex>) -> Asking<bool> {
        let known = regex.plainly_continues().or_else(|| self.known.get(regex).copied());
        known.map_or_else(|| self.search(regex), Ok)
    }

    fn search(&mut self, start: &Rc<Regex>) -> Asking<bool> {
        let mut parents = IndexMap::<Rc<Regex>, Option<usize>, FxBuildHasher>::default();
        parents.insert(start.clone(), None);
        let mut at = 0;
        while let Some((regex, _)) = parents.get_index(at) {
            let rests = self.after(regex, Letter::Top)?;
            let succeeds =
                |rest: &Rc<Regex>| rest.matches_empty() || self.known.get(rest) == Some(&true);
            if at == LONGEST_SEARCH || rests.iter().any(succeeds) {
                let mut step = Some(at);
                while let Some((regex, &parent)) = step.and_then(|at| parents.get_index(at)) {
                    self.known.insert(regex.clone(), true);
                    step = parent;
                }
                return Ok(true);
            }
            for rest in rests {
                parents.entry(rest).or_insert(Some(at));
            }
            at += 1;
        }
        self.known.extend(parents.into_keys().map(|regex| (regex, false)));
        Ok(false)
    }
}
