//! Turns SOURCES, which are VHDL or one `.bench` file, into gates.

use std::cell::RefCell;
use std::path::Path;

use super::analyze::{SourceArgs, flush_diagnostics};
use super::console::{LibraryWarnings, Terminal};
use super::simulate::{Shared, conclude, refuse};
use crate::elab;
use crate::exec::{Machine, Tiering};
use crate::lower::{Context, Options};
use crate::netlist::extract::{Extraction, Failure, Purpose, extract};
use crate::netlist::read_bench;
use crate::sema::Library;
use crate::sema::tree::keep;
use crate::sim::{self, Ending};
use crate::source::Diagnostic;
use crate::syntax::Symbol;

pub(super) fn is_bench(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bench"))
}

/// Which of the values given with `-g` go to the top entity.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Generics {
    All,
    Declared,
}

/// The library holds the texts that the netlist's spans point into. Warnings are printed here, and
/// with `None` the errors have been.
pub(super) fn load(args: &SourceArgs, purpose: Purpose) -> Option<(Shared, Extraction)> {
    load_with(args, purpose, Generics::All)
}

pub(super) fn load_with(
    args: &SourceArgs,
    purpose: Purpose,
    generics: Generics,
) -> Option<(Shared, Extraction)> {
    let has_bench = args.paths.iter().any(|path| is_bench(path));
    let library =
        keep(RefCell::new(if has_bench { Library::new(args.standard) } else { args.load() }));
    let gates =
        if has_bench { bench(library, args) } else { vhdl(library, args, purpose, generics) };
    let mut extraction = gates.map_err(|ending| conclude(library, ending)).ok()?;
    library.borrow_mut().diagnostics.append(&mut extraction.warnings);
    flush_diagnostics(&mut library.borrow_mut()).then_some((library, extraction))
}

fn bench(library: Shared, args: &SourceArgs) -> Result<Extraction, Ending> {
    let refusal = |error| Ending::Refused(Some(error));
    let ([path], [], []) = (&args.paths[..], &args.libraries[..], &args.generics[..]) else {
        let message =
            "a .bench file is a whole design: give no other source and no generic with it";
        return Err(refusal(Diagnostic::unplaced(message)));
    };
    let file = library.borrow_mut().sources.read(path).map_err(refusal)?;
    let netlist = read_bench(&library.borrow().sources, file);
    netlist.map(Extraction::from).map_err(|errors| refuse(library, errors))
}

fn vhdl(
    library: Shared,
    args: &SourceArgs,
    purpose: Purpose,
    generics: Generics,
) -> Result<Extraction, Ending> {
    let mut extraction =
        elaborated_with(library, args, generics, |design| extract(design, purpose))?;
    extraction.netlist.generics.retain(|(name, _)| {
        args.generics.iter().any(|(given, _)| given.eq_ignore_ascii_case(name))
    });
    Ok(extraction)
}

/// Elaborates the top of the design and hands it to `extract`.
pub(super) fn elaborated<T>(
    library: Shared,
    args: &SourceArgs,
    extract: impl FnOnce(&elab::Design) -> Result<T, Failure>,
) -> Result<T, Ending> {
    elaborated_with(library, args, Generics::All, extract)
}

fn elaborated_with<T>(
    library: Shared,
    args: &SourceArgs,
    generics: Generics,
    extract: impl FnOnce(&elab::Design) -> Result<T, Failure>,
) -> Result<T, Ending> {
    let top = library.borrow_mut().top(args.top.as_deref()).ok_or(Ending::Refused(None))?;
    let (mut values, declared) =
        (args.generics.clone(), &top.architecture.entity.interface.generics);
    values.retain(|(name, _)| {
        generics == Generics::All || declared.iter().any(|it| it.name == Symbol::identifier(name))
    });
    let machine =
        Machine::new(Box::new(Terminal::new(library, LibraryWarnings::Off)), Tiering::Adaptive);
    let context = Context::new(machine, library, Options { optimise: true, show_ir: None });
    let design = elab::elaborate(context, top, &values).map_err(|_| sim::explain(context, None))?;
    let extraction = extract(&design);
    // Freeing a large design would only take time.
    std::mem::forget(design);
    match extraction {
        Ok(extraction) => Ok(extraction),
        Err(Failure::Refused(errors)) => Err(refuse(library, errors)),
        Err(Failure::Halted) => Err(sim::explain(context, None)),
    }
}
