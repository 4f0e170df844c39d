//! The variables that a wave file declares, with types as near to VHDL's as the file allows.

use std::sync::Arc;

use wellen::SignalEncoding;

use super::tree::{Leaf, Tree};
use crate::trace::{IndexRange, Numeric, Type, Words};

/// The widest vector that a file may declare.
const MAX_WIDTH: u32 = 1 << 24;

pub(super) struct Variable<'a> {
    pub name: &'a str,
    /// The file's number for its values.
    pub source: usize,
    pub encoding: SignalEncoding,
    /// The left and the right index.
    pub range: Option<(i64, i64)>,
    pub is_integer: bool,
    /// In lower case, and empty if the file does not say.
    pub type_name: &'a str,
}

pub(super) struct Types {
    words: Arc<Words>,
    logic: Arc<Type>,
}

impl Types {
    pub fn new(words: &Arc<Words>) -> Types {
        Types { words: words.clone(), logic: Type::std_logic() }
    }

    pub fn declare(&self, variable: Variable, scope: &mut Tree) -> Result<(), String> {
        let Variable { name, source, type_name, .. } = variable;
        let ty = match variable.encoding {
            SignalEncoding::String if variable.range.is_some() => {
                Type::words("string", &self.words)
            }
            SignalEncoding::String if type_name == "boolean" => {
                Type::enumeration("boolean", vec!["false".into(), "true".into()])
            }
            SignalEncoding::String => Type::words(type_name, &self.words),
            SignalEncoding::Real => Type::real("real"),
            SignalEncoding::BitVector(width) if width > MAX_WIDTH => {
                return Err(format!("`{name}` is over the limit of {MAX_WIDTH} bits"));
            }
            SignalEncoding::BitVector(width) => match self.bits(&variable, width) {
                Some(ty) => ty,
                None => return Ok(()),
            },
        };
        scope.add_leaf(name, Leaf { source, offset: 0, ty });
        Ok(())
    }

    /// Nothing for an event, and where the file is known to be wrong: GHDL 2.0 writes one bit of
    /// an integer to an FST, and nvc may give a port the whole of the vector that it is a part of.
    fn bits(&self, variable: &Variable, width: u32) -> Option<Arc<Type>> {
        let range = match variable.range {
            _ if width == 0 || (width == 1 && variable.is_integer) => return None,
            Some((left, right)) => IndexRange::new(left, right, left < right),
            None if width == 1 => return Some(self.logic.clone()),
            None => IndexRange::new(i64::from(width) - 1, 0, false),
        };
        // An integer stays a vector, since Verilog's can have unknown bits.
        let (name, numeric) = match Numeric::of_type(variable.type_name, &range) {
            Some(numeric) => (variable.type_name.trim_start_matches("unresolved_"), numeric),
            _ if variable.is_integer && width < 32 => ("integer", Numeric::Unsigned),
            _ if variable.is_integer => ("integer", Numeric::Signed),
            _ => (Type::UNTYPED_VECTOR, Numeric::Plain),
        };
        (range.len() == width as usize)
            .then(|| Type::array(name, range, self.logic.clone(), numeric))
    }
}

/// Splits `data [7:0]` into its name and its bounds.
pub(super) fn split_range(name: &str) -> (&str, Option<(i64, i64)>) {
    let split = || {
        let (stem, range) = name.strip_suffix(']')?.rsplit_once('[')?;
        let (left, right) = range.split_once(':')?;
        Some((stem.trim_end(), Some((left.trim().parse().ok()?, right.trim().parse().ok()?))))
    };
    split().unwrap_or((name, None))
}
