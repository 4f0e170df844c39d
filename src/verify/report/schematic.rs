//! The failing cone as SVG. layout-rs places the gates and routes the wires, and the symbols are
//! drawn here.

use std::collections::VecDeque;

use indexmap::IndexSet;
use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;

use super::Report;
use crate::gates::netlist::GateKind;
use crate::support::markup::escape;
use crate::verify::prove::in_all_lanes;

/// A larger cone is cut down to what lies around the suspects.
const MOST_GATES: usize = 40;
const MOST_PINS: usize = 12;
const MOST_CHARACTERS: usize = 22;
const HALF_WIDTH: f64 = 24.0;

/// The points that each wire passes between its ends, by the wire's number.
struct Routes(Vec<Vec<Point>>);

impl RenderBackend for Routes {
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        _: (bool, bool),
        _: &StyleAttr,
        number: Option<String>,
        _: &str,
    ) {
        if let (Some(number), [_, middle @ .., _]) =
            (number.and_then(|it| it.parse::<usize>().ok()), path)
        {
            self.0[number] = middle.iter().map(|point| point.1).collect();
        }
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_text(&mut self, _: Point, _: &str, _: &StyleAttr) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}

/// The outline of a gate around the origin.
fn symbol(kind: Option<GateKind>) -> String {
    use GateKind::*;
    let outline = match kind {
        Some(And | Nand) => "M-20-16h18a16 16 0 0 1 0 32h-18z",
        Some(Or | Nor) => "M-22-16q26 0 36 16q-10 16-36 16q9-16 0-32z",
        Some(Xor | Xnor) => "M-17-16q21 0 31 16q-10 16-31 16q9-16 0-32zM-22-16q9 16 0 32q9-16 0-32",
        Some(Buf | Not) => "M-18-14l32 14l-32 14z",
        _ => "M-16-9h22l8 9l-8 9h-22z",
    };
    let inverts = kind.is_some_and(|kind| kind.inverts() && kind != One);
    let bubble = if inverts { r#"<circle cx="18" r="4"/>"# } else { "" };
    format!(r#"<path class="stub" d="M0 0H{HALF_WIDTH}"/><path d="{outline}"/>{bubble}"#)
}

fn shortened(name: &str) -> String {
    match name.chars().count().checked_sub(MOST_CHARACTERS + 1) {
        None => name.into(),
        Some(extra) => "…".chars().chain(name.chars().skip(extra + 2)).collect(),
    }
}

impl Report<'_> {
    /// The gates to draw, and how many the whole cone has.
    fn shown_gates(&self, wrong: &[usize]) -> (IndexSet<usize>, usize) {
        let circuit = &self.problem.circuit;
        // Each gate's next step on a shortest way to a wrong output.
        let (mut toward, mut pending) =
            (vec![None; circuit.gates.len()], VecDeque::from(wrong.to_vec()));
        wrong.iter().for_each(|&gate| toward[gate] = Some(gate));
        while let Some(gate) = pending.pop_front() {
            for &pin in &circuit.gates[gate].pins {
                if toward[pin].is_none() {
                    toward[pin] = Some(gate);
                    pending.push_back(pin);
                }
            }
        }
        let size = toward.iter().skip(circuit.inputs).flatten().count();
        let mut shown = IndexSet::new();
        for start in self.suspects().iter().map(|it| it.gate).chain(wrong.iter().copied()) {
            let way = std::iter::successors(toward[start].map(|_| start), |&at| {
                toward[at].filter(|&it| it != at)
            });
            let way: Vec<usize> =
                way.take(MOST_GATES).filter(|gate| !shown.contains(gate)).collect();
            if shown.len() + way.len() <= MOST_GATES {
                shown.extend(way);
            }
        }
        let (mut next, room) = (0, if size <= MOST_GATES { MOST_GATES } else { MOST_GATES / 2 });
        while let Some(&gate) = shown.get_index(next) {
            let pins = circuit.gates[gate].pins.iter().filter(|&&pin| pin >= circuit.inputs);
            pins.for_each(|&pin| shown.extend((shown.len() < room).then_some(pin)));
            next += 1;
        }
        (shown, size)
    }

    /// The picture, and a sentence on what it shows.
    pub(super) fn schematic(&self, pattern: &[bool]) -> (String, String) {
        let (circuit, wrong) = (&self.problem.circuit, self.wrong_outputs(pattern));
        let (mut nodes, size) =
            self.shown_gates(&wrong.iter().map(|it| it.gate).collect::<Vec<_>>());
        let (gates, mut wires) = (nodes.len(), IndexSet::new());
        for to in 0..gates {
            let pins = circuit.gates[nodes[to]].pins.iter().take(MOST_PINS);
            wires.extend(pins.map(|&pin| (nodes.insert_full(pin).0, to)).collect::<Vec<_>>());
        }
        let (centres, routes) = self.place(&nodes, &wires);
        let values = circuit.simulate(&in_all_lanes(pattern), None);
        let (value, mut body) = (|node: usize| values[nodes[node]] & 1, String::new());
        let arrival = |wire: usize| routes[wire].last().unwrap_or(&centres[wires[wire].0]).y;
        for (number, &(from, to)) in wires.iter().enumerate() {
            let mut siblings: Vec<usize> =
                (0..wires.len()).filter(|&it| wires[it].1 == to).collect();
            siblings.sort_by(|&a, &b| arrival(a).total_cmp(&arrival(b)));
            let pin = siblings.iter().position(|&it| it == number);
            let pin = pin.expect("a wire is among those into its own gate") as f64;
            let end = centres[to]
                .add(Point::new(-HALF_WIDTH, 30.0 * ((pin + 0.5) / siblings.len() as f64 - 0.5)));
            let mut at = centres[from].add(Point::new(HALF_WIDTH, 0.0));
            let mut path = format!("M{:.0} {:.0}", at.x, at.y);
            for &next in routes[number].iter().chain([&end]) {
                let middle = (at.x + next.x) / 2.0;
                path += &format!(
                    "C{middle:.0} {:.0} {middle:.0} {2:.0} {:.0} {2:.0}",
                    at.y, next.x, next.y
                );
                at = next;
            }
            body += &format!("<path class=\"wire v{}\" d=\"{path}h12\"/>\n", value(from));
        }
        for (node, (&gate, Point { x, y })) in nodes.iter().zip(&centres).enumerate() {
            let rank = self.suspects().iter().position(|it| it.gate == gate);
            let class = rank.map_or(String::new(), |rank| format!(" rank{}", (rank + 1).min(4)));
            let badge = rank.map_or(String::new(), |it| {
                format!(r#"<text class="rank" x="-6" y="4">{}</text>"#, it + 1)
            });
            let should = wrong.iter().find(|it| it.gate == gate).map_or(String::new(), |it| {
                format!(r#"<text class="wrong" y="31">should be {}</text>"#, u8::from(it.expected))
            });
            let outline = symbol(self.net(gate).map(|net| net.kind).filter(|_| node < gates));
            let (name, value) = (self.name(gate), value(node));
            let title =
                escape(&format!("{name} = {value}\n{}", self.sources.place(self.span(gate))));
            body += &format!(
                "<g class=\"gate v{value}{class}\" transform=\"translate({x:.0} {y:.0})\"><title>{title}</title>\
                 {outline}{badge}<text y=\"-21\">{}</text><text class=\"value\" x=\"30\" y=\"-5\">{value}</text>{should}</g>\n",
                escape(&shortened(name)),
            );
        }
        let points = || centres.iter().chain(routes.iter().flatten());
        let extent = |of: fn(&Point) -> f64, margin: f64| {
            let (low, high) = points()
                .map(of)
                .fold((f64::MAX, f64::MIN), |(low, high), it| (low.min(it), high.max(it)));
            ((low - margin).round(), (high - low + 2.0 * margin).round())
        };
        let ((left, width), (top, height)) = (extent(|it| it.x, 70.0), extent(|it| it.y, 40.0));
        let svg = format!(
            "<svg viewBox=\"{left} {top} {width} {height}\" style=\"max-width:{width}px;min-width:{:.0}px\">\n{body}</svg>",
            0.7 * width
        );
        let caption = match gates < size {
            true => format!(
                "{gates} of the {size} gates that the wrong outputs depend on: those around the suspects."
            ),
            false => "The gates that the wrong outputs depend on.".into(),
        };
        (svg, caption)
    }

    fn place(
        &self,
        nodes: &IndexSet<usize>,
        wires: &IndexSet<(usize, usize)>,
    ) -> (Vec<Point>, Vec<Vec<Point>>) {
        let mut graph = VisualGraph::new(Orientation::LeftToRight);
        let add = |&gate: &usize| {
            let width = (6.5 * shortened(self.name(gate)).chars().count() as f64 - 30.0)
                .max(2.0 * HALF_WIDTH);
            let (shape, size) = (ShapeKind::new_box(""), Point::new(width, 16.0));
            graph.add_node(Element::create(
                shape,
                StyleAttr::simple(),
                Orientation::LeftToRight,
                size,
            ))
        };
        let handles: Vec<_> = nodes.iter().map(add).collect();
        for (number, &(from, to)) in wires.iter().enumerate() {
            graph.add_edge(
                Arrow::simple_with_properties("", number.to_string()),
                handles[from],
                handles[to],
            );
        }
        let mut routes = Routes(vec![Vec::new(); wires.len()]);
        graph.do_it(false, false, false, &mut routes);
        (handles.iter().map(|&handle| graph.pos(handle).center()).collect(), routes.0)
    }
}
