//! Entry points for the fuzz targets in `.fuzz/`, and for the mutation test. No other build has them.
//!
//! Each takes a file as a user saved it, reads it, and goes on as far as is cheap: to a short run,
//! to gates or to a datapath, and to the reports and diagnostics.

mod fixtures;
mod gates;
mod mutate;
mod seeds;
mod signals;
mod synthesis;
#[cfg(test)]
mod tests;
mod vhdl;

use std::path::Path;

pub use mutate::Mutator;
pub use seeds::seeds;

use crate::support::source::{Diagnostic, FileId, Sources};

/// The readers of one family of formats. An input is tried on each of them.
pub struct Target {
    /// That of its binary in `.fuzz/`.
    pub name: &'static str,
    /// Takes an input and a scratch folder, and tells whether some reader accepted the input.
    pub read: fn(&[u8], &Path) -> bool,
    /// Patterns of the files in which `seeds` finds examples, besides `tests/fuzz/NAME.txt` if
    /// there is one. Each must match a file.
    examples: &'static [&'static str],
}

/// A design in one file.
pub const VHDL: Target = Target {
    name: "vhdl",
    read: vhdl::design,
    examples: &[
        "tests/re*/**/*.vhd",
        "tests/run/**/*.vhd",
        "tests/synth/**/*.vhd",
        "tests/verify/*.vhd",
        "vhdl_models/examples/*.vhd",
        "vhdl_models/synth/*.vhd",
        "benches/designs/*.vhd",
        "src/vhdl/syntax/tests/*.rs",
        "tests/e2e/netlists.rs",
        "tests/e2e/synth/r*.rs",
    ],
};

/// PSL items, or verification units.
pub const PSL: Target =
    Target { name: "psl", read: vhdl::psl, examples: &["docs/psl.md", "tests/e2e/psl.rs"] };

/// Formulas, timing diagrams and traces.
pub const PROPERTIES: Target = Target {
    name: "properties",
    read: signals::properties,
    examples: &[
        "testbenches/*.tl",
        "testbenches/*.json5",
        "docs/properties.md",
        "docs/diagrams.md",
        "docs/traces.md",
        "src/temporal/check/tests/language.rs",
        "tests/traces/*.ghw",
    ],
};

/// A stimulus file.
pub const STIMULUS: Target = Target {
    name: "stimulus",
    read: signals::stimulus,
    examples: &["testbenches/*.stim", "docs/stimulus.md", "src/trace/stimulus/tests.rs"],
};

/// `.test` and `.csv` patterns, and fault lists.
pub const PATTERNS: Target = Target {
    name: "patterns",
    read: gates::patterns,
    examples: &["docs/atpg.md", "tests/e2e/atpg/files.rs"],
};

/// Vectors, truth tables, `.pla` and `.eqn` files, and weights.
pub const TABLES: Target = Target {
    name: "tables",
    read: |input, _| signals::vectors(input) | gates::specification(input),
    examples: &[
        "tests/verify/*.eqn",
        "tests/verify/*.json",
        "docs/verify.md",
        "tests/e2e/files/tables.rs",
        "tests/e2e/verify.rs",
        "tests/e2e/vectors.rs",
    ],
};

/// A `.bench` netlist.
pub const BENCH: Target = Target {
    name: "bench",
    read: gates::bench,
    examples: &["src/gates/netlist/tests.rs", "src/atpg/tests.rs", "tests/e2e/atpg/mod.rs"],
};

/// UHDL, block diagrams and Liberty.
pub const UHDL: Target = Target {
    name: "uhdl",
    read: synthesis::any,
    examples: &[
        "vhdl_models/synth/*.uhdl",
        "vhdl_models/synth/*.blocks",
        "docs/uhdl.md",
        "tests/e2e/synth/liberty.rs",
        "tests/e2e/synth/refusals.rs",
    ],
};

/// A file that holds no text is refused before any reader, and here it is empty.
fn text(input: &[u8]) -> String {
    crate::support::encoding::decode(input.into()).unwrap_or_default()
}

fn add(sources: &mut Sources, name: &str, input: &[u8]) -> FileId {
    sources.add(name, text(input))
}

fn render<'a>(sources: &Sources, diagnostics: impl IntoIterator<Item = &'a Diagnostic>) {
    diagnostics.into_iter().take(5).for_each(|it| drop(sources.render(it, false)));
}

/// The value, once any errors have been rendered.
fn accepted<T>(sources: &Sources, result: Result<T, Vec<Diagnostic>>) -> Option<T> {
    result.map_err(|errors| render(sources, &errors)).ok()
}
