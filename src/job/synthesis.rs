//! Reads a design and its cells, and searches for the best netlist within limits.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::gates::elaborated;
use super::{Frontend, Generics, Inputs, Shared};
use super::{check_outputs, concluded, pool, read, refused, require_sound, share};
use crate::gates::cells::CellLibrary;
use crate::gates::extract::words::extract_words;
use crate::sim::run::Ending;
use crate::support::cancellation::Cancellation;
use crate::support::protected::ProtectedFiles;
use crate::support::source::{Diagnostic, FileId};
use crate::synth::datapath::diagram::Diagram;
use crate::synth::datapath::{Sharing, Structure};
use crate::synth::goal::{Designer, Goal, Shortfall, Solution};
use crate::synth::search::{Design, Exhausted, Limits, Settings, Statistics};
use crate::synth::{Chip, interrupted, rtl, uhdl};

pub(crate) const DEFAULT_SEARCH: Settings =
    Settings { agents: 2, keeps_nogoods: true, effort: 20_000_000 };

pub(crate) struct Synthesis {
    pub limits: Limits,
    pub goal: Goal,
    /// Whether to find every best trade of area for delay too.
    pub wants_front: bool,
    pub liberty: Option<PathBuf>,
    /// A block diagram that says which units and registers are shared.
    pub datapath: Option<PathBuf>,
    /// Whether any are shared where there is no diagram.
    pub shares: bool,
    /// Components, each with the only alternative that it may have.
    pub uses: Vec<(String, String)>,
    /// Replaces the design's name.
    pub entity: Option<String>,
    pub search: Settings,
    pub show_statistics: fn(&Statistics),
    pub threads: Option<u16>,
    /// The files that will be written.
    pub outputs: Vec<PathBuf>,
}

impl Default for Synthesis {
    fn default() -> Synthesis {
        Synthesis {
            limits: Limits::default(),
            goal: Goal::Area,
            wants_front: false,
            liberty: None,
            datapath: None,
            shares: true,
            uses: Vec::new(),
            entity: None,
            search: DEFAULT_SEARCH,
            show_statistics: |_| {},
            threads: None,
            outputs: Vec::new(),
        }
    }
}

pub(crate) enum Outcome<'a> {
    /// With the Pareto front, if it was asked for.
    Met(Solution<'a>, Option<Vec<Design>>),
    Missed(&'a Chip, Shortfall),
}

impl Synthesis {
    pub fn run<T>(
        &self,
        inputs: &Inputs,
        frontend: &dyn Frontend,
        publish: impl FnOnce(&Outcome<'_>, &ProtectedFiles) -> Result<T, Diagnostic>,
    ) -> Result<T, Ending> {
        let (library, uhdl) = load(inputs);
        let result = self.structures(library, inputs, uhdl, frontend).and_then(|structures| {
            let (chips, pool) = self.chips(library, structures, &inputs.cancellation)?;
            let outcome = pool.install(|| self.search(&chips, &inputs.cancellation));
            publish(&outcome.map_err(refused)?, &library.borrow().sources.protected)
                .map_err(refused)
        });
        concluded(library, frontend, result)
    }

    /// Works out every alternative of the first datapath, and searches nothing.
    pub fn survey<T>(
        &self,
        inputs: &Inputs,
        frontend: &dyn Frontend,
        publish: impl FnOnce(&Chip) -> Result<T, Diagnostic>,
    ) -> Result<T, Ending> {
        let (library, uhdl) = load(inputs);
        let result = self.structures(library, inputs, uhdl, frontend).and_then(|mut structures| {
            structures.truncate(1);
            let (chips, _) = self.chips(library, structures, &inputs.cancellation)?;
            publish(&chips[0]).map_err(refused)
        });
        concluded(library, frontend, result)
    }

    /// The datapaths to choose from. There is at least one.
    fn structures(
        &self,
        library: Shared,
        inputs: &Inputs,
        uhdl: Option<FileId>,
        frontend: &dyn Frontend,
    ) -> Result<Vec<Structure>, Ending> {
        let file = self.datapath.as_ref().map(|path| read(library, path)).transpose()?;
        let diagram = file.map(|file| Diagram::read(&library.borrow().sources, file));
        let diagram = diagram.transpose().map_err(refused)?;
        let derived = if self.shares { Sharing::Derived } else { Sharing::None };
        let sharing = diagram.as_ref().map_or(derived, Sharing::Given);
        let mut structures = match uhdl {
            Some(file) => vec![read_uhdl(library, inputs, file, sharing).map_err(refused)?],
            None => read_vhdl(library, inputs, sharing, frontend)?,
        };
        if !self.uses.is_empty() {
            structures.truncate(1);
        }
        Ok(structures)
    }

    fn cells(&self, library: Shared) -> Result<CellLibrary, Ending> {
        let file = self.liberty.as_ref().map(|path| read(library, path)).transpose()?;
        let sources = &mut library.borrow_mut().sources;
        match file {
            Some(file) => CellLibrary::read(sources, file).map_err(refused),
            None => CellLibrary::built_in(sources).map_err(refused),
        }
    }

    /// Maps the datapaths to cells, on threads that the search can use too.
    fn chips(
        &self,
        library: Shared,
        structures: Vec<Structure>,
        cancellation: &Cancellation,
    ) -> Result<(Vec<Chip>, rayon::ThreadPool), Ending> {
        let cells = Arc::new(self.cells(library)?);
        check_outputs(library, &self.outputs)?;
        let pool = pool(self.threads)?;
        let chip = |mut structure: Structure| {
            structure.name = self.entity.clone().unwrap_or(structure.name);
            let mut chip = Chip::new(structure, cells.clone(), cancellation)?;
            for (component, alternative) in &self.uses {
                chip.hierarchy.restrict(component, alternative)?;
            }
            Ok(chip)
        };
        let chips = || structures.into_iter().map(chip).collect::<Result<_, Diagnostic>>();
        Ok((pool.install(chips).map_err(refused)?, pool))
    }

    fn search<'a>(
        &self,
        chips: &'a [Chip],
        cancellation: &Cancellation,
    ) -> Result<Outcome<'a>, Diagnostic> {
        let (mut designer, limits) = (Designer::new(chips, self.search, cancellation), self.limits);
        let front = self.wants_front.then(|| designer.front(limits)).transpose();
        let outcome = front.and_then(|front| match designer.best(self.goal, limits)? {
            Some(solution) => Ok(Outcome::Met(solution, front)),
            None => Ok(Outcome::Missed(&chips[0], designer.shortfall(limits)?)),
        });
        designer.statistics().for_each(|it| (self.show_statistics)(&it));
        outcome.map_err(|Exhausted| {
            if cancellation.is_requested() {
                return interrupted();
            }
            let effort = self.search.effort;
            Diagnostic::unplaced(format!("not supported: a search of over {effort} alternatives"))
                .note("raise --effort, or settle some blocks with --use")
        })
    }
}

/// Gives the first source too if it is UHDL, by its name or by its first word.
fn load(inputs: &Inputs) -> (Shared, Option<FileId>) {
    let mut library = inputs.empty_library();
    let extension = inputs.names().next().and_then(Path::extension);
    let is_named = extension.is_some_and(|it| it.eq_ignore_ascii_case("uhdl"));
    let file = inputs.read_first(&mut library.sources).ok();
    let uhdl = file.filter(|&file| is_named || uhdl::is_uhdl(&library.sources.file(file).text));
    (share(if uhdl.is_some() { library } else { inputs.load() }), uhdl)
}

fn read_uhdl(
    library: Shared,
    inputs: &Inputs,
    file: FileId,
    sharing: Sharing,
) -> Result<Structure, Diagnostic> {
    let has_more = inputs.names().count() > 1 || !inputs.libraries.is_empty();
    if has_more || inputs.top.is_some() || !inputs.generics.is_empty() {
        let message =
            "a UHDL file is a whole design: give no other source, --top or generic with it";
        return Err(Diagnostic::unplaced(message));
    }
    uhdl::read(&library.borrow().sources, file, sharing)
}

fn read_vhdl(
    library: Shared,
    inputs: &Inputs,
    sharing: Sharing,
    frontend: &dyn Frontend,
) -> Result<Vec<Structure>, Ending> {
    require_sound(library, frontend)?;
    let mut words = elaborated(library, inputs, Generics::All, frontend, extract_words)?;
    library.borrow_mut().diagnostics.append(&mut words.warnings);
    rtl::structures(&words, sharing).map_err(refused)
}
