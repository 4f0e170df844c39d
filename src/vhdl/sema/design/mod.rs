//! Entities, architectures, instances and how they are bound (LRM 2008 3, 7.3, 11.7).

mod benches;
mod binding;
mod configuration;
mod entity;
mod instance;
mod specification;
mod top;

use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use benches::Bench;
pub(super) use configuration::ConfigurationInfo;
pub(super) use entity::EntityInfo;
pub(super) use instance::{ComponentInfo, Target};

use super::prelude::*;
use binding::Indication;
use specification::Specification;

/// The scope of a block or a generate body, with any alternative label.
type Inside = (Option<Symbol>, ScopeRef);

/// What configurations need to know of a labelled statement.
pub(super) struct Label {
    /// What the statement names, if it has the form of a component instantiation.
    component: Option<ComponentName>,
    instance: Cell<Option<&'static Instance>>,
    specification: Cell<Option<&'static Specification>>,
    inside: OnceCell<Box<Bodies>>,
}

#[derive(Default)]
pub(super) struct Bodies {
    /// The inside of a block, or of each alternative of a generate statement with its label.
    pub bodies: RefCell<Vec<Inside>>,
    /// The subtype of a for-generate's parameter.
    pub index: Cell<Option<SubtypeRef>>,
}

#[derive(Clone, Copy)]
enum ComponentName {
    Simple(Symbol),
    /// The suffix of an expanded name.
    Expanded(Symbol),
}

fn component_name(statement: &ast::Concurrent) -> Option<ComponentName> {
    let name = match &statement.kind {
        ast::ConcurrentKind::Call(name) => name,
        ast::ConcurrentKind::Instance(it)
            if let ast::InstantiatedUnit::Component(name) = &it.unit =>
        {
            name
        }
        _ => return None,
    };
    match name.kind {
        ast::ExprKind::Name(name) => Some(ComponentName::Simple(name)),
        ast::ExprKind::Selected { suffix, .. } => Some(ComponentName::Expanded(suffix.name)),
        _ => None,
    }
}

impl Label {
    pub fn new(statement: Option<&ast::Concurrent>) -> &'static Label {
        let (instance, specification, inside) = Default::default();
        keep(Label {
            component: statement.and_then(component_name),
            instance,
            specification,
            inside,
        })
    }

    pub fn inside(&self) -> &Bodies {
        self.inside.get_or_init(Box::default)
    }
}

#[derive(Clone, Copy)]
struct InstanceInfo {
    /// With the place where the instance stands; `None` for a direct instantiation.
    component: Option<(&'static ComponentInfo, ScopeRef)>,
    /// From the statement itself or from a configuration specification.
    indication: Option<&'static Indication>,
}

#[derive(Default)]
pub(super) struct Bindings {
    /// By `Instance::key`.
    instances: Vec<InstanceInfo>,
    /// By block configuration and instance label.
    configured: FxHashMap<(usize, Symbol), &'static Indication>,
    /// By component and the scope of the instance.
    default_entities: FxHashMap<(usize, usize), Outcome<Option<&'static EntityInfo>>>,
    /// By component and entity.
    defaults: FxHashMap<(usize, usize), Outcome<&'static Indication>>,
    /// For direct instantiations, by entity, architecture and configuration.
    direct: FxHashMap<(usize, Option<Symbol>, Option<usize>), &'static Indication>,
    component_scopes: FxHashSet<usize>,
    /// The names of the entities and configurations that some other unit uses, each with its users.
    instantiated: FxHashMap<Symbol, Vec<benches::Use>>,
}

impl Bindings {
    pub fn is_component_scope(&self, scope: ScopeRef) -> bool {
        self.component_scopes.contains(&identity(scope))
    }
}
