//! From the scopes and variables of a file to a hierarchy, with arrays and records put together.

use std::sync::Arc;

use indexmap::IndexMap;

use super::vectors;
use crate::support::notation;
use crate::support::source::{Diagnostic, closest};
use crate::trace::{Hierarchy, IndexRange, Kind, Numeric, Role, ScopeId, ScopeKind, Type};

/// A variable of the file, as a part of a signal.
#[derive(Clone)]
pub(super) struct Leaf {
    /// The file's number for its values.
    pub source: usize,
    pub offset: usize,
    pub ty: Arc<Type>,
}

/// A type, and the leaves that fill a value of it, in order.
pub(super) type Signal = (Arc<Type>, Vec<Leaf>);

#[derive(Default)]
pub(super) struct Tree {
    children: IndexMap<Step, Tree>,
    /// The variables that have this name. Several may be the parts of one vector.
    variables: Vec<Signal>,
    /// As the file spells that name.
    spelling: String,
    /// Whether different variables have this name, as `a` and `A` do. None of them is used.
    is_ambiguous: bool,
    pub is_record: bool,
    pub is_package: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Step {
    Name(String),
    Index(i64),
}

/// Splits `words(5)` or `regs[3][0]` into a name and indices.
fn steps(mut name: &str) -> Vec<Step> {
    let mut steps = vec![];
    while let Some(inside) = name.strip_suffix([')', ']'])
        && let Some((stem, index)) = inside.rsplit_once(['(', '['])
        && let Ok(index) = index.trim().parse()
    {
        steps.insert(0, Step::Index(index));
        name = stem.trim_end();
    }
    if !name.is_empty() {
        steps.insert(0, Step::Name(notation::identifier(name)));
    }
    steps
}

impl Tree {
    /// The node that `name` leads to from here, which is made if it is new.
    pub fn descend(&mut self, name: &str) -> &mut Tree {
        steps(name).into_iter().fold(self, |node, step| node.children.entry(step).or_default())
    }

    pub fn add_leaf(&mut self, name: &str, leaf: Leaf) {
        self.add_signal(name, leaf.ty.clone(), vec![leaf]);
    }

    pub fn add_signal(&mut self, name: &str, ty: Arc<Type>, leaves: Vec<Leaf>) {
        let node = self.descend(name);
        let source = |leaves: &[Leaf]| leaves.first().map(|leaf| leaf.source);
        match node.variables.first() {
            None => node.spelling = name.into(),
            Some(first) if source(&first.1) == source(&leaves) && first.0 == ty => return,
            Some(_) => node.is_ambiguous |= node.spelling != name,
        }
        node.variables.push((ty, leaves));
    }

    /// The hierarchy, and the leaves of each of its signals.
    pub fn arrange(&self, top: Option<&str>) -> Result<(Hierarchy, Vec<Vec<Leaf>>), Diagnostic> {
        let mut builder = Builder::default();
        let has_variables = self.children.values().any(|child| child.value().is_some());
        match top {
            Some(path) => {
                let name = notation::identifier(path.rsplit('.').next().unwrap_or(path));
                builder.scope(None, &name, self.find(path)?);
            }
            None if has_variables => builder.scope(None, "", self),
            None => builder.members(None, "", self),
        }
        Ok((builder.hierarchy, builder.leaves))
    }

    fn find(&self, path: &str) -> Result<&Tree, Diagnostic> {
        path.split('.').flat_map(steps).try_fold(self, |node, step| {
            node.children.get(&step).filter(|child| child.variables.is_empty()).ok_or_else(|| {
                let guess = step
                    .name()
                    .and_then(|name| closest(name, node.children.keys().filter_map(Step::name)));
                let hint = guess.map(|it| format!(": did you mean `{it}`?")).unwrap_or_default();
                Diagnostic::unplaced(format!("the trace has no scope `{path}`{hint}"))
            })
        })
    }

    /// The type and the leaves, if this is a variable, or a record or an array of them.
    fn value(&self) -> Option<Signal> {
        if self.is_ambiguous {
            return None;
        }
        let whole =
            self.variables.first().filter(|it| self.variables.iter().all(|other| other.0 == it.0));
        if let Some(vector) = self.vector() {
            return Some(vector);
        } else if !self.variables.is_empty() {
            return whole.cloned();
        }
        let range = self.range();
        if self.children.is_empty() || (range.is_none() && !self.is_record) {
            return None;
        }
        let (mut types, mut leaves, mut size) = (vec![], vec![], 0);
        for child in self.children.values() {
            let (ty, parts) = child.value()?;
            leaves.extend(parts.into_iter().map(|it| Leaf { offset: it.offset + size, ..it }));
            size += ty.size;
            types.push(ty);
        }
        let ty = match range {
            Some(range) if types.iter().all(|ty| Arc::ptr_eq(ty, &types[0]) || *ty == types[0]) => {
                Type::array("array", range, types[0].clone(), Numeric::Plain)
            }
            Some(_) => return None,
            None => {
                let names = self.children.keys().map(|step| step.name().map(String::from));
                let fields = names.zip(types).map(|(name, ty)| Some((name?, ty)));
                Type::record("record", fields.collect::<Option<_>>()?)
            }
        };
        Some((ty, leaves))
    }

    /// The vector, if the file has it in pieces: `p [7:4]`, `p [3]` and so on.
    fn vector(&self) -> Option<Signal> {
        if self.children.is_empty() && self.variables.len() < 2 {
            return None;
        }
        let slices = self.variables.iter().map(|(ty, leaves)| match (&ty.kind, &leaves[..]) {
            (Kind::Array { range, .. }, [leaf]) => Some((range.clone(), leaf)),
            _ => None,
        });
        let bits = self.children.iter().map(|(step, child)| match (step, &child.variables[..]) {
            (&Step::Index(index), [(ty, leaves), ..]) if !child.is_ambiguous => {
                let is_bit = matches!(ty.kind, Kind::Logic { .. });
                is_bit.then(|| (IndexRange::new(index, index, false), &leaves[0]))
            }
            _ => None,
        });
        vectors::join(slices.chain(bits).collect::<Option<_>>()?)
    }

    /// The range that the children's indices make, if they are in order and have no gap.
    fn range(&self) -> Option<IndexRange> {
        let (Step::Index(left), Step::Index(right)) =
            (self.children.first()?.0, self.children.last()?.0)
        else {
            return None;
        };
        let range = IndexRange::new(*left, *right, left <= right);
        let is_at = |(position, step): (usize, &Step)| matches!(step, Step::Index(index) if range.position(*index) == Some(position));
        self.children.keys().enumerate().all(is_at).then_some(range)
    }
}

impl Step {
    fn name(&self) -> Option<&str> {
        if let Step::Name(name) = self { Some(name) } else { None }
    }
}

#[derive(Default)]
struct Builder {
    hierarchy: Hierarchy,
    leaves: Vec<Vec<Leaf>>,
}

impl Builder {
    fn scope(&mut self, parent: Option<ScopeId>, name: &str, node: &Tree) {
        let kind = if node.is_package { ScopeKind::Package } else { ScopeKind::Instance };
        let scope = self.hierarchy.add_scope(parent, name, kind);
        self.members(Some(scope), "", node);
    }

    /// Adds the children of `node`. Those that are indices get names such as `stem(3)`.
    fn members(&mut self, scope: Option<ScopeId>, stem: &str, node: &Tree) {
        for (step, child) in &node.children {
            let name = match step {
                Step::Name(name) => name.clone(),
                Step::Index(index) => format!("{stem}({index})"),
            };
            if let Some((scope, (ty, leaves))) = scope.zip(child.value()) {
                self.hierarchy.add_signal(scope, &name, Role::Internal, ty);
                self.leaves.push(leaves);
            } else if child.children.keys().any(|step| step.name().is_some()) {
                self.scope(scope, &name, child);
            } else {
                self.members(scope, &name, child);
            }
        }
    }
}
