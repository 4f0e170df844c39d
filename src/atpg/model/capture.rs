//! Asynchronous resets and the clock pulse of a pattern, and which responses they leave certain.
//!
//! A port that only clocks rests at 0, and a clock that is data too rests at the pattern's value.
//! The pulse inverts them all, which is the leading edge, and then restores them, the trailing edge.

use super::logic::Logic;
use crate::gates::logic::Gates;
use crate::gates::netlist::{FlipFlop, GateKind, NetId, Netlist};

/// The longest chain of flip-flops, each on the clock or the reset of the next, that is followed.
const LONGEST_CHAIN: usize = 8;

/// For each net of the design, side nets included, a net of the model.
type Frame = Vec<NetId>;

/// How a frame makes a gate, which is given the design's net if that can have faults.
type Make = fn(&mut Logic, GateKind, &[NetId], Option<NetId>) -> NetId;

/// The clock ports that a net depends on.
#[derive(Clone, Copy, PartialEq)]
enum Ports {
    None,
    One(usize),
    Many,
}

pub(super) struct Frames<'a> {
    design: &'a Netlist,
    gates: Vec<(GateKind, &'a [NetId])>,
    is_pulsed: Vec<bool>,
    /// Whether a clock or an asynchronous reset depends on the net.
    pub feeds_control: Vec<bool>,
}

fn resets(flip_flop: &FlipFlop) -> Vec<NetId> {
    flip_flop.reset.iter().flat_map(|it| [it.clear, it.preset]).collect()
}

fn controls(flip_flop: &FlipFlop) -> Vec<NetId> {
    resets(flip_flop).into_iter().chain(flip_flop.clock.map(|it| it.net)).collect()
}

/// Whether every flip-flop has no reset, and takes the same edge of a port that only clocks.
pub(super) fn is_synchronous(design: &Netlist) -> bool {
    if design.flip_flops.iter().all(|it| it.clock.is_none()) {
        return true;
    }
    let frames = Frames::of(design);
    let edge = |flip_flop: &FlipFlop| {
        let (port, is_rising) = frames.clock_port(flip_flop)?;
        (port.index() >= design.net_count()
            && flip_flop.reset.is_none()
            && !flip_flop.clock?.is_raced)
            .then_some(is_rising)
    };
    [true, false].iter().any(|&same| design.flip_flops.iter().all(|it| edge(it) == Some(same)))
}

impl<'a> Frames<'a> {
    pub fn of(design: &'a Netlist) -> Frames<'a> {
        let gates: Vec<_> = design.all_gates().collect();
        let is_side_input =
            |net: usize| net >= design.net_count() && gates[net].0 == GateKind::Input;
        let (is_pulsed, mut feeds_control) =
            ((0..gates.len()).map(is_side_input).collect(), vec![false; gates.len()]);
        design
            .flip_flops
            .iter()
            .flat_map(controls)
            .for_each(|net| feeds_control[net.index()] = true);
        for (net, (_, pins)) in gates.iter().enumerate().rev() {
            if feeds_control[net] {
                pins.iter().for_each(|pin| feeds_control[pin.index()] = true);
            }
        }
        let mut frames = Frames { design, gates, is_pulsed, feeds_control };
        for flip_flop in &design.flip_flops {
            if let Some((port, _)) = frames.clock_port(flip_flop) {
                frames.is_pulsed[port.index()] = true;
            }
        }
        frames
    }

    /// The flip-flop whose state this net is.
    fn state(&self, net: usize) -> Option<&'a FlipFlop> {
        let Netlist { flip_flops, .. } = self.design;
        flip_flops.get((net + flip_flops.len()).checked_sub(self.design.inputs().len())?)
    }

    /// The port that clocks a flip-flop through buffers and inverters alone, and whether by rising.
    fn clock_port(&self, flip_flop: &FlipFlop) -> Option<(NetId, bool)> {
        let (mut net, mut is_rising) = flip_flop.clock.map(|it| (it.net, it.is_rising))?;
        while let (kind, &[source]) = self.gates[net.index()] {
            (net, is_rising) = (source, is_rising != kind.inverts());
        }
        (self.gates[net.index()].0 == GateKind::Input && self.state(net.index()).is_none())
            .then_some((net, is_rising))
    }

    /// Every net after those that it reads, where a state reads the `reads` of its flip-flop. A
    /// state on a loop or a long chain comes before those, and is marked false.
    fn order(&self, reads: fn(&FlipFlop) -> Vec<NetId>) -> Vec<(usize, bool)> {
        let (mut order, mut is_placed) = (Vec::new(), vec![false; self.gates.len()]);
        let mut waiting: Vec<usize> = (0..self.gates.len()).collect();
        for round in 0..=LONGEST_CHAIN {
            waiting.retain(|&net| {
                let are_placed = |nets: &[NetId]| nets.iter().all(|it| is_placed[it.index()]);
                let is_ready = self
                    .state(net)
                    .map_or_else(|| are_placed(self.gates[net].1), |it| are_placed(&reads(it)));
                is_placed[net] = is_ready || round == LONGEST_CHAIN;
                order.extend(is_placed[net].then_some((net, is_ready)));
                !is_placed[net]
            });
        }
        order
    }

    /// What an asynchronous reset makes of a state.
    fn after_reset(logic: &mut Logic, frame: &Frame, flip_flop: &FlipFlop, state: NetId) -> NetId {
        flip_flop.reset.map_or(state, |reset| {
            let kept = logic.unless(state, frame[reset.clear.index()]);
            logic.or(kept, frame[reset.preset.index()])
        })
    }

    /// The design once the resets have acted, if they do, with the clocks at rest.
    pub fn settle(&self, logic: &mut Logic, make: Make, resets_act: bool) -> Frame {
        let mut frame = vec![logic.zero; self.gates.len()];
        for (net, is_ready) in self.order(resets) {
            let (id, (kind, pins)) = (NetId(net as u32), self.gates[net]);
            let pins: Vec<NetId> = pins.iter().map(|pin| frame[pin.index()]).collect();
            frame[net] = match self.state(net).filter(|_| is_ready && resets_act) {
                Some(flip_flop) => {
                    let state = Frames::after_reset(logic, &frame, flip_flop, id);
                    make(logic, GateKind::Buf, &[state], Some(id))
                }
                None if net >= self.design.net_count() => logic.gate(kind, &pins),
                None if kind == GateKind::Input => make(logic, GateKind::Buf, &[id], Some(id)),
                None => make(logic, kind, &pins, Some(id)),
            };
        }
        frame
    }

    /// The same just after the leading edge, before any flip-flop has answered it.
    fn pulsed(&self, logic: &mut Logic, rest: &Frame) -> Frame {
        let mut frame = rest.clone();
        for (net, &(kind, pins)) in self.gates.iter().enumerate() {
            if self.is_pulsed[net] {
                frame[net] = logic.not(rest[net]);
            } else if pins.iter().any(|pin| frame[pin.index()] != rest[pin.index()]) {
                frame[net] = logic.gate(kind, pins.iter().map(|pin| frame[pin.index()]));
            }
        }
        frame
    }

    /// Whether the flip-flop takes the leading edge, and the trailing one.
    fn edges(logic: &mut Logic, [rest, pulsed]: [&Frame; 2], flip_flop: &FlipFlop) -> [NetId; 2] {
        let Some(clock) = flip_flop.clock else { return [logic.one, logic.zero] };
        let [rest, pulsed] =
            [rest, pulsed].map(|frame| logic.not_if(!clock.is_rising, frame[clock.net.index()]));
        [logic.unless(pulsed, rest), logic.unless(rest, pulsed)]
    }

    /// Makes a flip-flop whose clock is gated off keep its state.
    pub fn hold_unless_clocked(&self, logic: &mut Logic, rest: &Frame, captures: &mut [NetId]) {
        let pulsed = self.pulsed(logic, rest);
        for (flip_flop, capture) in self.design.flip_flops.iter().zip(captures) {
            if self.clock_port(flip_flop).is_none() {
                let edges = Frames::edges(logic, [rest, &pulsed], flip_flop);
                let is_clocked = logic.any(edges);
                let sides = [
                    logic.and(*capture, is_clocked),
                    logic.unless(rest[flip_flop.q.index()], is_clocked),
                ];
                *capture = logic.any(sides);
            }
        }
    }

    /// Simulates the clocks and resets in three values, with the states that may change unknown.
    /// `changes` tells for each flip-flop whether it may by itself, and is made to tell whether it
    /// may at all. Gives for each whether its clock or its reset may be disturbed.
    fn disturbances(&self, logic: &mut Logic, frame: &Frame, changes: &mut [NetId]) -> Vec<NetId> {
        let first = self.design.inputs().len() - changes.len();
        let mut is_unknown = vec![logic.zero; self.gates.len()];
        let disturbed = |logic: &mut Logic, is_unknown: &[NetId], flip_flop| {
            logic.any(controls(flip_flop).iter().map(|net| is_unknown[net.index()]))
        };
        for (net, is_ready) in
            self.order(controls).into_iter().filter(|it| self.feeds_control[it.0])
        {
            let (kind, pins) = self.gates[net];
            is_unknown[net] = match self.state(net) {
                Some(_) if !is_ready => logic.one,
                Some(flip_flop) => {
                    let is_disturbed = disturbed(logic, &is_unknown, flip_flop);
                    logic.or(is_disturbed, changes[net - first])
                }
                None => {
                    let any = logic.any(pins.iter().map(|pin| is_unknown[pin.index()]));
                    kind.controlling_value().map_or(any, |controlling| {
                        pins.iter().fold(any, |any, pin| {
                            let passes = logic.not_if(controlling, frame[pin.index()]);
                            let may_pass = logic.or(passes, is_unknown[pin.index()]);
                            logic.and(any, may_pass)
                        })
                    })
                }
            };
        }
        let all = self.design.flip_flops.iter().zip(changes).map(|(flip_flop, changes)| {
            let is_disturbed = disturbed(logic, &is_unknown, flip_flop);
            *changes = logic.or(*changes, is_disturbed);
            is_disturbed
        });
        all.collect()
    }

    /// For each net, whether a state that it depends on may have changed.
    fn stale(&self, logic: &mut Logic, changes: &[NetId]) -> Frame {
        let mut frame = vec![logic.zero; self.design.inputs().len() - changes.len()];
        frame.extend(changes);
        for (_, pins) in &self.gates[frame.len()..] {
            frame.push(logic.any(pins.iter().map(|pin| frame[pin.index()])));
        }
        frame
    }

    fn clock_ports(&self) -> Vec<Ports> {
        let mut all: Vec<Ports> = Vec::with_capacity(self.gates.len());
        for (net, (_, pins)) in self.gates.iter().enumerate() {
            let own = if self.is_pulsed[net] { Ports::One(net) } else { Ports::None };
            all.push(pins.iter().fold(own, |ports, pin| match (ports, all[pin.index()]) {
                (Ports::None, only) | (only, Ports::None) => only,
                (a, b) if a == b => a,
                _ => Ports::Many,
            }));
        }
        all
    }

    /// For each flip-flop, whether the pulse may leave it with another value than the model gives.
    fn uncertain_captures(&self, logic: &mut Logic, rest: &Frame) -> Vec<NetId> {
        let (flip_flops, pulsed, ports) =
            (&self.design.flip_flops, self.pulsed(logic, rest), self.clock_ports());
        let (mut masks, mut changes, mut trailing) = (Vec::new(), Vec::new(), Vec::new());
        for flip_flop in flip_flops {
            let [d, q] = [flip_flop.d, flip_flop.q].map(|net| rest[net.index()]);
            // A clock that reaches the data or the reset races with its own edge.
            let inputs = resets(flip_flop).into_iter().chain([flip_flop.d]);
            let races: Vec<NetId> =
                inputs.map(|it| logic.xor(rest[it.index()], pulsed[it.index()])).collect();
            let mut mask = logic.any(races);
            if flip_flop.reset.is_some_and(|reset| !reset.overrides_d) {
                let reset = Frames::after_reset(logic, rest, flip_flop, d);
                let is_undone = logic.xor(reset, d);
                mask = logic.or(mask, is_undone);
            }
            let (edges, differs) =
                (Frames::edges(logic, [rest, &pulsed], flip_flop), logic.xor(d, q));
            let moves = logic.and(edges[0], differs);
            changes.push(logic.or(moves, mask));
            trailing.push((edges[1], differs));
            // Of several ports that make one clock, some are no clocks, and a pattern cannot set them.
            if flip_flop.clock.is_some_and(|it| !matches!(ports[it.net.index()], Ports::One(_))) {
                let is_clocked = logic.any(edges);
                let is_missed = logic.not(is_clocked);
                mask = logic.or(mask, is_missed);
            }
            masks.push(mask);
        }
        let early = self.disturbances(logic, &pulsed, &mut changes);
        let stale = self.stale(logic, &changes);
        for (number, (is_trailing, differs)) in trailing.into_iter().enumerate() {
            let [is_stale, moves] =
                [stale[flip_flops[number].d.index()], differs].map(|it| logic.and(is_trailing, it));
            masks[number] = logic.any([masks[number], early[number], is_stale]);
            changes[number] = logic.any([changes[number], is_stale, moves]);
        }
        self.mask_races(logic, &mut changes, &mut masks);
        let late = self.disturbances(logic, rest, &mut changes);
        masks.into_iter().zip(late).map(|(mask, late)| logic.or(mask, late)).collect()
    }

    /// A flip-flop whose clock comes after its data is certain only if that data stands still.
    fn mask_races(&self, logic: &mut Logic, changes: &mut [NetId], masks: &mut [NetId]) {
        let clocks = || self.design.flip_flops.iter().filter_map(|it| it.clock);
        let Some(latest) = clocks().filter(|it| it.is_raced).map(|it| it.skew).max() else {
            return;
        };
        let earlier = clocks()
            .zip(&*changes)
            .map(|(it, &changes)| if it.skew < latest { changes } else { logic.zero });
        let earlier: Vec<NetId> = earlier.collect();
        let stale = self.stale(logic, &earlier);
        for (number, _) in clocks().enumerate().filter(|it| it.1.is_raced) {
            let is_stale = stale[self.design.flip_flops[number].d.index()];
            masks[number] = logic.or(masks[number], is_stale);
            changes[number] = logic.or(changes[number], is_stale);
        }
    }

    /// For each output, whether the good circuit is certain to give what the model does.
    pub fn validity(&self, logic: &mut Logic) -> Vec<NetId> {
        let design = self.design;
        let rest = self.settle(logic, |logic, kind, pins, _| logic.gate(kind, pins), true);
        let [mut at_once, at_edge] =
            design.failures.map(|net| net.map_or(logic.zero, |it| rest[it.index()]));
        // A reset that `settle` could not follow must have nothing to do.
        for (net, _) in self.order(resets).into_iter().filter(|it| !it.1) {
            let reset = self
                .state(net)
                .map_or(rest[net], |it| Frames::after_reset(logic, &rest, it, rest[net]));
            let moves = logic.xor(reset, rest[net]);
            at_once = logic.or(at_once, moves);
        }
        let mut masks = vec![at_once; design.outputs().len() - design.flip_flops.len()];
        for mask in self.uncertain_captures(logic, &rest) {
            masks.push(logic.any([at_once, at_edge, mask]));
        }
        for &(output, is_x) in &design.unknown_outputs {
            masks[output] = logic.or(masks[output], rest[is_x.index()]);
        }
        masks.into_iter().map(|mask| logic.not(mask)).collect()
    }
}
