//! `vdelta synth`.

use std::cell::RefCell;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::Status;
use super::analyze::{SourceArgs, flush_diagnostics};
use super::printing::{all_of, print};
use super::simulate::conclude;
use super::terminal::Terminal;
use crate::gates::cells::{AREA_UNIT, Area, CellLibrary};
use crate::gates::netlist::extract::words::extract_words;
use crate::job::{self, Generics, Shared};
use crate::sim::run::Ending;
use crate::support::output;
use crate::support::protected::ProtectedFiles;
use crate::support::source::{Diagnostic, FileId};
use crate::support::time::{self, Time};
use crate::synth::datapath::diagram::Diagram;
use crate::synth::datapath::{Sharing, Structure};
use crate::synth::goal::{Designer, Goal, Shortfall, Solution};
use crate::synth::report::{self, pareto};
use crate::synth::search::{Design, Exhausted, Limits, Settings};
use crate::synth::{Chip, rtl, uhdl, vhdl};
use crate::vhdl::sema::Library;
use crate::vhdl::sema::tree::keep;

#[derive(Args)]
#[command(next_help_heading = "Synthesis")]
pub(super) struct SynthArgs {
    /// Write the netlist and the models of its cells to this file
    #[arg(short, long, value_name = "F.vhd")]
    output: Option<PathBuf>,
    /// The most area: gates, or with --liberty the file's own units
    #[arg(long, value_name = "N", value_parser = area)]
    max_area: Option<Area>,
    /// The longest clock period, such as 120ns
    #[arg(long, value_name = "TIME", value_parser = time::parse)]
    max_delay: Option<Time>,
    /// What to make least within the limits
    #[arg(long, value_enum, value_name = "GOAL", default_value_t = Goal::Area)]
    minimize: Goal,
    /// List and plot every best trade of area for delay; with a file, draw it there too
    #[arg(long, value_name = "F.svg", value_parser = picture)]
    pareto: Option<Option<PathBuf>>,
    /// Take the cells from this Liberty file
    #[arg(long, value_name = "FILE")]
    liberty: Option<PathBuf>,
    /// Take the units and the shared registers from this block diagram
    #[arg(long, value_name = "FILE")]
    datapath: Option<PathBuf>,
    /// Give each operation its own unit, and each variable its own register
    #[arg(long, conflicts_with = "datapath")]
    no_sharing: bool,
    /// List the alternatives of every component, and design nothing
    #[arg(long, conflicts_with_all = ["output", "json", "pareto"])]
    alternatives: bool,
    /// Allow a component only this alternative
    #[arg(long = "use", value_name = "COMPONENT=ALTERNATIVE", value_parser = choice)]
    uses: Vec<(String, String)>,
    /// The name of the written entity [default: that of the design]
    #[arg(long, value_name = "NAME", value_parser = entity_name)]
    entity: Option<String>,
    /// Give the written cells their delays in simulation
    #[arg(long)]
    timed: bool,
    /// Write the result to this file
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// How many agents share the blocks; the design is the same
    #[arg(long, value_name = "N", default_value_t = 2, value_parser = clap::value_parser!(u16).range(1..=256))]
    agents: u16,
    /// How many threads run the agents [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// Give up when an agent has explored this many alternatives
    #[arg(long, value_name = "N", default_value_t = 20_000_000)]
    effort: u64,
    /// Keep no nogoods; the design is the same
    #[arg(long)]
    no_nogoods: bool,
    /// Print the size of the search to standard error
    #[arg(long)]
    statistics: bool,
}

fn area(text: &str) -> Result<Area, &'static str> {
    let number = text.replace([',', '_'], "").parse().ok().filter(|it: &f64| *it >= 0.0);
    let number = number.ok_or("expected a number such as 2000")?;
    // The small excess makes up for decimal fractions that a float holds too low.
    Ok((number * AREA_UNIT as f64 + 1e-4) as Area)
}

fn picture(text: &str) -> Result<PathBuf, &'static str> {
    let is_svg = text.to_lowercase().ends_with(".svg");
    is_svg.then(|| text.into()).ok_or("expected a name that ends in .svg")
}

fn choice(text: &str) -> Result<(String, String), &'static str> {
    let (component, alternative) =
        text.rsplit_once('=').ok_or("expected a name, `=` and a name")?;
    Ok((component.into(), alternative.to_lowercase()))
}

fn entity_name(text: &str) -> Result<String, &'static str> {
    let is_name =
        !text.is_empty() && text.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    is_name.then(|| text.into()).ok_or("expected letters, digits and underscores")
}

fn refused(error: Diagnostic) -> Ending {
    Ending::Refused(Some(error))
}

fn read(library: Shared, path: &Path) -> Result<FileId, Diagnostic> {
    library.borrow_mut().sources.read(path)
}

pub(super) fn run(sources: &SourceArgs, args: &SynthArgs) -> Status {
    let mut library = Library::new(sources.standard);
    let first = sources.paths.first().filter(|path| !path.is_dir());
    let file = first.and_then(|path| library.sources.read(path).ok());
    let is_named =
        first.and_then(|path| path.extension()).is_some_and(|it| it.eq_ignore_ascii_case("uhdl"));
    let uhdl = file.filter(|&file| is_named || uhdl::is_uhdl(&library.sources.file(file).text));
    let library =
        keep(RefCell::new(if uhdl.is_some() { library } else { sources.inputs().load() }));
    conclude(library, args.synthesise(library, sources, uhdl).unwrap_or_else(|ending| ending))
}

impl SynthArgs {
    fn synthesise(
        &self,
        library: Shared,
        sources: &SourceArgs,
        uhdl: Option<FileId>,
    ) -> Result<Ending, Ending> {
        let read_diagram =
            |path| read(library, path).and_then(|it| Diagram::read(&library.borrow().sources, it));
        let diagram = self.datapath.as_deref().map(read_diagram).transpose().map_err(refused)?;
        let derived = if self.no_sharing { Sharing::None } else { Sharing::Derived };
        let sharing = diagram.as_ref().map_or(derived, Sharing::Given);
        let mut structures = match uhdl {
            Some(file) => vec![read_uhdl(library, sources, file, sharing).map_err(refused)?],
            None => read_vhdl(library, sources, sharing)?,
        };
        if self.alternatives || !self.uses.is_empty() {
            structures.truncate(1);
        }
        let cells = match &self.liberty {
            Some(path) => {
                read(library, path).and_then(|it| CellLibrary::read(&library.borrow().sources, it))
            }
            None => CellLibrary::built_in(&mut library.borrow_mut().sources),
        };
        let cells = Arc::new(cells.map_err(refused)?);
        let pictures = self.pareto.iter().flatten();
        let paths = self.output.iter().chain(&self.json).chain(pictures);
        let inputs = &library.borrow().sources.protected.clone();
        output::check_paths(paths.map(PathBuf::as_path), inputs).map_err(refused)?;
        let pool = crate::job::pool(self.threads).map_err(refused)?;
        let chip = |mut structure: Structure| {
            structure.name = self.entity.clone().unwrap_or(structure.name);
            let mut chip = Chip::new(structure, cells.clone())?;
            self.uses
                .iter()
                .try_for_each(|(component, it)| chip.hierarchy.restrict(component, it))?;
            Ok(chip)
        };
        let chips = || structures.into_iter().map(chip).collect::<Result<Vec<_>, Diagnostic>>();
        let is_met = pool.install(chips).and_then(|chips| self.design(&chips, &pool, inputs));
        Ok(if is_met.map_err(refused)? { Ending::Passed } else { Ending::Failed(None) })
    }

    /// Tells whether the limits can be met. Files are written outside the pool, on the thread that
    /// knows the inputs.
    fn design(
        &self,
        chips: &[Chip],
        pool: &rayon::ThreadPool,
        inputs: &ProtectedFiles,
    ) -> Result<bool, Diagnostic> {
        if self.alternatives {
            return print(&report::alternatives(&chips[0])).map(|()| true);
        }
        let (agents, keeps_nogoods) = (self.agents.into(), !self.no_nogoods);
        let settings = Settings { agents, keeps_nogoods, effort: self.effort };
        let mut designer = pool.install(|| Designer::new(chips, settings));
        let limits = Limits { area: self.max_area, delay: self.max_delay };
        let outcome = pool.install(|| self.search(&mut designer, limits));
        for statistics in designer.statistics().filter(|_| self.statistics) {
            // There is nowhere left to report a closed standard error.
            let _ = writeln!(std::io::stderr(), "{}", report::statistics(&statistics));
        }
        let gave_up = |Exhausted| {
            let message = format!("not supported: a search of over {} alternatives", self.effort);
            Diagnostic::unplaced(message).note("raise --effort, or settle some blocks with --use")
        };
        match outcome.map_err(gave_up)? {
            Outcome::Met(solution, front) => {
                self.write_design(&solution, front.as_deref(), inputs).map(|()| true)
            }
            Outcome::Missed(shortfall) => {
                self.explain(&chips[0], &shortfall, limits, inputs).map(|()| false)
            }
        }
    }

    fn search<'a>(
        &self,
        designer: &mut Designer<'a>,
        limits: Limits,
    ) -> Result<Outcome<'a>, Exhausted> {
        let front = self.pareto.as_ref().map(|_| designer.front(limits)).transpose()?;
        Ok(match designer.best(self.minimize, limits)? {
            Some(solution) => Outcome::Met(solution, front),
            None => Outcome::Missed(designer.shortfall(limits)?),
        })
    }

    fn explain(
        &self,
        chip: &Chip,
        shortfall: &Shortfall,
        limits: Limits,
        inputs: &ProtectedFiles,
    ) -> Result<(), Diagnostic> {
        let write =
            |path| output::write(path, report::failure_json(chip, shortfall, limits), inputs);
        let reason = report::reason(chip, shortfall, limits);
        all_of([
            self.json.as_deref().map_or(Ok(()), write),
            print(&format!("The limits cannot be met: {} {reason}\n", chip.structure.name)),
        ])
    }

    fn write_design(
        &self,
        Solution { chip, design }: &Solution,
        front: Option<&[Design]>,
        inputs: &ProtectedFiles,
    ) -> Result<(), Diagnostic> {
        let picture = self.pareto.iter().flatten().next().zip(front);
        let files = [
            self.output.as_ref().map(|path| (path, vhdl::netlist(chip, design, self.timed))),
            self.json.as_ref().map(|path| (path, report::json(chip, design, front))),
            picture.map(|(path, front)| (path, pareto::svg(chip, front))),
        ];
        let plot = front.map(|it| format!("{}\n{}\n", report::front_text(it), pareto::text(it)));
        let text = plot.unwrap_or_default() + &report::text(chip, design);
        let written =
            files.into_iter().flatten().map(|(path, text)| output::write(path, text, inputs));
        all_of(written.chain(std::iter::once_with(|| print(&text))))
    }
}

enum Outcome<'a> {
    /// With the Pareto front, if it was asked for.
    Met(Solution<'a>, Option<Vec<Design>>),
    Missed(Shortfall),
}

fn read_uhdl(
    library: Shared,
    sources: &SourceArgs,
    file: FileId,
    sharing: Sharing,
) -> Result<Structure, Diagnostic> {
    let has_more = sources.paths.len() > 1 || !sources.libraries.is_empty();
    if has_more || sources.top.is_some() || !sources.generics.is_empty() {
        let message =
            "a UHDL file is a whole design: give no other source, --top or generic with it";
        return Err(Diagnostic::unplaced(message));
    }
    uhdl::read(&library.borrow().sources, file, sharing)
}

fn read_vhdl(
    library: Shared,
    sources: &SourceArgs,
    sharing: Sharing,
) -> Result<Vec<Structure>, Ending> {
    if !flush_diagnostics(&mut library.borrow_mut()) {
        return Err(Ending::Refused(None));
    }
    let mut words =
        job::elaborated(library, &sources.inputs(), Generics::All, &Terminal, extract_words)?;
    library.borrow_mut().diagnostics.append(&mut words.warnings);
    rtl::structures(&words, sharing).map_err(refused)
}
