//! Puts together a vector that a file has bit by bit, or in slices.

use super::tree::{Leaf, Signal};
use crate::trace::{IndexRange, Numeric, Type};

/// The pieces come in the order of the file, which is from left to right if it is any order at all.
/// Nothing if they overlap, leave a gap or disagree on the direction.
pub(super) fn join(mut pieces: Vec<(IndexRange, &Leaf)>) -> Option<Signal> {
    pieces.iter().try_for_each(|(_, leaf)| leaf.ty.logic_states().map(drop))?;
    let in_order = |ascending: bool| pieces.is_sorted_by(|a, b| (a.0.left < b.0.left) == ascending);
    let of_slices = pieces.iter().find(|(range, _)| range.len() > 1).map(|it| it.0.ascending);
    let direction = of_slices.or([false, true].into_iter().find(|&it| in_order(it)));
    // Its number is the same either way.
    let ascending = direction == Some(true);
    pieces.sort_by_key(|(range, _)| if ascending { range.left } else { !range.left });
    let range = IndexRange::new(pieces.first()?.0.left, pieces.last()?.0.right, ascending);
    let (mut leaves, mut offset) = (Vec::new(), 0);
    for (piece, leaf) in pieces {
        let ends = [piece.left, piece.right].map(|index| range.position(index));
        if ends != [Some(offset), Some(offset + piece.len() - 1)] {
            return None;
        }
        leaves.push(Leaf { offset, ..leaf.clone() });
        offset += piece.len();
    }
    let name = if direction.is_some() { Type::UNTYPED_VECTOR } else { Type::UNORDERED_VECTOR };
    Some((Type::array(name, range, Type::std_logic(), Numeric::Plain), leaves))
}
