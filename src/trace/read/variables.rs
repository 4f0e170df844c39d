//! The scopes and variables that wellen found, with types as near to VHDL's as the file allows.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use wellen::{FileFormat, Hierarchy, ItemRef, ScopeType, SignalEncoding, Var, VarType};

use super::tree::{Leaf, Tree};
use crate::trace::{IndexRange, Numeric, Type, Words};

/// The widest vector that a file may declare.
const MAX_WIDTH: u32 = 1 << 24;

pub(super) struct Variables<'a> {
    hierarchy: &'a Hierarchy,
    words: &'a Rc<Words>,
    logic: Rc<Type>,
    enumerations: FxHashMap<Vec<(&'a str, &'a str)>, Rc<Type>>,
}

impl<'a> Variables<'a> {
    pub fn new(hierarchy: &'a Hierarchy, words: &'a Rc<Words>) -> Variables<'a> {
        Variables { hierarchy, words, logic: Type::std_logic(), enumerations: FxHashMap::default() }
    }

    pub fn add(
        &mut self,
        items: impl Iterator<Item = ItemRef>,
        tree: &mut Tree,
    ) -> Result<(), String> {
        let hierarchy = self.hierarchy;
        for item in items {
            match item {
                ItemRef::Scope(id) => {
                    let (scope, node) = (&hierarchy[id], tree.descend(item.name(hierarchy)));
                    let kind = scope.scope_type();
                    node.is_record = matches!(kind, ScopeType::VhdlRecord | ScopeType::Struct);
                    node.is_package = matches!(kind, ScopeType::VhdlPackage | ScopeType::Package);
                    self.add(scope.items(hierarchy), node)?;
                }
                ItemRef::Var(id) => self.add_variable(&hierarchy[id], tree)?,
            }
        }
        Ok(())
    }

    fn add_variable(&mut self, variable: &'a Var, tree: &mut Tree) -> Result<(), String> {
        let (name, encoding) =
            (variable.name(self.hierarchy), variable.signal_encoding(self.hierarchy));
        let type_name = variable.vhdl_type_name(self.hierarchy).unwrap_or_default().to_lowercase();
        // wellen makes a variable of its own out of a range that does not fit the width.
        let is_stray_range = name.starts_with('[') && name.contains(':');
        let ty = match encoding {
            SignalEncoding::String if is_stray_range => Type::words("string", self.words),
            SignalEncoding::String if type_name == "boolean" => {
                Type::enumeration("boolean", vec!["false".into(), "true".into()])
            }
            SignalEncoding::String => Type::words(&type_name, self.words),
            SignalEncoding::Real => Type::real("real"),
            SignalEncoding::BitVector(width) if width > MAX_WIDTH => {
                return Err(format!("`{name}` is over the limit of {MAX_WIDTH} bits"));
            }
            // An event has no value, and GHDL 2.0 writes only one bit of each integer to an FST.
            SignalEncoding::BitVector(0) => return Ok(()),
            SignalEncoding::BitVector(1) if variable.var_type() == VarType::Integer => {
                return Ok(());
            }
            SignalEncoding::BitVector(_) if is_stray_range => return Ok(()),
            SignalEncoding::BitVector(width) => {
                self.enumeration(variable).unwrap_or_else(|| self.bits(variable, &type_name, width))
            }
        };
        let node = if is_stray_range { tree } else { tree.descend(name) };
        node.leaf.get_or_insert(Leaf { source: variable.signal_ref().index(), offset: 0, ty });
        Ok(())
    }

    /// Only in a GHW is the number of an enumeration's value its position.
    fn enumeration(&mut self, variable: &'a Var) -> Option<Rc<Type>> {
        let is_ghw = self.hierarchy.file_format() == FileFormat::Ghw;
        let (name, codes) = variable.enum_type(self.hierarchy).filter(|_| is_ghw)?;
        let make = |codes: &Vec<(&str, &str)>| {
            let spelt = |literal: &str| match literal.starts_with(['\'', '\\']) {
                true => literal.to_owned(),
                false => literal.to_lowercase(),
            };
            Type::plain_enumeration(name, codes.iter().map(|code| spelt(code.1)).collect())
        };
        Some(self.enumerations.entry(codes).or_insert_with_key(make).clone())
    }

    fn bits(&self, variable: &Var, type_name: &str, width: u32) -> Rc<Type> {
        use VarType::{Byte, Int, Integer, LongInt, ShortInt};
        let range = match variable.index() {
            Some(index) => IndexRange::new(index.msb(), index.lsb(), index.msb() < index.lsb()),
            None if width == 1 => return self.logic.clone(),
            None => IndexRange::new(i64::from(width) - 1, 0, false),
        };
        // An integer stays a vector, since Verilog's can have unknown bits.
        let (name, numeric) = match (variable.var_type(), type_name.rsplit('_').next()) {
            (Integer, _) if width < 32 => ("integer", Numeric::Unsigned),
            (Integer | Int | ShortInt | LongInt | Byte, _) => ("integer", Numeric::Signed),
            (_, Some("signed")) => ("signed", Numeric::Signed),
            (_, Some("unsigned")) => ("unsigned", Numeric::Unsigned),
            _ => ("std_logic_vector", Numeric::Plain),
        };
        Type::array(name, range, self.logic.clone(), numeric)
    }
}
