//! A hierarchy as wave files declare it: scopes, and variables that each hold a simple value.

use std::sync::Arc;

use indexmap::IndexMap;

use super::selection::{Path, Selection};
use crate::trace::{Field, Hierarchy, Kind, Probe, Role, ScopeId, ScopeKind, Type, read_scalar};

pub(super) struct Outline {
    pub entries: Vec<Entry>,
    /// The distinct values, in the order of the first variable that shows each.
    pub leaves: IndexMap<Probe, Arc<Type>>,
}

pub(super) enum Entry {
    /// A scope with no kind is a record.
    Open {
        name: String,
        kind: Option<ScopeKind>,
    },
    Close,
    Variable {
        name: String,
        role: Role,
        ty: Arc<Type>,
        leaf: usize,
    },
}

struct Builder<'a> {
    hierarchy: &'a Hierarchy,
    selection: &'a Selection,
    outline: Outline,
}

impl Outline {
    pub fn new(hierarchy: &Hierarchy, selection: &Selection) -> Outline {
        let outline = Outline { entries: vec![], leaves: IndexMap::new() };
        let mut builder = Builder { hierarchy, selection, outline };
        let mut roots = hierarchy.roots().to_vec();
        roots.sort_by_key(|&root| hierarchy[root].kind == ScopeKind::Package);
        roots.into_iter().for_each(|root| builder.add_scope(root, &selection.root()));
        builder.outline
    }
}

impl Builder<'_> {
    fn add_scope(&mut self, id: ScopeId, outside: &Path) {
        let Builder { hierarchy, selection, .. } = *self;
        let scope = &hierarchy[id];
        let path = selection.descend(outside, &scope.name);
        self.open(&scope.name, Some(scope.kind));
        for signal in scope.signals.iter().map(|&signal| &hierarchy[signal]) {
            let whole = Probe { signal: signal.storage, offset: 0, len: signal.ty.size };
            let path = selection.descend(&path, &signal.name);
            self.add_value(&signal.name, &path, signal.role, &signal.ty, whole);
        }
        scope.scopes.iter().for_each(|&inner| self.add_scope(inner, &path));
        self.close(&path);
    }

    fn open(&mut self, name: &str, kind: Option<ScopeKind>) {
        self.outline.entries.push(Entry::Open { name: one_word(name), kind });
    }

    /// A scope that is not selected stays only for the sake of something in it.
    fn close(&mut self, path: &Path) {
        let entries = &mut self.outline.entries;
        if entries
            .pop_if(|last| matches!(last, Entry::Open { .. }) && !path.is_selected())
            .is_none()
        {
            entries.push(Entry::Close);
        }
    }

    fn add_value(&mut self, name: &str, path: &Path, role: Role, ty: &Arc<Type>, probe: Probe) {
        let part =
            |offset, ty: &Type| Probe { offset: probe.offset + offset, len: ty.size, ..probe };
        match &ty.kind {
            _ if ty.size == 0 => {}
            Kind::Record { fields } => {
                self.open(name, None);
                for Field { name, offset, ty } in fields {
                    let path = self.selection.descend(path, name);
                    self.add_value(name, &path, role, ty, part(*offset, ty));
                }
                self.close(path);
            }
            Kind::Array { range, element, .. }
                if ty.logic_states().is_none() && !is_character(element) =>
            {
                for position in 0..range.len() {
                    let index = format!("({})", range.image(range.index(position)));
                    let path = self.selection.descend(path, &index);
                    let probe = part(position * element.size, element);
                    self.add_value(&format!("{name}{index}"), &path, role, element, probe);
                }
            }
            _ if !path.is_selected() => {}
            kind => {
                let mut name = one_word(name);
                if let (Kind::Array { range, .. }, Some(_)) = (kind, ty.logic_states()) {
                    name += &format!(" [{}:{}]", range.left, range.right);
                }
                let entry = self.outline.leaves.entry(probe);
                let leaf = entry.index();
                entry.or_insert_with(|| ty.clone());
                self.outline.entries.push(Entry::Variable { name, role, ty: ty.clone(), leaf });
            }
        }
    }
}

/// Extended identifiers and character indices may have spaces or `$end`, which end a name.
fn one_word(name: &str) -> String {
    name.replace(char::is_whitespace, "_").replace("$end", "_end")
}

pub(super) fn is_character(ty: &Type) -> bool {
    let is_ascii =
        |literals: &[String]| literals.get(usize::from(b'A')).is_some_and(|it| it == "'A'");
    ty.size == 1 && matches!(&ty.kind, Kind::Enumeration { literals } if is_ascii(literals))
}

/// How the bytes of a leaf are shown.
pub(super) enum Encoding {
    /// A digit for each byte, looked up by its value.
    Digits([u8; 16]),
    /// Two's complement.
    Integer,
    Real,
    /// The name of an enumeration literal.
    Literal(Arc<Type>),
    /// A string, whose bytes are Latin-1.
    Text,
}

impl Encoding {
    pub fn of(ty: &Arc<Type>) -> Encoding {
        match (&ty.kind, ty.logic_states()) {
            (_, Some(states)) => Encoding::digits(states),
            (Kind::Integer { .. } | Kind::Physical { .. }, _) => Encoding::Integer,
            (Kind::Real, _) => Encoding::Real,
            (Kind::Enumeration { .. }, _) => Encoding::Literal(ty.clone()),
            _ => Encoding::Text,
        }
    }

    pub fn digits(states: &[u8]) -> Encoding {
        Encoding::Digits(std::array::from_fn(|at| {
            states.get(at).map_or(b'x', u8::to_ascii_lowercase)
        }))
    }

    /// The number of digits for a value of `size` bytes, if it is shown in digits.
    pub fn width(&self, size: usize) -> Option<usize> {
        match self {
            Encoding::Digits(_) => Some(size),
            Encoding::Integer => Some(8 * size),
            _ => None,
        }
    }

    /// Appends the digits, the text, or the bytes of a real.
    #[inline]
    pub fn spell(&self, value: &[u8], out: &mut Vec<u8>) {
        match self {
            Encoding::Digits(digits) => {
                out.extend(value.iter().map(|&at| digits[usize::from(at & 15)]))
            }
            Encoding::Integer => {
                let number = read_scalar(value);
                out.extend((0..8 * value.len()).rev().map(|bit| b'0' + (number >> bit & 1) as u8));
            }
            Encoding::Real => out.extend(value),
            Encoding::Literal(ty) => {
                if let Kind::Enumeration { literals } = &ty.kind {
                    out.extend(
                        literals
                            .get(read_scalar(value) as usize)
                            .map_or("?", String::as_str)
                            .bytes(),
                    );
                }
            }
            Encoding::Text => {
                out.extend(value.iter().map(|&c| char::from(c)).collect::<String>().bytes())
            }
        }
    }
}
