//! The search against brute force, on seeded random hierarchies.

use fastrand::Rng;

use super::*;
use crate::synth::circuit::{Arc, Circuit, END};
use crate::synth::hierarchy::{Alternatives, Plan};
use crate::synth::logic::{Net, Nets};

struct Problems {
    random: Rng,
    nets: Nets,
}

impl Problems {
    /// Some alternatives lack some arcs, as different mappings of one function can.
    fn plan(&mut self, inputs: &[Net], outputs: &[Net], depth: usize) -> Plan {
        let count = self.random.usize(1..=3);
        let ways = if depth > 0 && self.random.usize(..3) == 0 {
            let mut structure = || {
                let inner = [self.nets.fresh(), self.nets.fresh()];
                let first = self.plan(inputs, &inner, depth - 1);
                (
                    String::new(),
                    vec![first, self.plan(&[&inputs[..1], &inner].concat(), outputs, 0)],
                )
            };
            Alternatives::Structures((0..count.min(2)).map(|_| structure()).collect())
        } else {
            let mut circuit = || {
                let (speed, mut arcs) = (self.random.i64(0..8), Vec::new());
                for (&to, &from) in
                    outputs.iter().flat_map(|to| inputs.iter().map(move |it| (to, it)))
                {
                    let delay = 8 - speed + self.random.i64(0..4);
                    arcs.extend((self.random.usize(..8) > 0).then_some(Arc { from, to, delay }));
                }
                arcs.sort_by_key(|arc| (arc.to, arc.from));
                arcs.dedup_by_key(|arc| (arc.to, arc.from));
                let area = speed + self.random.i64(0..3);
                (String::new(), Circuit { area, arcs, ..Circuit::default() })
            };
            Alternatives::Cells((0..count).map(|_| circuit()).collect())
        };
        Plan { name: String::new(), alternatives: ways }
    }

    fn hierarchy(&mut self, blocks: usize) -> Hierarchy {
        let (mut known, mut plans) = (vec![START], Vec::new());
        for block in 0..blocks {
            let inputs = [(); 2]
                .map(|()| known[self.random.usize(known.len().saturating_sub(5)..known.len())]);
            let mut outputs = vec![self.nets.fresh(), self.nets.fresh()];
            known.extend(&outputs);
            outputs.extend((block + 1 == blocks || self.random.bool()).then_some(END));
            plans.push(self.plan(&inputs, &outputs, 2));
        }
        Hierarchy::new(plans)
    }
}

fn combinations(hierarchy: &Hierarchy, components: &[ComponentId]) -> usize {
    let of_one = |&component: &ComponentId| {
        let alternatives = hierarchy.components[component].alternatives.iter();
        alternatives.map(|it| combinations(hierarchy, &it.parts)).sum::<usize>()
    };
    components.iter().map(of_one).product()
}

/// The area and the delay of every design. Arcs come in the order of the signal's flow.
fn brute_force(
    hierarchy: &Hierarchy,
    pending: &[ComponentId],
    (area, delay): (Area, Time),
    arrivals: &[Option<Time>],
    found: &mut Vec<(Area, Time)>,
) {
    let Some((&component, rest)) = pending.split_first() else { return found.push((area, delay)) };
    for alternative in &hierarchy.components[component].alternatives {
        let (mut arrivals, mut delay) = (arrivals.to_vec(), delay);
        for arc in &alternative.circuit.arcs {
            let arrival = arrivals[arc.from as usize].map(|it| it + arc.delay);
            match arc.to {
                END => delay = delay.max(arrival.unwrap_or(0)),
                net => arrivals[net as usize] = arrivals[net as usize].max(arrival),
            }
        }
        let pending = [&alternative.parts, rest].concat();
        brute_force(
            hierarchy,
            &pending,
            (area + alternative.circuit.area, delay),
            &arrivals,
            found,
        );
    }
}

fn compare_with_brute_force(seeds: std::ops::Range<u64>, most_combinations: usize) {
    let (mut refused, mut most_agents) = (0, 0);
    for seed in seeds {
        let mut problems = Problems { random: Rng::with_seed(seed), nets: Nets::default() };
        let hierarchy = loop {
            problems.nets = Nets::default();
            let hierarchy = problems.hierarchy(3 + seed as usize % 14);
            if combinations(&hierarchy, &hierarchy.blocks) <= most_combinations {
                break hierarchy;
            }
        };
        let (mut arrivals, mut all) = (vec![None; problems.nets.last as usize + 1], Vec::new());
        arrivals[START as usize] = Some(0);
        brute_force(&hierarchy, &hierarchy.blocks, (0, 0), &arrivals, &mut all);
        all.sort();
        let mut front = all.clone();
        front.dedup_by(|later, kept| later.1 >= kept.1);
        let near = |random: &mut Rng| all[random.usize(..all.len().div_ceil(4))];
        let queries = [(); 4].map(|()| {
            let (area, delay) = (near(&mut problems.random).0, near(&mut problems.random).1);
            Limits {
                area: Some(area - problems.random.i64(0..3)),
                delay: Some(delay - problems.random.i64(0..4)),
            }
        });

        let mut written = Vec::new();
        for (agents, keeps_nogoods) in [(1, true), (2, true), (4, true), (15, true), (2, false)] {
            let mut search = Search::new(
                &hierarchy,
                Settings { agents, keeps_nogoods, effort: u64::MAX },
                &Default::default(),
            );
            most_agents = most_agents.max(search.statistics().agents);
            let (point, mut designs) = (|it: &Design| (it.area, it.delay), Vec::new());
            for limits in queries.into_iter().chain([Limits::default()]) {
                let within = all.iter().copied().filter(|it| {
                    limits.area.is_none_or(|area| it.0 <= area)
                        && limits.delay.is_none_or(|delay| it.1 <= delay)
                });
                let [smallest, fastest] =
                    [search.smallest(limits), search.fastest(limits)].map(Result::unwrap);
                assert_eq!(smallest.as_ref().map(point), within.clone().min(), "{seed}, {agents}");
                assert_eq!(
                    fastest.as_ref().map(point),
                    within.min_by_key(|it| (it.1, it.0)),
                    "{seed}, {agents}"
                );
                refused += usize::from(smallest.is_none());
                designs.extend(smallest.into_iter().chain(fastest).map(|it| it.choices));
            }
            let found = search.front(Limits::default()).unwrap();
            assert_eq!(found.iter().map(point).collect::<Vec<_>>(), front, "{seed}, {agents}");
            written.push(designs);
        }
        assert!(written.iter().all(|it| *it == written[0]), "the designs of seed {seed} differ");
    }
    assert!(refused > 0 && most_agents == 15, "{refused} refusals, {most_agents} agents");
}

#[test]
fn finds_the_optimum_with_any_number_of_agents() {
    compare_with_brute_force(0..56, 10_000);
}

#[test]
#[ignore = "slow"]
fn finds_the_optimum_of_many_larger_problems() {
    compare_with_brute_force(100..600, 100_000);
}

#[test]
fn a_cancelled_search_gives_up() {
    let plan = Plan {
        name: "a".into(),
        alternatives: Alternatives::Cells(vec![("b".into(), Circuit::default())]),
    };
    let (hierarchy, cancellation) = (Hierarchy::new(vec![plan]), Cancellation::default());
    let settings = Settings { agents: 1, keeps_nogoods: true, effort: u64::MAX };
    let search = || Search::new(&hierarchy, settings, &cancellation).smallest(Limits::default());
    assert!(search().is_ok_and(|design| design.is_some()));
    cancellation.request();
    assert!(search().is_err());
}
