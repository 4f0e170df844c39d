//! What the user asks for, over one datapath or several.

use super::Chip;
use super::search::{Design, Exhausted, Limits, Search, Settings, Statistics};
use crate::support::cancellation::Cancellation;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Goal {
    Area,
    Delay,
}

pub(crate) struct Solution<'a> {
    pub chip: &'a Chip,
    pub design: Design,
}

/// Why no design is within the limits: the final nogood, made as strong as it can be.
pub(crate) enum Shortfall {
    /// The smallest design that is fast enough.
    Area(Design),
    /// The fastest design of all.
    Delay(Design),
}

/// A search for each datapath.
pub(crate) struct Designer<'a> {
    searches: Vec<(&'a Chip, Search<'a>)>,
}

impl<'a> Designer<'a> {
    pub fn new(chips: &'a [Chip], settings: Settings, cancellation: &Cancellation) -> Designer<'a> {
        let search = |chip: &'a Chip| (chip, Search::new(&chip.hierarchy, settings, cancellation));
        Designer { searches: chips.iter().map(search).collect() }
    }

    pub fn statistics(&self) -> impl Iterator<Item = Statistics> {
        self.searches.iter().map(|(_, search)| search.statistics())
    }

    pub fn best(&mut self, goal: Goal, limits: Limits) -> Result<Option<Solution<'a>>, Exhausted> {
        let mut found = Vec::new();
        for (chip, search) in &mut self.searches {
            let design = match goal {
                Goal::Area => search.smallest(limits)?,
                Goal::Delay => search.fastest(limits)?,
            };
            found.extend(design.map(|design| Solution { chip, design }));
        }
        Ok(found.into_iter().min_by_key(|Solution { design, .. }| match goal {
            Goal::Area => (design.area, design.delay),
            Goal::Delay => (design.delay, design.area),
        }))
    }

    /// The designs that no other beats in both area and delay, the smallest first.
    pub fn front(&mut self, limits: Limits) -> Result<Vec<Design>, Exhausted> {
        let mut front = Vec::new();
        for (_, search) in &mut self.searches {
            front.extend(search.front(limits)?);
        }
        front.sort_by_key(|design| (design.area, design.delay));
        front.dedup_by(|larger, kept| larger.delay >= kept.delay);
        Ok(front)
    }

    /// For limits at which `best` has found nothing.
    pub fn shortfall(&mut self, limits: Limits) -> Result<Shortfall, Exhausted> {
        if let Some(fast_enough) = self.best(Goal::Area, Limits { area: None, ..limits })? {
            return Ok(Shortfall::Area(fast_enough.design));
        }
        let fastest = self.best(Goal::Delay, Limits::default())?.ok_or(Exhausted)?;
        Ok(Shortfall::Delay(fastest.design))
    }
}
