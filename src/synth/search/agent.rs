//! Evaluation and redesign within one agent, and cooperation between agents.
//!
//! Every answer has a nogood with it. After a failure that is the reason; after a success it says
//! why nothing lighter exists.

use std::sync::Arc;

use rayon::prelude::*;

use super::Settings;
use super::agenda::{Agenda, Move};
use super::nogood::{Nogood, Store, Weight};
use crate::support::cancellation::Cancellation;
use crate::support::time::Time;
use crate::synth::hierarchy::ComponentId;

/// The search has explored as many alternatives as it was allowed, or was cancelled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exhausted;

pub(super) struct Agent {
    pub agenda: Agenda,
    /// For each task: about the rest of this agent's subcircuit.
    generated: Vec<Store>,
    /// For each task: about that and the subcircuits of all later agents.
    combined: Vec<Store>,
    keeps_nogoods: bool,
    pub explored: u64,
    allowance: u64,
    cancellation: Cancellation,
}

#[derive(Clone, Default)]
pub(super) struct Answer {
    /// The lightest design within the limits. It weighs what the nogood says.
    pub design: Option<Vec<(ComponentId, usize)>>,
    pub nogood: Nogood,
}

impl Answer {
    fn failure(nogood: Nogood) -> Answer {
        Answer { design: None, nogood }
    }
}

/// What an agent tells the others: its best design if they take none of the slack.
pub(super) struct Report {
    answer: Answer,
    /// The slack that the design takes on each path.
    taken: Vec<Time>,
}

/// The later agents, while one agent goes through its designs and passes each on to them.
struct Partners<'a> {
    agents: &'a mut [Agent],
    reports: &'a [Arc<Report>],
    nogood: Nogood,
}

impl Agent {
    pub fn new(agenda: Agenda, settings: Settings, cancellation: Cancellation) -> Agent {
        let Settings { keeps_nogoods, effort: allowance, .. } = settings;
        let stores = || agenda.tasks.iter().map(|_| Store::default()).collect();
        let (generated, combined) = (stores(), stores());
        Agent { agenda, generated, combined, keeps_nogoods, explored: 0, allowance, cancellation }
    }

    pub fn nogoods(&self) -> usize {
        self.generated.iter().chain(&self.combined).map(Store::len).sum()
    }

    fn report(&mut self, slack: &[Time], limit: Weight) -> Result<Report, Exhausted> {
        let answer = self.redesign(self.agenda.first(), &mut slack.to_vec(), limit, None)?;
        let (mut taken, mut at) = (vec![0; slack.len()], self.agenda.first());
        for &(_, alternative) in answer.design.iter().flatten().rev() {
            let moves = at.map_or(&[][..], |task| &self.agenda.tasks[task].moves);
            if let Some(made) = moves.iter().find(|it| it.alternative == alternative) {
                made.delays.iter().for_each(|&(path, delay)| taken[path] += delay);
                at = made.next;
            }
        }
        Ok(Report { answer, taken })
    }

    /// A stored nogood that is satisfied, or one made from an own and the partners'.
    fn inhibition(
        &self,
        task: usize,
        slack: &[Time],
        limit: Weight,
        partners: Option<&Partners>,
    ) -> Option<Nogood> {
        let Some(Partners { nogood: theirs, .. }) = partners else {
            return self.generated[task].satisfied(slack, limit).cloned();
        };
        self.combined[task].satisfied(slack, limit).cloned().or_else(|| {
            if theirs.weight > limit {
                return Some(theirs.clone());
            }
            let own = self.generated[task].satisfied(slack, limit - theirs.weight)?;
            Some(own.clone().combined(theirs))
        })
    }

    /// Designs the components from `task` on. Each success tightens the limit, until all fail.
    fn redesign(
        &mut self,
        task: Option<usize>,
        slack: &mut [Time],
        mut limit: Weight,
        mut partners: Option<&mut Partners>,
    ) -> Result<Answer, Exhausted> {
        let Some(task) = task else {
            return match partners {
                Some(partners) => cooperate(partners.agents, slack, limit, partners.reports),
                None => Ok(Answer { design: Some(Vec::new()), nogood: Nogood::default() }),
            };
        };
        if let Some(nogood) = self.inhibition(task, slack, limit, partners.as_deref()) {
            return Ok(Answer::failure(nogood));
        }
        let mut best = Answer::failure(Nogood::impossible());
        for index in 0..self.agenda.tasks[task].moves.len() {
            let tried = &self.agenda.tasks[task].moves[index];
            if tried.weight > limit {
                best.nogood.weight = best.nogood.weight.min(tried.weight);
                break;
            }
            self.explored += 1;
            if self.explored > self.allowance || self.cancellation.is_requested() {
                return Err(Exhausted);
            } else if is_too_slow(tried, slack, &mut best.nogood) {
                continue;
            }
            tried.delays.iter().for_each(|&(path, delay)| slack[path] -= delay);
            let rest =
                self.redesign(tried.next, slack, limit - tried.weight, partners.as_deref_mut())?;
            let tried = &self.agenda.tasks[task].moves[index];
            tried.delays.iter().for_each(|&(path, delay)| slack[path] += delay);
            best.nogood.resolve(&rest.nogood, tried.weight, &tried.delays);
            if let Some(mut design) = rest.design {
                design.push((self.agenda.tasks[task].component, tried.alternative));
                best.design = Some(design);
                limit = rest.nogood.weight + tried.weight - 1;
            }
        }
        if self.keeps_nogoods && self.agenda.tasks[task].moves.len() > 1 {
            let stores = if partners.is_some() { &mut self.combined } else { &mut self.generated };
            stores[task].keep(&best.nogood);
        }
        Ok(best)
    }
}

/// Whether the default nogood of some path is satisfied. If so it joins `nogood`, where a path
/// that is there already costs the least generality.
fn is_too_slow(tried: &Move, slack: &[Time], nogood: &mut Nogood) -> bool {
    let violated = tried.delays.iter().filter(|&&(path, delay)| delay > slack[path]);
    let worst =
        violated.max_by_key(|&&(path, delay)| (nogood.need(path).is_some(), delay - slack[path]));
    worst.map(|&(path, delay)| nogood.require(path, delay)).is_some()
}

/// Designs the subcircuits of all these agents. `earlier` are their reports for a slack no smaller.
///
/// They design side by side and exchange reports. If the designs do not go together, the first
/// agent redesigns under the combined nogood of the others, who answer each of its designs in the
/// same way.
pub(super) fn cooperate(
    agents: &mut [Agent],
    slack: &mut [Time],
    limit: Weight,
    earlier: &[Arc<Report>],
) -> Result<Answer, Exhausted> {
    let first = agents.first().and_then(|agent| agent.combined.last());
    if let Some(nogood) = first.and_then(|store| store.satisfied(slack, limit)) {
        return Ok(Answer::failure(nogood.clone()));
    }
    let reports = exchange(agents, slack, limit, earlier)?;
    if let Some(failed) = reports.iter().find(|report| report.answer.nogood.weight > limit) {
        return Ok(Answer::failure(failed.answer.nogood.clone()));
    }
    let combine = |reports: &[Arc<Report>]| {
        reports.iter().fold(Nogood::default(), |sum, it| sum.combined(&it.answer.nogood))
    };
    let nogood = combine(&reports);
    if nogood.weight > limit {
        return Ok(Answer::failure(nogood));
    }
    let taken = |path: usize| reports.iter().map(|report| report.taken[path]).sum::<Time>();
    match agents.split_first_mut() {
        Some((first, agents)) if (0..slack.len()).any(|path| taken(path) > slack[path]) => {
            let reports = &reports[1..];
            let mut partners = Partners { agents, reports, nogood: combine(reports) };
            first.redesign(first.agenda.first(), slack, limit, Some(&mut partners))
        }
        _ => {
            let designs = reports.iter().flat_map(|report| report.answer.design.iter().flatten());
            Ok(Answer { design: Some(designs.copied().collect()), nogood })
        }
    }
}

/// An earlier report stands while its design fits.
fn exchange(
    agents: &mut [Agent],
    slack: &[Time],
    limit: Weight,
    earlier: &[Arc<Report>],
) -> Result<Vec<Arc<Report>>, Exhausted> {
    let fits = |it: &&Arc<Report>| it.taken.iter().zip(slack).all(|(taken, slack)| taken <= slack);
    let report = |(number, agent): (usize, &mut Agent)| match earlier.get(number).filter(fits) {
        Some(standing) => Ok(standing.clone()),
        None => agent.report(slack, limit).map(Arc::new),
    };
    let standing = earlier.iter().filter(fits).count();
    if agents.len() - standing > 1 {
        agents.par_iter_mut().enumerate().map(report).collect()
    } else {
        agents.iter_mut().enumerate().map(report).collect()
    }
}
