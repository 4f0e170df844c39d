//! Branch and bound within one agent, and cooperation between agents.
//!
//! The question is always the same: given the slack that is left on each path and a limit on the
//! weight (the area, with low bits that break ties), what is the lightest choice that fits?
//!
//! **One agent** owns some of the blocks. `branch` goes depth first through its agenda, with one task
//! for each component. It tries a task's alternatives from the lightest up, takes each one's delays
//! out of the slack, and goes on to the next task. Each design found lowers the limit, so the last
//! one is the lightest.
//!
//! **Nogoods** are what it learns. Every answer comes with one, such as "while path 3 has under 2 ns
//! of slack, the tasks from here on weigh at least 40". After a failure that is the reason; after a
//! success it says why nothing lighter exists. It is stored at the task, and a later visit with as
//! little slack and a limit under 40 returns at once.
//!
//! **Several agents** share only the paths that cross their blocks. In `cooperate` each first designs
//! alone, in parallel, as if it had all the slack. If those proposals fit together, they are the
//! optimum. If not, the first agent branches again, and wherever it completes a design it calls
//! `cooperate` on the later agents with the slack that is left.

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
    /// For each task, the nogoods about this agent's tasks from there on.
    own_nogoods: Vec<Store>,
    /// For each task, the nogoods about those tasks and all the later agents' together.
    joint_nogoods: Vec<Store>,
    keeps_nogoods: bool,
    /// How many alternatives it has tried, and how many it may.
    pub explored: u64,
    allowance: u64,
    cancellation: Cancellation,
}

#[derive(Clone, Default)]
pub(super) struct Answer {
    /// The lightest design within the limits: an alternative for each component, the last task's
    /// first. It weighs what the nogood says.
    pub design: Option<Vec<(ComponentId, usize)>>,
    pub nogood: Nogood,
}

impl Answer {
    fn failure(nogood: Nogood) -> Answer {
        Answer { design: None, nogood }
    }
}

/// An agent's best design if the others take none of the slack. Its weight is a lower bound.
pub(super) struct Proposal {
    answer: Answer,
    /// The slack that the design takes on each path.
    taken: Vec<Time>,
}

/// The later agents, while one agent goes through its designs and passes each on to them.
struct Partners<'a> {
    agents: &'a mut [Agent],
    proposals: &'a [Arc<Proposal>],
    /// The sum of their proposals' nogoods: the least that they can weigh.
    bound: Nogood,
}

impl Agent {
    pub fn new(agenda: Agenda, settings: Settings, cancellation: Cancellation) -> Agent {
        let Settings { keeps_nogoods, effort: allowance, .. } = settings;
        let stores = || agenda.tasks.iter().map(|_| Store::default()).collect();
        let (own_nogoods, joint_nogoods) = (stores(), stores());
        Agent {
            agenda,
            own_nogoods,
            joint_nogoods,
            keeps_nogoods,
            explored: 0,
            allowance,
            cancellation,
        }
    }

    pub fn nogoods(&self) -> usize {
        self.own_nogoods.iter().chain(&self.joint_nogoods).map(Store::len).sum()
    }

    /// Designs alone, and follows the design through the agenda to add up its delays.
    fn propose(&mut self, slack: &[Time], limit: Weight) -> Result<Proposal, Exhausted> {
        let answer = self.branch(self.agenda.first(), &mut slack.to_vec(), limit, None)?;
        let (mut taken, mut at) = (vec![0; slack.len()], self.agenda.first());
        for &(_, alternative) in answer.design.iter().flatten().rev() {
            let moves = at.map_or(&[][..], |task| &self.agenda.tasks[task].moves);
            if let Some(made) = moves.iter().find(|it| it.alternative == alternative) {
                made.delays.iter().for_each(|&(path, delay)| taken[path] += delay);
                at = made.next;
            }
        }
        Ok(Proposal { answer, taken })
    }

    /// A stored nogood which shows that nothing from `task` on is within the limit. With partners,
    /// an own nogood will do if it leaves too little weight for them.
    fn known_failure(
        &self,
        task: usize,
        slack: &[Time],
        limit: Weight,
        partners: Option<&Partners>,
    ) -> Option<Nogood> {
        let Some(Partners { bound: theirs, .. }) = partners else {
            return self.own_nogoods[task].satisfied(slack, limit).cloned();
        };
        self.joint_nogoods[task].satisfied(slack, limit).cloned().or_else(|| {
            if theirs.weight > limit {
                return Some(theirs.clone());
            }
            let own = self.own_nogoods[task].satisfied(slack, limit - theirs.weight)?;
            Some(own.clone().combined(theirs))
        })
    }

    /// The lightest design of the components from `task` on, and of the partners' if there are any.
    /// `slack` is left as it was found.
    fn branch(
        &mut self,
        task: Option<usize>,
        slack: &mut [Time],
        mut limit: Weight,
        mut partners: Option<&mut Partners>,
    ) -> Result<Answer, Exhausted> {
        let Some(task) = task else {
            return match partners {
                Some(partners) => cooperate(partners.agents, slack, limit, partners.proposals),
                None => Ok(Answer { design: Some(Vec::new()), nogood: Nogood::default() }),
            };
        };
        if let Some(nogood) = self.known_failure(task, slack, limit, partners.as_deref()) {
            return Ok(Answer::failure(nogood));
        }
        debug_assert!(limit >= 0 && slack.iter().all(|&it| it >= 0));
        // The nogood starts as "nothing fits", and each alternative weakens it to what it allows.
        let mut best = Answer::failure(Nogood::impossible());
        for index in 0..self.agenda.tasks[task].moves.len() {
            let tried = &self.agenda.tasks[task].moves[index];
            if tried.weight > limit {
                // The moves after this one are heavier still.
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
                self.branch(tried.next, slack, limit - tried.weight, partners.as_deref_mut())?;
            let tried = &self.agenda.tasks[task].moves[index];
            tried.delays.iter().for_each(|&(path, delay)| slack[path] += delay);
            best.nogood.resolve(&rest.nogood, tried.weight, &tried.delays);
            if let Some(mut design) = rest.design {
                design.push((self.agenda.tasks[task].component, tried.alternative));
                best.design = Some(design);
                // From now on only a lighter design is of use.
                limit = rest.nogood.weight + tried.weight - 1;
            }
        }
        if self.keeps_nogoods && self.agenda.tasks[task].moves.len() > 1 {
            let stores =
                if partners.is_some() { &mut self.joint_nogoods } else { &mut self.own_nogoods };
            stores[task].keep(&best.nogood);
        }
        Ok(best)
    }
}

/// Whether the move takes more slack than some path has. If so, that path becomes a condition of
/// `nogood`. One that is there already is preferred: with fewer conditions, it applies more often.
fn is_too_slow(tried: &Move, slack: &[Time], nogood: &mut Nogood) -> bool {
    let violated = tried.delays.iter().filter(|&&(path, delay)| delay > slack[path]);
    let worst =
        violated.max_by_key(|&&(path, delay)| (nogood.need(path).is_some(), delay - slack[path]));
    worst.map(|&(path, delay)| nogood.require(path, delay)).is_some()
}

/// The lightest design of all these agents' blocks. `earlier` are their proposals for a slack no
/// smaller, or nothing.
pub(super) fn cooperate(
    agents: &mut [Agent],
    slack: &mut [Time],
    limit: Weight,
    earlier: &[Arc<Proposal>],
) -> Result<Answer, Exhausted> {
    // An agent's last task is the first that it does, so those nogoods speak of everything.
    let first = agents.first().and_then(|agent| agent.joint_nogoods.last());
    if let Some(nogood) = first.and_then(|store| store.satisfied(slack, limit)) {
        return Ok(Answer::failure(nogood.clone()));
    }
    let proposals = gather_proposals(agents, slack, limit, earlier)?;
    if let Some(failed) = proposals.iter().find(|proposal| proposal.answer.nogood.weight > limit) {
        return Ok(Answer::failure(failed.answer.nogood.clone()));
    }
    let combine = |proposals: &[Arc<Proposal>]| {
        proposals.iter().fold(Nogood::default(), |sum, it| sum.combined(&it.answer.nogood))
    };
    let nogood = combine(&proposals);
    if nogood.weight > limit {
        return Ok(Answer::failure(nogood));
    }
    let taken = |path: usize| proposals.iter().map(|proposal| proposal.taken[path]).sum::<Time>();
    match agents.split_first_mut() {
        Some((first, agents)) if (0..slack.len()).any(|path| taken(path) > slack[path]) => {
            // Together the proposals make some path too slow.
            let proposals = &proposals[1..];
            let mut partners = Partners { agents, proposals, bound: combine(proposals) };
            first.branch(first.agenda.first(), slack, limit, Some(&mut partners))
        }
        _ => {
            let designs =
                proposals.iter().flat_map(|proposal| proposal.answer.design.iter().flatten());
            Ok(Answer { design: Some(designs.copied().collect()), nogood })
        }
    }
}

/// A proposal from each agent. An earlier one stands while its design fits.
fn gather_proposals(
    agents: &mut [Agent],
    slack: &[Time],
    limit: Weight,
    earlier: &[Arc<Proposal>],
) -> Result<Vec<Arc<Proposal>>, Exhausted> {
    let fits =
        |it: &&Arc<Proposal>| it.taken.iter().zip(slack).all(|(taken, slack)| taken <= slack);
    let proposal = |(number, agent): (usize, &mut Agent)| match earlier.get(number).filter(fits) {
        Some(standing) => Ok(standing.clone()),
        None => agent.propose(slack, limit).map(Arc::new),
    };
    let standing = earlier.iter().filter(fits).count();
    if agents.len() - standing > 1 {
        agents.par_iter_mut().enumerate().map(proposal).collect()
    } else {
        agents.iter_mut().enumerate().map(proposal).collect()
    }
}
