//! The gates of SOURCES, for the commands that work on gates.

use super::analyze::{SourceArgs, flush_diagnostics};
use super::simulate::conclude;
use super::terminal::Terminal;
use crate::gates::netlist::extract::{Extraction, Purpose};
use crate::job::{self, Generics, Shared};

/// The library holds the texts that the netlist's spans point into. Warnings are printed here, and
/// with `None` the errors have been.
pub(super) fn load(
    args: &SourceArgs,
    purpose: Purpose,
    generics: Generics,
) -> Option<(Shared, Extraction)> {
    let (library, gates) = job::gates(&args.inputs(), purpose, generics, &Terminal);
    let extraction = gates.map_err(|ending| conclude(library, ending)).ok()?;
    flush_diagnostics(&mut library.borrow_mut());
    Some((library, extraction))
}
