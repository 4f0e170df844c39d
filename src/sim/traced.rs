//! Presents a model's signals to sinks and stimuli, which know nothing of VHDL's types.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::elab::{Design, Model};
use crate::kernel::Extent;
use crate::lower::{Region, RegionKind, Shape, ShapeKind, SignalId, SignalPart};
use crate::sema::tree::{self, KnownType, Mode, Object, ObjectKind, TypeKind, identity};
use crate::stimulus::Port;
use crate::trace::{self, Hierarchy, IndexRange, Numeric, Probe, Role, ScopeId, ScopeKind, Type};

#[derive(Default)]
pub(crate) struct Traced {
    pub hierarchy: Hierarchy,
    /// By the hierarchy's numbers.
    extents: Vec<Extent>,
}

#[derive(Default)]
struct Types {
    by_shape: FxHashMap<usize, Rc<Type>>,
    enumerations: FxHashMap<usize, Rc<Type>>,
}

impl Types {
    fn enumeration(&mut self, ty: &'static tree::Type) -> Option<Rc<Type>> {
        let TypeKind::Enumeration(literals) = &ty.kind else { return None };
        let make = || {
            Type::enumeration(ty.name.as_str(), literals.iter().map(ToString::to_string).collect())
        };
        Some(self.enumerations.entry(identity(ty)).or_insert_with(make).clone())
    }

    fn of(&mut self, shape: &Shape) -> Rc<Type> {
        if let Some(known) =
            self.by_shape.get(&shape.identity()).cloned().or_else(|| self.enumeration(shape.ty))
        {
            return known;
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
                    _ => Numeric::Plain,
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
            (_, TypeKind::Physical(units)) => Type::physical(
                name,
                units.iter().map(|(unit, length)| (unit.to_string(), *length)).collect(),
            ),
            (_, TypeKind::Real) => Type::real(name),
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
    let objects = region.objects.borrow();
    objects.iter().filter_map(|&object| Some((object, region.scope.signal(object)?))).collect()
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
}

impl Traced {
    pub fn of(model: &Model) -> Traced {
        let mut tracer = Tracer {
            model,
            traced: Traced::default(),
            types: Types::default(),
            first_at: FxHashMap::default(),
        };
        for root in &model.design.roots {
            if !matches!(root.kind, RegionKind::Package) || !signals_of(root).is_empty() {
                tracer.region(root, None);
            }
        }
        tracer.traced
    }

    pub(super) fn extent(&self, probe: &Probe) -> Extent {
        Extent {
            offset: self.extents[probe.signal.0].offset + probe.offset as u32,
            len: probe.len as u32,
        }
    }
}

impl Tracer<'_> {
    fn region(&mut self, region: &Region, parent: Option<ScopeId>) {
        let kind = match region.kind {
            RegionKind::Instance(_) => ScopeKind::Instance,
            RegionKind::Block => ScopeKind::Block,
            RegionKind::Generate => ScopeKind::Generate,
            RegionKind::Package => ScopeKind::Package,
        };
        let Traced { hierarchy, extents } = &mut self.traced;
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
            extents.push(extent);
        }
        region.children.borrow().iter().for_each(|child| self.region(child, Some(scope)));
    }
}
