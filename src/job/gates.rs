//! Turns sources, which are VHDL or one `.bench` file, into gates.

use std::path::Path;

use super::{Frontend, Inputs, LibraryWarnings, Setup, Shared, concluded, refuse, refused, share};
use crate::gates::extract::{Extraction, Failure, Purpose, extract};
use crate::gates::netlist::read_bench;
use crate::sim::elab;
use crate::sim::run::{self, Ending};
use crate::support::arena::keep;
use crate::support::source::Diagnostic;
use crate::vhdl::syntax::Symbol;

pub(crate) fn is_bench(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("bench"))
}

/// Which of the values given for generics go to the top entity.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Generics {
    All,
    Declared,
}

/// The library holds the texts that the netlist's spans point into. The frontend gets every
/// diagnostic.
pub(super) fn gates(
    inputs: &Inputs,
    purpose: Purpose,
    generics: Generics,
    frontend: &dyn Frontend,
) -> Result<(Shared, Extraction), Ending> {
    let has_bench = inputs.paths.iter().any(|path| is_bench(path));
    let library = share(if has_bench { inputs.empty_library() } else { inputs.load() });
    let gates = match has_bench {
        true => bench(library, inputs),
        false => elaborated(library, inputs, generics, frontend, |it| extract(it, purpose)),
    };
    let gates = gates.and_then(|mut extraction| {
        extraction.netlist.generics.retain(|(name, _)| {
            inputs.generics.iter().any(|(given, _)| given.eq_ignore_ascii_case(name))
        });
        library.borrow_mut().diagnostics.append(&mut extraction.warnings);
        if library.borrow().has_errors() { Err(Ending::Refused(None)) } else { Ok(extraction) }
    });
    Ok((library, concluded(library, frontend, gates)?))
}

fn bench(library: Shared, inputs: &Inputs) -> Result<Extraction, Ending> {
    let Inputs { paths, libraries, texts, generics, .. } = inputs;
    let ([path], [], [], []) = (&paths[..], &libraries[..], &texts[..], &generics[..]) else {
        let message =
            "a .bench file is a whole design: give no other source and no generic with it";
        return Err(refused(Diagnostic::unplaced(message)));
    };
    let file = library.borrow_mut().sources.read(path).map_err(refused)?;
    let netlist = read_bench(&library.borrow().sources, file);
    netlist.map(Extraction::from).map_err(|errors| refuse(library, errors))
}

/// Elaborates the top of the design and hands it to `extract`.
pub(super) fn elaborated<T>(
    library: Shared,
    inputs: &Inputs,
    generics: Generics,
    frontend: &dyn Frontend,
    extract: impl FnOnce(&elab::Design) -> Result<T, Failure>,
) -> Result<T, Ending> {
    let top = library.borrow_mut().top(inputs.top.as_deref()).ok_or(Ending::Refused(None))?;
    let (mut values, declared) =
        (inputs.generics.clone(), &top.architecture.entity.interface.generics);
    values.retain(|(name, _)| {
        generics == Generics::All || declared.iter().any(|it| it.name == Symbol::identifier(name))
    });
    let setup = Setup { library_warnings: LibraryWarnings::Off, ..Setup::default() };
    let context = setup.context(library, inputs, frontend);
    let design = elab::elaborate(context, top, &values).map_err(|_| run::explain(context, None))?;
    // Freeing a large design now would only take time.
    match extract(keep(design)) {
        Ok(extraction) => Ok(extraction),
        Err(Failure::Refused(errors)) => Err(refuse(library, errors)),
        Err(Failure::Halted) => Err(run::explain(context, None)),
    }
}
