//! Another design as the specification. Ports and flip-flops are matched by name, and where the
//! specification gives a metavalue the design may give anything.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::names::{Names, key, positions};
use super::{Draft, Mismatch};
use crate::gates::extract::{CONTROLS, Extraction};
use crate::gates::logic::{Aig, Gates, Lit};
use crate::gates::netlist::{Direction, Port};
use crate::support::cancellation::Deadline;
use crate::support::source::{Diagnostic, Level};

const MOST_ERRORS: usize = 20;

/// For each input and each output of the specification, its position in the design.
struct Pairing {
    inputs: Vec<Option<usize>>,
    outputs: Vec<Option<usize>>,
    /// The design's flip-flops for which only one side has an initial value.
    half_initialised: Vec<usize>,
    /// The first for which neither has.
    uninitialised: Option<usize>,
}

/// Whether an output or a flip-flop's next value depends on any of these inputs.
fn is_data(model: &Extraction, inputs: Range<usize>) -> bool {
    let (netlist, controls) =
        (&model.netlist, model.controls.map(|it| positions(model)[it].1.clone()));
    let mut depends = Vec::with_capacity(netlist.net_count());
    for id in netlist.ids() {
        depends.push(
            inputs.contains(&id.index()) || netlist.fanin(id).iter().any(|it| depends[it.index()]),
        );
    }
    let is_control = |output| controls.as_ref().is_some_and(|it| it.contains(&output));
    netlist
        .outputs()
        .iter()
        .enumerate()
        .any(|(output, net)| depends[net.index()] && !is_control(output))
}

impl Pairing {
    fn ports(
        &mut self,
        names: &Names<'_>,
        [design, spec]: [&Extraction; 2],
        errors: &mut Mismatch,
    ) {
        // A .bench file leaves its clock unsaid.
        let is_timed = design.controls.is_some() && spec.controls.is_some();
        let is_needed = |model, port: &Port, bits: &Range<usize>| {
            let is_bench = [design, spec].iter().any(|it| it.netlist.architecture.is_none());
            port.direction == Direction::Out
                || is_timed
                || !is_bench
                || is_data(model, bits.clone())
        };
        for (port, bits) in Names::of(spec).ports {
            let by_bits = || {
                let columns =
                    (0..bits.len()).map(|bit| names.find(&port.bit_name(bit), port.direction));
                columns.map(|column| Some(column?.bits.start)).collect::<Option<Vec<_>>>()
            };
            let found =
                names.find(&port.name, port.direction).map(|it| it.bits.collect()).or_else(by_bits);
            let own =
                if port.direction == Direction::Out { &mut self.outputs } else { &mut self.inputs };
            let message = match found {
                Some(found) if found.len() == bits.len() => {
                    bits.zip(found).for_each(|(bit, found)| own[bit] = Some(found));
                    continue;
                }
                Some(found) => {
                    format!(
                        "`{}` has {} bits here and {} in the design",
                        port.name,
                        bits.len(),
                        found.len()
                    )
                }
                None if is_needed(spec, port, &bits) => names.unknown(&port.name),
                None => continue,
            };
            errors.spec.push(Diagnostic::error(port.span, message));
        }
        let paired = [&self.inputs, &self.outputs]
            .map(|it| it.iter().flatten().collect::<rustc_hash::FxHashSet<_>>());
        for (port, bits) in names.ports.iter().filter(|_| errors.spec.is_empty()) {
            let paired = &paired[usize::from(port.direction == Direction::Out)];
            // A .bench file may list one output twice.
            let found = names.find(&port.name, port.direction).map_or(bits.clone(), |it| it.bits);
            if !found.clone().all(|bit| paired.contains(&bit)) && is_needed(design, port, bits) {
                let message = format!("the specification has no port `{}`", port.name);
                errors.design.push(Diagnostic::error(port.span, message));
            }
        }
    }

    fn flip_flops(&mut self, models @ [design, spec]: [&Extraction; 2], errors: &mut Mismatch) {
        let partners = pair_flip_flops(models);
        let starts = models.map(|model| {
            let (netlist, count) = (&model.netlist, model.netlist.flip_flops.len());
            let controls = model.controls.map(|port| positions(model)[port].1.start);
            (netlist.inputs().len() - count, netlist.outputs().len() - count, controls)
        });
        let mut is_paired = vec![false; design.netlist.flip_flops.len()];
        for (own, (partner, flip_flop)) in
            partners.into_iter().zip(&spec.netlist.flip_flops).enumerate()
        {
            let Some(partner) = partner else {
                let message = format!("the design has no flip-flop `{}`", flip_flop.name);
                errors.spec.push(Diagnostic::error(flip_flop.span, message));
                continue;
            };
            is_paired[partner] = true;
            let own_flip_flop = &design.netlist.flip_flops[partner];
            if own_flip_flop
                .clock
                .zip(flip_flop.clock)
                .is_some_and(|(a, b)| a.is_raced != b.is_raced)
            {
                let what = format!(
                    "a race between the clock and the data of `{}` on one side only",
                    own_flip_flop.name
                );
                errors.design.push(Diagnostic::unsupported(own_flip_flop.span, &what));
            }
            let initials = [own_flip_flop.initial, flip_flop.initial];
            if let [None, Some(_)] | [Some(_), None] = initials {
                self.half_initialised.push(partner);
            } else if initials == [None; 2] {
                self.uninitialised.get_or_insert(partner);
            }
            self.inputs[starts[1].0 + own] = Some(starts[0].0 + partner);
            self.outputs[starts[1].1 + own] = Some(starts[0].1 + partner);
            if let Some((theirs, ours)) = starts[0].2.zip(starts[1].2) {
                // The initial value is the last, and only two that are known can be compared.
                let parts = CONTROLS - usize::from(initials.contains(&None));
                (0..parts).for_each(|part| {
                    self.outputs[ours + CONTROLS * own + part] =
                        Some(theirs + CONTROLS * partner + part)
                });
            }
        }
        for (flip_flop, _) in design.netlist.flip_flops.iter().zip(is_paired).filter(|it| !it.1) {
            let message = format!("the specification has no flip-flop `{}`", flip_flop.name);
            errors.design.push(Diagnostic::error(flip_flop.span, message));
        }
    }
}

/// For each flip-flop of the specification, the design's that has its name; else the one that
/// shares with it the name of a signal that they drive, in full or without the instances.
fn pair_flip_flops(models: [&Extraction; 2]) -> Vec<Option<usize>> {
    let mut partners = vec![None; models[1].netlist.flip_flops.len()];
    let mut is_taken = vec![false; models[0].netlist.flip_flops.len()];
    // The first round takes names as they are spelt, which keeps `\q\` and `\Q\` apart.
    for round in 0..4 {
        let names = |model: &Extraction, number: usize| {
            let aliases = model.aliases.get(number).filter(|_| round > 1).into_iter().flatten();
            let all = [&model.netlist.flip_flops[number].name].into_iter().chain(aliases);
            let short = |name: &String| {
                if round == 0 {
                    return name.clone();
                }
                // A flattened netlist spells `u1.count` as an extended identifier.
                key(&name
                    .rsplit('.')
                    .next()
                    .filter(|_| round == 3)
                    .unwrap_or(name)
                    .replace('\\', ""))
            };
            all.map(short).collect::<Vec<_>>()
        };
        // `None` where several have the name.
        let mut owners: FxHashMap<String, Option<usize>> = FxHashMap::default();
        for number in (0..is_taken.len()).filter(|&number| !is_taken[number]) {
            for name in names(models[0], number) {
                let owner = owners.entry(name).or_insert(Some(number));
                *owner = owner.filter(|&other| other == number);
            }
        }
        for (number, partner) in partners.iter_mut().enumerate().filter(|it| it.1.is_none()) {
            let mut found =
                names(models[1], number).into_iter().filter_map(|name| *owners.get(&name)?);
            *partner = found.find(|&found| !std::mem::replace(&mut is_taken[found], true));
        }
    }
    partners
}

/// Each net's value, and whether it is '0' or '1' by the rules of std_logic.
fn build(aig: &mut Aig, spec: &Extraction, inputs: &[Lit]) -> Vec<(Lit, Lit)> {
    let unknown = spec.unknown.map(|port| positions(spec)[port].1.start);
    let mut nets: Vec<(Lit, Lit)> = inputs.iter().map(|&input| (input, Lit::TRUE)).collect();
    unknown.into_iter().for_each(|input| nets[input].1 = Lit::FALSE);
    for id in spec.netlist.ids().skip(inputs.len()) {
        let (kind, pins) = (spec.netlist.net(id).kind, spec.netlist.fanin(id).iter());
        let pins = pins.map(|pin| nets[pin.index()]);
        let value = aig.gate(kind, pins.clone().map(|pin| pin.0));
        let mut is_known = aig.all(pins.clone().map(|pin| pin.1));
        if let Some(controlling) = kind.controlling_value().filter(|_| is_known != Lit::TRUE) {
            for (input, is_level) in pins {
                let decides = aig.and(is_level, input ^ !controlling);
                is_known = aig.or(is_known, decides);
            }
        }
        nets.push((value, is_known));
    }
    nets
}

fn pair(draft: &Draft<'_>, spec: &Extraction) -> Result<Pairing, Mismatch> {
    let (netlist, mut errors) = (&spec.netlist, Mismatch::default());
    let (inputs, outputs) =
        (vec![None; netlist.inputs().len()], vec![None; netlist.outputs().len()]);
    let mut pairing =
        Pairing { inputs, outputs, half_initialised: Vec::new(), uninitialised: None };
    pairing.ports(&draft.names, [draft.design, spec], &mut errors);
    pairing.flip_flops([draft.design, spec], &mut errors);
    if errors.spec.is_empty() && pairing.outputs.iter().all(Option::is_none) {
        errors.spec.push(Diagnostic::unplaced(format!(
            "the specification `{}` has no output",
            netlist.name
        )));
    }
    if !errors.design.is_empty() || !errors.spec.is_empty() {
        errors.design.truncate(MOST_ERRORS);
        errors.spec.truncate(MOST_ERRORS);
        return Err(errors);
    }
    Ok(pairing)
}

fn warning(message: String) -> Diagnostic {
    Diagnostic { level: Level::Warning, ..Diagnostic::unplaced(message) }
}

/// The specification's nets on the design's inputs, each as its value and whether that is known.
struct Built<'a> {
    spec: &'a Extraction,
    nets: Vec<(Lit, Lit)>,
}

impl Built<'_> {
    fn output(&self, position: usize) -> (Lit, Lit) {
        self.nets[self.spec.netlist.outputs()[position].index()]
    }

    /// An asynchronous reset leaves no other state to compare, once its own effect is found equal.
    fn is_settled(&self, aig: &mut Aig, pairing: &Pairing) -> Lit {
        let first = self.spec.controls.map(|port| positions(self.spec)[port].1.start);
        let mut is_settled = Lit::TRUE;
        for (number, flip_flop) in self.spec.netlist.flip_flops.iter().enumerate() {
            if let Some(output) =
                first.map(|it| it + CONTROLS * number).filter(|&it| pairing.outputs[it].is_some())
            {
                let (idle, is_known) = self.output(output);
                let differs = aig.xor(idle, self.nets[flip_flop.q.index()].0);
                let moves = aig.and(differs, is_known);
                is_settled = aig.and(is_settled, !moves);
            }
        }
        is_settled
    }

    /// Whether a run-time check fails between clock edges, and there or at one.
    fn failures(&self, aig: &mut Aig) -> [Lit; 2] {
        let Some(port) = self.spec.failures else { return [Lit::FALSE; 2] };
        let first = positions(self.spec)[port].1.start;
        let [between, at_edge] = [first, first + 1].map(|output| self.output(output).0);
        [between, aig.or(between, at_edge)]
    }

    /// Restricts the inputs to the specification's subtypes, and the state as far as that is proved.
    fn restrict(&self, draft: &mut Draft<'_>, is_settled: Lit, deadline: &Deadline) {
        let netlist = &self.spec.netlist;
        let first_state = netlist.inputs().len() - netlist.flip_flops.len();
        let (mut ranges, fails) = (Vec::new(), self.failures(&mut draft.aig)[1]);
        for domain in &netlist.domains {
            let within = draft.within(domain, |input| self.nets[input].0);
            if domain.inputs[0] < first_state {
                draft.assume(within);
                continue;
            }
            // Only a failed check leaves the range, and the design may go on from there.
            let stays = draft.within(domain, |input| {
                self.nets[netlist.flip_flops[input - first_state].d.index()].0
            });
            let leaves = draft.aig.all([fails, is_settled, !stays]);
            ranges.push([within, leaves]);
        }
        draft.assume_invariants(ranges, deadline);
    }

    /// Warns of each input of the design that cannot take every value of the specification's.
    fn warn_of_narrow_inputs(&self, draft: &mut Draft<'_>, pairing: &Pairing) {
        let (design, spec) = (&draft.design.netlist, &self.spec.netlist);
        let ports = design.inputs().len() - design.flip_flops.len();
        for own in design.domains.iter().filter(|it| it.inputs[0] < ports) {
            let theirs =
                spec.domains.iter().find(|it| pairing.inputs[it.inputs[0]] == Some(own.inputs[0]));
            let is_narrower = match theirs {
                Some(theirs) => theirs.low < own.low || theirs.high > own.high,
                None => own.high.abs_diff(own.low) < u64::MAX >> (64 - own.inputs.len()),
            };
            let message =
                "the specification's input has values that this one lacks, which are not compared";
            let span = design.net(design.inputs()[own.inputs[0]]).span;
            draft.warnings.extend(is_narrower.then(|| Diagnostic::warning(span, message)));
        }
    }
}

pub(super) fn read(
    draft: &mut Draft<'_>,
    spec: &Extraction,
    deadline: &Deadline,
) -> Result<(), Mismatch> {
    let pairing = pair(draft, spec)?;
    let inputs: Vec<Lit> =
        pairing.inputs.iter().map(|it| it.map_or(Lit::FALSE, Aig::input)).collect();
    let built = Built { spec, nets: build(&mut draft.aig, spec, &inputs) };
    let is_settled = built.is_settled(&mut draft.aig, &pairing);
    built.restrict(draft, is_settled, deadline);
    let (controls, mut cares) =
        (spec.controls.map_or(0..0, |port| positions(spec)[port].1.clone()), Vec::new());
    for (own, output) in pairing.outputs.iter().enumerate().filter_map(|it| Some((it.0, (*it.1)?)))
    {
        let (value, is_known) = built.output(own);
        let is_idle_value =
            controls.contains(&own) && (own - controls.start).is_multiple_of(CONTROLS);
        let care = if is_idle_value { is_known } else { draft.aig.and(is_known, is_settled) };
        draft.expect(output, value, care);
        cares.extend((!controls.contains(&own)).then_some(care));
    }
    let name = format!("the specification `{}`", spec.netlist.name);
    draft
        .require_constraint(&cares, &name, deadline)
        .map_err(|error| Mismatch { design: Vec::new(), spec: vec![error] })?;
    let failures = built.failures(&mut draft.aig);
    draft.expect_no_failure(failures);
    if draft.may_hold(&[failures[1], is_settled], deadline) {
        let note =
            "a simulation stops there, and its gates are compared with whatever value they give";
        draft.warnings.push(warning(format!("{name} can fail a run-time check")).note(note));
    }
    built.warn_of_narrow_inputs(draft, &pairing);
    warn_of_initial_values(draft, &pairing);
    if (draft.design.has_delays || spec.has_delays) && !spec.netlist.flip_flops.is_empty() {
        let note =
            "the two are compared as if all settles between one clock edge or reset and the next";
        draft.warnings.push(warning("delays are ignored".into()).note(note));
    }
    Ok(())
}

fn warn_of_initial_values(draft: &mut Draft<'_>, pairing: &Pairing) {
    if let Some(first) = pairing.uninitialised {
        let name = &draft.design.netlist.flip_flops[first].name;
        let note = "the two are compared from when every flip-flop has been reset or loaded";
        draft
            .warnings
            .push(warning(format!("`{name}` has no initial value on either side")).note(note));
    }
    if let [first, others @ ..] = &pairing.half_initialised[..] {
        let flip_flop = &draft.design.netlist.flip_flops[*first];
        let side = if flip_flop.initial.is_some() { "specification" } else { "design" };
        let message = format!("`{}` has no initial value in the {side}", flip_flop.name);
        let note = format!(
            "the two may differ until they are reset; {} more flip-flops have one on one side only",
            others.len()
        );
        let note =
            if others.is_empty() { "the two may differ until they are reset" } else { &note };
        draft.warnings.push(Diagnostic::warning(flip_flop.span, message).note(note));
    }
}
