//! `vdelta analyze`.

use super::sources::SourceArgs;
use super::{Status, print_diagnostics};
use crate::vhdl::sema::Library;

/// Prints the library's pending diagnostics, and tells whether it has had no error.
pub(super) fn flush_diagnostics(library: &mut Library) -> bool {
    let is_sound = !library.has_errors();
    print_diagnostics(&library.sources, library.diagnostics.drain(..));
    is_sound
}

pub(super) fn run(sources: &SourceArgs) -> Status {
    let mut library = sources.inputs().load();
    if let Some(top) = &sources.top {
        library.top(Some(top));
    }
    let is_sound = flush_diagnostics(&mut library);
    // Freeing a large design takes longer than the process has left to live.
    std::mem::forget(library);
    if is_sound { Status::Passed } else { Status::BadInput }
}
