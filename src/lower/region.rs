//! The design hierarchy, as path names and external names see it.

use std::cell::RefCell;
use std::rc::Rc;

use super::Scope;
use crate::sema::tree::{Architecture, Object, RegionId, keep};
use crate::syntax::Symbol;

#[derive(Clone, Copy)]
pub(crate) enum RegionKind {
    Instance(&'static Architecture),
    Block,
    Generate,
    Package,
}

pub(crate) struct Region {
    pub label: Symbol,
    /// The parameter of a for-generate, and its image.
    pub index: Option<Box<(i64, String)>>,
    pub kind: RegionKind,
    pub scope: Rc<Scope>,
    pub children: RefCell<Vec<&'static Region>>,
    /// Its generics, ports and declared objects.
    pub objects: RefCell<Vec<&'static Object>>,
    pub(super) id: Option<RegionId>,
    pub(super) parent: Option<&'static Region>,
}

impl Region {
    /// Makes `scope` that of a new region, inside the one that it was in.
    pub fn open(
        scope: &Rc<Scope>,
        (label, index): (Symbol, Option<(i64, String)>),
        kind: RegionKind,
        id: Option<RegionId>,
    ) -> &'static Region {
        let is_package = matches!(kind, RegionKind::Package);
        let parent = scope.region.get().filter(|_| !is_package);
        let (children, objects) = Default::default();
        let region = keep(Region {
            label,
            index: index.map(Box::new),
            kind,
            scope: scope.clone(),
            children,
            objects,
            id,
            parent,
        });
        if let Some(parent) = parent {
            parent.children.borrow_mut().push(region);
        }
        if !is_package {
            scope.region.set(Some(region));
        }
        region
    }

    /// The label, with the index of an iteration: `lane(3)`.
    pub fn name(&self) -> String {
        match self.index.as_deref() {
            Some((_, image)) => format!("{}({image})", self.label),
            None => self.label.to_string(),
        }
    }

    pub(super) fn outward(&'static self) -> impl Iterator<Item = &'static Region> {
        std::iter::successors(Some(self), |region| region.parent)
    }

    /// The names from the top down, joined by dots.
    pub fn path(&self) -> String {
        self.parent
            .map_or_else(|| self.name(), |parent| format!("{}.{}", parent.path(), self.name()))
    }

    /// `'path_name` or `'instance_name`, with its final colon (LRM 14.1).
    pub(super) fn attribute_path(&self, instances: bool) -> String {
        let above = self.parent.map_or(":".into(), |parent| parent.attribute_path(instances));
        match (self.kind, self.parent) {
            (RegionKind::Instance(body), None) if instances => {
                format!(":{}({}):", body.entity.name, body.name)
            }
            (RegionKind::Instance(body), _) if instances => {
                format!("{above}{}@{}({}):", self.label, body.entity.name, body.name)
            }
            _ => format!("{above}{}:", self.name()),
        }
    }
}
