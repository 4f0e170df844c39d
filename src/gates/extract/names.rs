//! Names of objects and of their parts, and reading and writing what they denote (LRM 2008 8).

use std::rc::Rc;

use super::Outcome;
use super::graph::{Bit, Graph};
use super::layout::{Bounds, Layout, Value};
use super::run::{Local, Run};
use super::scalar::{Number, Scalar};
use super::slot::Slot;
use crate::gates::logic::Gates;
use crate::sim::lower::Elaborated;
use crate::vhdl::sema::tree::{
    Class, Expr, ExprKind, ImplicitSignal, Object, ObjectKind, Range, Relation, identity,
};

#[derive(Clone)]
enum Root {
    /// Offsets are the numbers of cells.
    Signal,
    Slot(usize),
    Constant(Rc<[Scalar]>),
}

/// An index that depends on signals.
#[derive(Clone)]
struct Step {
    index: Rc<Number>,
    bounds: Bounds,
    stride: usize,
}

#[derive(Clone)]
pub(super) struct Place {
    pub route: Route,
    /// Where it starts if every step takes its leftmost index.
    pub offset: usize,
    pub layout: Rc<Layout>,
}

/// The object that a place lies in, and the open indices on the way to it.
#[derive(Clone)]
pub(super) struct Route(Root, Vec<Step>);

impl Place {
    fn whole(root: Root, offset: usize, layout: Rc<Layout>) -> Place {
        Place { route: Route(root, Vec::new()), offset, layout }
    }

    pub fn constant(value: Value) -> Place {
        Place::whole(Root::Constant(value.scalars.into()), 0, value.layout)
    }

    /// The first cell of a static signal name.
    pub fn static_cell(&self) -> Option<usize> {
        matches!(&self.route, Route(Root::Signal, steps) if steps.is_empty()).then_some(self.offset)
    }
}

/// Reads the scalars at `offset` and at wherever the steps lead from there.
fn gather(
    graph: &mut Graph,
    steps: &[Step],
    offset: usize,
    fetch: &dyn Fn(usize) -> Vec<Scalar>,
) -> Vec<Scalar> {
    let Some((step, rest)) = steps.split_first() else { return fetch(offset) };
    let at = |index| offset + step.bounds.position(index).unwrap_or(0) * step.stride;
    let leaf = &mut |graph: &mut Graph, index| gather(graph, rest, at(index), fetch);
    graph.select(&step.index, step.bounds.extremes(), leaf).unwrap_or_else(|| fetch(offset))
}

impl Run<'_, '_> {
    pub fn new_variable(&mut self, value: Value) -> Place {
        self.state.push(Slot::new(&value.scalars));
        Place::whole(Root::Slot(self.state.len() - 1), 0, value.layout)
    }

    /// Any other expression is taken as the name of its value.
    pub fn place(&mut self, expr: &'static Expr) -> Outcome<Place> {
        match &expr.kind {
            ExprKind::Object(object) => self.object(object, expr),
            ExprKind::Index { prefix, indices } => {
                indices.iter().try_fold(self.place(prefix)?, |array, index| {
                    let value = self.scalar(index)?;
                    self.locate(index.span);
                    let (bounds, element) = (array.layout.bounds(), array.layout.element().clone());
                    self.part(array, &value, bounds, element)
                })
            }
            ExprKind::Slice { prefix, range } => {
                let array = self.place(prefix)?;
                self.slice(array, range, expr)
            }
            ExprKind::Field { prefix, position } => {
                let mut place = self.place(prefix)?;
                let fields = place.layout.fields();
                place.offset += fields[..*position].iter().map(|it| it.count).sum::<usize>();
                Ok(Place { layout: fields[*position].clone(), ..place })
            }
            _ => Ok(Place::constant(self.value(expr, None)?)),
        }
    }

    fn object(&mut self, object: &'static Object, expr: &'static Expr) -> Outcome<Place> {
        if let Some(Local::Object(place)) = self.local(identity(object)) {
            return Ok(place.clone());
        }
        self.locate(expr.span);
        if let ObjectKind::Implicit(implicit) = &object.kind {
            let truth = match *implicit {
                ImplicitSignal::Stable { prefix, time: None } => Bit::of(!self.has_event(prefix)?),
                ImplicitSignal::Guard { condition, .. } => self.scalar(condition)?.bit(),
                _ => return self.unsupported("an attribute of a signal's timing as gates"),
            };
            return Ok(Place::constant(self.of_type(object.subtype.base, Scalar::truth(truth))));
        }
        match self.x.design.context.elaborated(self.scope, object) {
            Some(Elaborated::Signal(part)) => {
                Ok(Place::whole(Root::Signal, self.x.first_cell(&part), self.x.layout(&part.shape)))
            }
            _ if object.class != Class::Constant => {
                self.unsupported("a shared variable or a file as gates")
            }
            Some(Elaborated::Scalar(shape, word)) => {
                let scalars = vec![Scalar::constant(shape.ty, word)];
                Ok(Place::constant(Value { layout: self.x.layout(&shape), scalars }))
            }
            Some(Elaborated::Bytes(shape, bytes)) => {
                let key = (bytes.identity(), identity(shape.ty));
                if !self.x.constants.contains_key(&key) {
                    let value = self.x.decoded(&shape, &bytes.to_vec(), self.here())?;
                    self.x.constants.insert(key, value.scalars.into());
                }
                let root = Root::Constant(self.x.constants[&key].clone());
                Ok(Place::whole(root, 0, self.x.layout(&shape)))
            }
            None => Err(self.fault(format!("`{}` is used before it is elaborated", object.name))),
        }
    }

    /// The part of an array that starts at `index`, which must lie in `starts`.
    fn part(
        &mut self,
        mut array: Place,
        index: &Scalar,
        starts: Bounds,
        layout: Rc<Layout>,
    ) -> Outcome<Place> {
        let stride = array.layout.element().count;
        if let Some(index) = index.word() {
            let outside = || format!("index {index} is outside {}", array.layout.bounds());
            array.offset += starts.position(index).ok_or_else(|| self.fault(outside()))? * stride;
        } else if starts.length() == 0 {
            return Err(self.fault("the array is too short for any value of this index"));
        } else {
            let index = self.x.graph.ordinal(index);
            self.fail_if(|graph| graph.outside(&index, starts.extremes()));
            array.route.1.push(Step { index: index.number(), bounds: starts, stride });
        }
        Ok(Place { layout, ..array })
    }

    fn slice(&mut self, array: Place, range: &Range, expr: &'static Expr) -> Outcome<Place> {
        let (left, bounds) = match *range {
            Range::Explicit { left, ascending, right } => {
                let (left, right) = (self.scalar(left)?, self.scalar(right)?);
                self.locate(expr.span);
                let bounds = match (left.word(), right.word()) {
                    (Some(left), Some(right)) => Bounds::new(left, right, ascending),
                    _ => self.moving_bounds(&left, &right, ascending)?,
                };
                (left, bounds)
            }
            _ => self.range(range).map(|bounds| (Scalar::Known(bounds.left), bounds))?,
        };
        self.locate(expr.span);
        let (whole, layout) = (array.layout.bounds(), array.layout.with_bounds(bounds));
        if bounds.length() == 0 {
            return Ok(Place { layout, ..array });
        } else if bounds.is_ascending != whole.is_ascending {
            return Err(self.fault("the direction of the slice is not that of the array"));
        }
        let room = (whole.length() + 1).saturating_sub(bounds.length());
        let starts = Bounds::from(whole.left, room, whole.is_ascending);
        if left.word().is_some_and(|left| starts.position(left).is_none()) {
            return Err(self.fault(format!("the slice {bounds} is outside {whole}")));
        }
        self.part(array, &left, starts, layout)
    }

    /// Bounds with the length of a slice whose two ends move together.
    fn moving_bounds(&mut self, left: &Scalar, right: &Scalar, up: bool) -> Outcome<Bounds> {
        let graph = &mut self.x.graph;
        let [left, right] = [left, right].map(|end| graph.ordinal(end).number());
        let width = left.signed_width().max(right.signed_width()).min(63) + 1;
        let distance = graph.difference(&right.resized(width), &left.resized(width));
        let fixed = |bit: Bit| {
            let inverse = graph.not(bit);
            [(bit, Bit::ZERO), (inverse, Bit::ONE)].into_iter().find(|it| graph.is_never(it.0))
        };
        let bits: Option<Vec<_>> = distance.into_iter().map(fixed).map(|it| Some(it?.1)).collect();
        let limit = i64::MAX >> (64 - width);
        match bits.and_then(|bits| Scalar::of_bits(&bits, -limit - 1, limit).word()) {
            Some(distance) => Ok(Bounds::new(left.low, left.low.saturating_add(distance), up)),
            None => self.unsupported("a slice whose length depends on a signal"),
        }
    }

    pub fn read(&mut self, place: &Place) -> Outcome<Value> {
        let (Route(root, steps), count) = (&place.route, place.layout.count);
        let reach: usize = steps.iter().map(|it| (it.bounds.length() - 1) * it.stride).sum();
        let all = place.offset..place.offset + reach + count;
        let mut scalars = match root {
            Root::Signal => all.map(|cell| self.read_cell(cell)).collect(),
            Root::Slot(slot) => all.map(|position| self.state[*slot][position].clone()).collect(),
            Root::Constant(scalars) => scalars[all].to_vec(),
        };
        if !steps.is_empty() {
            self.count_step()?;
            let fetch = |offset| scalars[offset..offset + count].to_vec();
            scalars = gather(&mut self.x.graph, steps, 0, &fetch);
        }
        if scalars.iter().any(|scalar| matches!(scalar, Scalar::Lost)) {
            return self.unsupported("a real, an access value or a protected object as gates");
        }
        Ok(Value { layout: place.layout.clone(), scalars })
    }

    /// The value conforms to the place.
    pub fn write(&mut self, place: &Place, scalars: &[Scalar]) -> Outcome<()> {
        self.scatter(&place.route.0, &place.route.1, (place.offset, Bit::ONE), scalars)
    }

    fn scatter(
        &mut self,
        root: &Root,
        steps: &[Step],
        (offset, condition): (usize, Bit),
        scalars: &[Scalar],
    ) -> Outcome<()> {
        if let Some((step, rest)) = steps.split_first() {
            let index = Scalar::Number(step.index.clone());
            for position in 0..step.bounds.length() {
                let wanted = Scalar::Known(step.bounds.index(position));
                let is_chosen = self.x.graph.relate(Relation::Equal, &index, &wanted);
                let condition = self.x.graph.and(condition, is_chosen);
                self.scatter(root, rest, (offset + position * step.stride, condition), scalars)?;
            }
            return self.count_step();
        }
        self.count_scalars(scalars.len());
        for (offset, scalar) in (offset..).zip(scalars) {
            let (slot, position) = match *root {
                Root::Slot(slot) => (slot, offset),
                Root::Signal if let Some(&position) = self.drivers.get(&offset) => {
                    self.assigned_at[position] = self.x.graph.at;
                    self.x.delayed.extend(self.is_delayed.then_some(offset));
                    (0, position)
                }
                _ => return self.unsupported("an assignment to this target as gates"),
            };
            let kept = &mut self.state[slot][position];
            *kept = self.x.graph.merge(condition, scalar, kept);
        }
        Ok(())
    }
}
