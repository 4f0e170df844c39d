//! The design hierarchy, as path names and external names see it.

use std::cell::Cell;
use std::rc::Rc;

use crate::sim::lower::Scope;
use crate::vhdl::sema::tree::{
    Architecture, Block, GenerateBody, ImplicitSignal, Item, Object, ObjectKind, RegionId, keep,
};
use crate::vhdl::syntax::Symbol;

#[derive(Clone, Copy)]
pub(crate) enum RegionKind {
    Instance(&'static Architecture),
    Block(&'static Block),
    Generate(&'static GenerateBody),
    /// The items of the declaration and of the body.
    Package(&'static [&'static [Item]; 2]),
}

pub(crate) struct Region {
    pub label: Symbol,
    /// The parameter of a for-generate, and its image.
    pub index: Option<Box<(i64, String)>>,
    pub kind: RegionKind,
    pub scope: Rc<Scope>,
    parent: Option<&'static Region>,
    youngest_child: Cell<Option<&'static Region>>,
    elder_sibling: Option<&'static Region>,
}

/// Those of the objects in a declarative part that have a name in the text.
fn declared(items: &'static [Item]) -> impl Iterator<Item = &'static Object> {
    items.iter().filter_map(|item| match *item {
        Item::Object(object) => match &object.kind {
            ObjectKind::Implicit(it) if !matches!(it, ImplicitSignal::Guard { .. }) => None,
            _ => Some(object),
        },
        _ => None,
    })
}

impl Region {
    /// Makes `scope` that of a new region, inside the one that it was in.
    pub fn open(
        scope: &Rc<Scope>,
        (label, index): (Symbol, Option<(i64, String)>),
        kind: RegionKind,
    ) -> &'static Region {
        let is_package = matches!(kind, RegionKind::Package(_));
        let parent = scope.region.get().filter(|_| !is_package);
        let region = keep(Region {
            label,
            index: index.map(Box::new),
            kind,
            scope: scope.clone(),
            parent,
            youngest_child: Cell::new(None),
            elder_sibling: parent.and_then(|parent| parent.youngest_child.get()),
        });
        if let Some(parent) = parent {
            parent.youngest_child.set(Some(region));
        }
        if !is_package {
            scope.region.set(Some(region));
        }
        region
    }

    pub(crate) fn id(&self) -> Option<RegionId> {
        match self.kind {
            RegionKind::Instance(architecture) => Some(architecture.entity.id),
            RegionKind::Block(block) => Some(block.id),
            RegionKind::Generate(body) => Some(body.id),
            RegionKind::Package(_) => None,
        }
    }

    /// In the order of elaboration.
    pub fn children(&self) -> Vec<&'static Region> {
        let youngest = self.youngest_child.get();
        let mut all: Vec<_> = std::iter::successors(youngest, |it| it.elder_sibling).collect();
        all.reverse();
        all
    }

    /// Its generics, ports and declared objects.
    pub fn objects(&self) -> impl Iterator<Item = &'static Object> + use<> {
        let (interface, parts): (_, [&[Item]; 2]) = match self.kind {
            RegionKind::Instance(Architecture { entity, region, .. }) => {
                (Some(&entity.interface), [&entity.region.items, &region.items])
            }
            RegionKind::Block(block) => (Some(&block.interface), [&block.region.items, &[]]),
            RegionKind::Generate(body) => (None, [&body.region.items, &[]]),
            RegionKind::Package(parts) => (None, *parts),
        };
        let formals = interface
            .into_iter()
            .flat_map(|it| declared(&it.items).chain(it.generics.iter().chain(&it.ports).copied()));
        formals.chain(parts.into_iter().flat_map(declared))
    }

    /// The label, with the index of an iteration: `lane(3)`.
    pub fn name(&self) -> String {
        match self.index.as_deref() {
            Some((_, image)) => format!("{}({image})", self.label),
            None => self.label.to_string(),
        }
    }

    pub(crate) fn outward(&'static self) -> impl Iterator<Item = &'static Region> {
        std::iter::successors(Some(self), |region| region.parent)
    }

    /// The names from the top down, joined by dots.
    pub fn path(&self) -> String {
        self.parent
            .map_or_else(|| self.name(), |parent| format!("{}.{}", parent.path(), self.name()))
    }

    /// `'path_name` or `'instance_name`, with its final colon (LRM 2008 16.2).
    pub(crate) fn attribute_path(&self, instances: bool) -> String {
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
