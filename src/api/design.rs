//! The sources of a design.

use std::path::PathBuf;

use crate::job::Inputs;
use crate::sim::runtime::exec::owned;
use crate::vhdl::sema::Namesakes;
use crate::vhdl::syntax;

/// The sources of a design, its top and its generics.
///
/// Nothing is read until a job runs, and each job reads the sources afresh. A design with no source
/// stands for the `vhdl_ls.toml` of the current folder.
///
/// ```
/// use vdelta::{Design, Simulation, Standard};
///
/// let design = Design::new()
///     .source_text("hello.vhd", "
///         entity hello is generic (name : string); end;
///         architecture a of hello is begin
///           assert false report \"hello, \" & name severity note;
///         end;")
///     .standard(Standard::Vhdl93)
///     .generic("name", "world");
/// assert!(Simulation::new(design).run()?.output().ends_with("note: hello, world\n"));
/// # Ok::<(), vdelta::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Design {
    pub(super) inputs: Inputs,
}

/// A revision of VHDL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Standard {
    /// IEEE 1076-1987.
    Vhdl87,
    /// IEEE 1076-1993.
    Vhdl93,
    /// IEEE 1076-2008.
    Vhdl2008,
}

impl Design {
    /// A design with no source yet.
    pub fn new() -> Design {
        Design::default()
    }

    /// Adds a file, a folder, a `.f` list or a `vhdl_ls.toml`. The order does not matter.
    ///
    /// For [`TestGeneration`](crate::TestGeneration) and [`Verification`](crate::Verification), the
    /// only source may be a `.bench` file, and for [`Synthesis`](crate::Synthesis) one in UHDL.
    pub fn source(mut self, path: impl Into<PathBuf>) -> Design {
        self.inputs.paths.push(path.into());
        self
    }

    /// Adds VHDL to the library `work`. Diagnostics and reports show `name` as its file.
    pub fn source_text(mut self, name: impl Into<String>, vhdl: impl Into<String>) -> Design {
        self.inputs.texts.push((name.into(), vhdl.into()));
        self
    }

    /// Puts a file, a folder or a `.f` list in the library `name`.
    pub fn library(mut self, name: impl Into<String>, path: impl Into<PathBuf>) -> Design {
        self.inputs.libraries.push((name.into(), path.into()));
        self
    }

    /// Names the top: `ENTITY`, `ENTITY(ARCH)` or a configuration, perhaps after `LIBRARY.`.
    /// It is not needed when there is only one candidate.
    pub fn top(mut self, unit: impl Into<String>) -> Design {
        self.inputs.top = Some(unit.into());
        self
    }

    /// Sets the revision. The default is the one that a list or a project file asks for, or 2008.
    pub fn standard(mut self, standard: Standard) -> Design {
        self.inputs.standard = Some(match standard {
            Standard::Vhdl87 => syntax::Standard::Vhdl87,
            Standard::Vhdl93 => syntax::Standard::Vhdl93,
            Standard::Vhdl2008 => syntax::Standard::Vhdl2008,
        });
        self
    }

    /// Gives a generic of the top entity a value, such as `12`, `"10ns"` or `"fifo"`.
    /// A later value for the same name replaces it.
    pub fn generic(mut self, name: impl Into<String>, value: impl ToString) -> Design {
        let name = name.into();
        self.inputs.generics.retain(|(given, _)| !given.eq_ignore_ascii_case(&name));
        self.inputs.generics.push((name, value.to_string()));
        self
    }
}

owned! {
    struct Design { inputs }
    struct Inputs {
        paths, lists, libraries, texts, standard, top, generics, no_warnings, namesakes, cancellation
    }
    enum syntax::Standard { Vhdl87, Vhdl93, Vhdl2008 }
    enum Namesakes { Last, NearestToUser, NearestTo { 0 } }
}
