//! The search for a design within limits, after co-LODEX (Minoda and others, 1992).
//!
//! A design is one alternative for each component. The search is branch and bound on area, under
//! constraints on the delays of paths, and learns *nogoods* from its failures.
//!
//! There are too many paths from bit to bit to list, so constraints are added lazily. `lightest`
//! asks the agents for the smallest design that meets the paths known so far, and times it. Each
//! path that is too slow becomes a constraint (the paper's *default nogood*), and it asks again.
//! The fastest design and the Pareto front come from repeating that under other limits.
//!
//! Read `nogood`, `agenda` and `agent` in that order. `division` gives each agent its blocks.
//!
//! Invariant: the answer is the lightest design within the limits, and so does not depend on how
//! the blocks are divided or on what was asked before.

mod agenda;
mod agent;
mod division;
mod nogood;
#[cfg(test)]
mod tests;

pub(crate) use agent::Exhausted;
use rayon::prelude::*;

use super::circuit::START;
use super::hierarchy::{Choices, ComponentId, Hierarchy};
use super::timing::{Path, Timing, path_delay};
use crate::gates::cells::Area;
use crate::support::cancellation::Cancellation;
use crate::support::time::Time;
use agenda::{Agenda, area_of, weight_limit};
use agent::Agent;
use nogood::{IMPOSSIBLE, Weight};

/// Longer than any path, and short enough to add to.
const LONGEST_CLOCK: Time = 1 << 45;
const LARGEST_AREA: Area = 1 << 53;

#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub agents: usize,
    pub keeps_nogoods: bool,
    /// How many alternatives each agent may explore.
    pub effort: u64,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Limits {
    pub area: Option<Area>,
    pub delay: Option<Time>,
}

#[derive(Clone)]
pub(crate) struct Design {
    pub choices: Choices,
    pub area: Area,
    pub delay: Time,
    pub critical_path: Path,
    weight: Weight,
}

/// The final nogood: a design needs at least this area, or else at least this delay.
#[derive(Clone, Copy)]
struct LowerBound {
    area: Area,
    delay: Time,
}

pub(crate) struct Statistics {
    pub agents: usize,
    pub explored: u64,
    pub nogoods: usize,
    pub paths: usize,
}

pub(crate) struct Search<'a> {
    hierarchy: &'a Hierarchy,
    agents: Vec<Agent>,
    /// The least delay of each path that has a default nogood.
    least_delays: Vec<Time>,
    /// Every design that was evaluated. They bound later searches.
    evaluated: Vec<Design>,
    bounds: Vec<LowerBound>,
    keeps_nogoods: bool,
}

impl<'a> Search<'a> {
    pub fn new(
        hierarchy: &'a Hierarchy,
        settings: Settings,
        cancellation: &Cancellation,
    ) -> Search<'a> {
        let agent = |blocks: &Vec<ComponentId>| {
            Agent::new(Agenda::new(hierarchy, blocks), settings, cancellation.clone())
        };
        let agents = division::divide(hierarchy, settings.agents).iter().map(agent).collect();
        let (least_delays, evaluated, bounds) = Default::default();
        let keeps_nogoods = settings.keeps_nogoods;
        Search { hierarchy, agents, least_delays, evaluated, bounds, keeps_nogoods }
    }

    pub fn statistics(&self) -> Statistics {
        Statistics {
            agents: self.agents.len(),
            explored: self.agents.iter().map(|agent| agent.explored).sum(),
            nogoods: self.agents.iter().map(Agent::nogoods).sum(),
            paths: self.least_delays.len(),
        }
    }

    /// The smallest design within the limits, and of those the fastest.
    pub fn smallest(&mut self, limits: Limits) -> Result<Option<Design>, Exhausted> {
        let Ok(design) = self.lightest(limits)? else { return Ok(None) };
        self.tighten_delay(Some(design.area), design).map(Some)
    }

    /// The fastest design within the limits, and of those the smallest.
    pub fn fastest(&mut self, limits: Limits) -> Result<Option<Design>, Exhausted> {
        let Ok(design) = self.lightest(limits)? else { return Ok(None) };
        self.tighten_delay(limits.area, design).map(Some)
    }

    /// The designs that no other beats in both area and delay, the smallest first.
    pub fn front(&mut self, mut limits: Limits) -> Result<Vec<Design>, Exhausted> {
        let mut front: Vec<Design> = Vec::new();
        while let Ok(design) = self.lightest(limits)? {
            limits.delay = Some(design.delay - 1);
            front.pop_if(|slower| slower.area == design.area);
            front.push(design);
        }
        Ok(front)
    }

    /// Halves the gap between the best design and the delay that a nogood demands.
    fn tighten_delay(&mut self, area: Option<Area>, mut best: Design) -> Result<Design, Exhausted> {
        let mut needed = 0;
        while needed < best.delay {
            match self.lightest(Limits { area, delay: Some((needed + best.delay - 1) / 2) })? {
                Ok(faster) => best = faster,
                Err(bound) => needed = bound.delay,
            }
        }
        Ok(best)
    }

    /// Designs, evaluates and redesigns until no path is too slow.
    fn lightest(&mut self, limits: Limits) -> Result<Result<Design, LowerBound>, Exhausted> {
        let area = limits.area.map_or(LARGEST_AREA, |area| area.min(LARGEST_AREA));
        let clock = limits.delay.map_or(LONGEST_CLOCK, |delay| delay.min(LONGEST_CLOCK));
        if let Some(&known) = self.bounds.iter().find(|it| area < it.area && clock < it.delay) {
            return Ok(Err(known));
        }
        let least: Weight = self.agents.iter().map(|agent| agent.agenda.least_weight).sum();
        let bound = loop {
            let delay = self.least_delays.iter().copied().fold(0, Time::max);
            let fitting = self.evaluated.iter().filter(|design| design.delay <= clock);
            let limit = fitting.map(|it| it.weight).fold(weight_limit(area), Weight::min) - least;
            if delay > clock {
                break LowerBound { area: Area::MAX, delay };
            } else if limit < 0 {
                break LowerBound { area: area_of(least), delay: Time::MAX };
            }
            let mut slack: Vec<Time> = self.least_delays.iter().map(|it| clock - it).collect();
            let answer = agent::cooperate(&mut self.agents, &mut slack, limit, &[])?;
            let weight = answer.nogood.weight.saturating_add(least);
            let Some(chosen) = answer.design else {
                let needs =
                    answer.nogood.needs.iter().map(|&(path, it)| self.least_delays[path] + it);
                let area = if weight == IMPOSSIBLE { Area::MAX } else { area_of(weight) };
                break LowerBound { area, delay: needs.min().unwrap_or(Time::MAX) };
            };
            let design = self.evaluate(&chosen, weight, clock);
            self.evaluated.push(design.clone());
            if design.delay <= clock {
                return Ok(Ok(design));
            }
        };
        self.bounds.extend(Some(bound).filter(|_| self.keeps_nogoods));
        Ok(Err(bound))
    }

    /// Times a design, and gives the agents a default nogood for each path that is too slow.
    fn evaluate(&mut self, chosen: &[(ComponentId, usize)], weight: Weight, clock: Time) -> Design {
        let hierarchy = self.hierarchy;
        let mut choices = vec![0; hierarchy.components.len()];
        chosen.iter().for_each(|&(component, alternative)| choices[component] = alternative);
        let paths = Timing::new(hierarchy, &hierarchy.blocks, &choices, START).candidates();
        let slow = &paths[..paths.partition_point(|path| path_delay(path) > clock)];
        let first = self.least_delays.len();
        let expand = |agent: &mut Agent| -> Vec<Time> {
            let numbered = (first..).zip(slow.iter().map(Vec::as_slice));
            numbered.map(|path| agent.agenda.add_path(hierarchy, path, &choices)).collect()
        };
        let shares: Vec<Vec<Time>> = self.agents.par_iter_mut().map(expand).collect();
        let least = |path: usize| shares.iter().map(|share| share[path]).sum::<Time>();
        self.least_delays.extend((0..slow.len()).map(least));
        let critical_path = paths.into_iter().next().unwrap_or_default();
        let (area, delay) = (area_of(weight), path_delay(&critical_path));
        Design { choices, area, delay, critical_path, weight }
    }
}
