//! Presents a model's signals to sinks and stimuli, which know nothing of VHDL's types.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::sim::elab::{Design, Model, Process, ProcessKind};
use crate::sim::lower::{
    Region, RegionKind, Scope, Shape, ShapeKind, SignalId, SignalPart, contains,
};
use crate::sim::runtime::kernel::Extent;
use crate::trace::stimulus::Port;
use crate::trace::{self, Hierarchy, IndexRange, Numeric, Probe, Role, ScopeId, ScopeKind, Type};
use crate::vhdl::sema::tree::{
    self, Item, KnownType, Mode, Object, ObjectKind, TypeKind, identity,
};

#[derive(Default)]
pub(crate) struct Traced {
    pub hierarchy: Hierarchy,
    /// By the hierarchy's numbers.
    homes: Vec<Home>,
}

#[derive(Clone, Copy)]
pub(super) enum Home {
    Signal(Extent),
    /// The address of a variable.
    Variable(i64),
}

#[derive(Default)]
struct Types {
    by_shape: FxHashMap<usize, Arc<Type>>,
    enumerations: FxHashMap<usize, Arc<Type>>,
}

impl Types {
    fn enumeration(&mut self, ty: &'static tree::Type) -> Option<Arc<Type>> {
        let TypeKind::Enumeration(literals) = &ty.kind else { return None };
        let make = || {
            Type::enumeration(ty.name.as_str(), literals.iter().map(ToString::to_string).collect())
        };
        Some(self.enumerations.entry(identity(ty)).or_insert_with(make).clone())
    }

    fn of(&mut self, shape: &Shape) -> Arc<Type> {
        if let Some(known) = self.by_shape.get(&shape.identity()) {
            return known.clone();
        }
        if let Some(whole) = self.enumeration(shape.ty) {
            let TypeKind::Enumeration(literals) = &shape.ty.kind else { return whole };
            let is_part = |&(low, high): &(i64, i64)| high - low + 1 < literals.len() as i64;
            let part = shape.bounds().known_extremes().filter(is_part);
            let ty = part.map_or(whole.clone(), |(low, high)| whole.narrowed(low..=high));
            return self.by_shape.entry(shape.identity()).or_insert(ty).clone();
        }
        let name = shape.ty.name.as_str();
        let ty = match (&shape.kind, &shape.ty.kind) {
            (ShapeKind::Array { element, .. }, _) => {
                let (left, right, ascending) = shape.bounds().known().unwrap_or((1, 0, true));
                let range = IndexRange {
                    left,
                    right,
                    ascending,
                    enumeration: self.enumeration(shape.index_type()),
                };
                let numeric = match shape.ty.known {
                    Some(KnownType::Signed) => Numeric::Signed,
                    Some(KnownType::Unsigned) => Numeric::Unsigned,
                    // Any library may hold an instance of the fixed or floating-point package.
                    _ => Numeric::of_type(name, &range)
                        .filter(|it| it.is_fractional())
                        .unwrap_or(Numeric::Plain),
                };
                Type::array(name, range, self.of(element), numeric)
            }
            (_, TypeKind::Record(fields)) => {
                let fields = fields.iter().zip(shape.fields());
                Type::record(
                    name,
                    fields.map(|(field, shape)| (field.name.to_string(), self.of(shape))).collect(),
                )
            }
            (_, TypeKind::Physical(units)) => {
                let units = units.iter().map(|(unit, length)| (unit.to_string(), *length));
                let (low, high) = shape.bounds().known_extremes().unwrap_or((i64::MIN, i64::MAX));
                Type::physical(name, units.collect()).narrowed(low..=high)
            }
            (_, TypeKind::Real) => match shape.bounds().known_extremes() {
                Some((low, high)) => Type::real(name).narrowed(low..=high),
                None => Type::real(name),
            },
            _ => {
                let (low, high) = shape.bounds().known_extremes().unwrap_or((i64::MIN, i64::MAX));
                Type::integer(name, shape.size.unwrap_or(8) as usize, low, high)
            }
        };
        self.by_shape.insert(shape.identity(), ty.clone());
        ty
    }
}

fn role(object: &Object) -> Role {
    match object.kind {
        ObjectKind::Port(Mode::In) => Role::In,
        ObjectKind::Port(Mode::Out) => Role::Out,
        ObjectKind::Port(Mode::Inout) => Role::Inout,
        ObjectKind::Port(Mode::Buffer) => Role::Buffer,
        ObjectKind::Port(Mode::Linkage) => Role::Linkage,
        _ => Role::Internal,
    }
}

fn signals_of(region: &Region) -> Vec<(&'static Object, SignalPart)> {
    region.objects().filter_map(|object| Some((object, region.scope.signal(object)?))).collect()
}

pub(crate) fn top_ports(design: &Design) -> (Vec<Port>, Vec<SignalId>) {
    let mut types = Types::default();
    let ports = signals_of(design.roots[0])
        .into_iter()
        .filter(|(object, _)| role(object) != Role::Internal);
    let port = |(object, part): (&Object, SignalPart)| {
        (
            Port { name: object.name.to_string(), role: role(object), ty: types.of(&part.shape) },
            part.signal,
        )
    };
    ports.map(port).unzip()
}

struct Tracer<'a> {
    model: &'a Model,
    traced: Traced,
    types: Types,
    first_at: FxHashMap<(u32, u32), trace::SignalId>,
    /// If variables are wanted, the processes of each region.
    processes: Option<FxHashMap<usize, Vec<&'a Process>>>,
}

impl Traced {
    /// `with_variables` adds shared variables and those of processes.
    pub fn of(model: &Model, with_variables: bool) -> Traced {
        let mut tracer = Tracer {
            model,
            traced: Traced::default(),
            types: Types::default(),
            first_at: FxHashMap::default(),
            processes: with_variables.then(|| processes_by_region(&model.design)),
        };
        for root in &model.design.roots {
            if !matches!(root.kind, RegionKind::Package(_))
                || !signals_of(root).is_empty()
                || (with_variables && root.objects().any(|it| traceable(&root.scope, it).is_some()))
            {
                tracer.region(root, None);
            }
        }
        tracer.traced
    }

    pub(super) fn home(&self, probe: &Probe) -> Home {
        match self.homes[probe.signal.0] {
            Home::Signal(Extent { offset, .. }) => {
                Home::Signal(Extent { offset: offset + probe.offset as u32, len: probe.len as u32 })
            }
            Home::Variable(address) => Home::Variable(address + probe.offset as i64),
        }
    }
}

fn processes_by_region(design: &Design) -> FxHashMap<usize, Vec<&Process>> {
    let mut all: FxHashMap<usize, Vec<&Process>> = FxHashMap::default();
    design.processes.iter().for_each(|it| all.entry(identity(it.region)).or_default().push(it));
    all
}

/// The address and the shape of a variable whose value can be shown.
fn traceable(scope: &Scope, object: &'static Object) -> Option<(i64, Shape)> {
    let is_opaque =
        |ty: &tree::Type| matches!(ty.kind, TypeKind::Access(_) | TypeKind::Protected(_));
    scope.variable(object).filter(|(_, shape)| !contains(shape.ty, is_opaque))
}

impl Tracer<'_> {
    fn variables(
        &mut self,
        parent: ScopeId,
        scope: &Scope,
        objects: impl Iterator<Item = &'static Object>,
    ) {
        for (object, (address, shape)) in objects.filter_map(|it| Some((it, traceable(scope, it)?)))
        {
            let ty = self.types.of(&shape);
            self.traced.hierarchy.add_signal(parent, object.name.as_str(), Role::Internal, ty);
            self.traced.homes.push(Home::Variable(address));
        }
    }

    /// A process with no label is named after its line.
    fn process(&mut self, parent: ScopeId, process: &Process) {
        let ProcessKind::Written(written, scope) = &process.kind else { return };
        let objects = written.items.iter().filter_map(|item| match item {
            Item::Object(object) if object.name.as_str() != tree::PSL_VARIABLE => {
                traceable(scope, object).map(|_| *object)
            }
            _ => None,
        });
        if objects.clone().next().is_some() {
            let by_line = || {
                let place = self.model.design.context.library.borrow().sources.place(process.span);
                format!("line_{}", place.rsplit(':').nth(1).unwrap_or_default())
            };
            let name = process.label.map_or_else(by_line, |label| label.to_string());
            let own = self.traced.hierarchy.add_scope(Some(parent), &name, ScopeKind::Block);
            self.variables(own, scope, objects);
        }
    }

    fn region(&mut self, region: &'static Region, parent: Option<ScopeId>) {
        let kind = match region.kind {
            RegionKind::Instance(_) => ScopeKind::Instance,
            RegionKind::Block(_) => ScopeKind::Block,
            RegionKind::Generate(_) => ScopeKind::Generate,
            RegionKind::Package(_) => ScopeKind::Package,
        };
        let Traced { hierarchy, homes } = &mut self.traced;
        let scope = hierarchy.add_scope(parent, &region.name(), kind);
        for (object, part) in signals_of(region) {
            let id = hierarchy.add_signal(
                scope,
                object.name.as_str(),
                role(object),
                self.types.of(&part.shape),
            );
            let extent = self.model.extent(&part);
            hierarchy
                .share_storage(id, *self.first_at.entry((extent.offset, extent.len)).or_insert(id));
            homes.push(Home::Signal(extent));
        }
        if let Some(processes) = self.processes.as_mut().map(|all| all.remove(&identity(region))) {
            self.variables(scope, &region.scope, region.objects());
            processes.into_iter().flatten().for_each(|process| self.process(scope, process));
        }
        region.children().into_iter().for_each(|child| self.region(child, Some(scope)));
    }
}
