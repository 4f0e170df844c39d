//! `vdelta synth`.

use std::cell::RefCell;
use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::Status;
use super::analyze::{SourceArgs, flush_diagnostics};
use super::simulate::{Shared, conclude};
use crate::netlist::extract::words::extract_words;
use crate::output;
use crate::report::{pareto, synthesis};
use crate::sema::Library;
use crate::sema::tree::keep;
use crate::sim::Ending;
use crate::source::{Diagnostic, FileId};
use crate::synth::cells::{AREA_UNIT, Area, CellLibrary};
use crate::synth::datapath::diagram::Diagram;
use crate::synth::datapath::{Datapath, Sharing};
use crate::synth::search::{Design, Exhausted, Limits, Search, Settings};
use crate::synth::{Chip, Shortfall, rtl, uhdl, vhdl};
use crate::time::{self, Time};

/// Mapping and the search recurse along chains of logic and of blocks.
const WORKER_STACK_BYTES: usize = 1 << 28;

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
    #[arg(long, value_enum, default_value_t = Goal::Area)]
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
    #[arg(long, value_name = "N", default_value_t = 200_000_000)]
    effort: u64,
    /// Keep no nogoods; the design is the same
    #[arg(long)]
    no_nogoods: bool,
    /// Print the size of the search to standard error
    #[arg(long)]
    statistics: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Goal {
    Area,
    Delay,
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

fn print(text: &str) -> Result<(), Diagnostic> {
    let written = std::io::stdout().write_all(text.as_bytes());
    written.map_err(|error| output::cannot_write(Path::new("the output"), error))
}

fn read_vhdl(
    library: Shared,
    sources: &SourceArgs,
    diagram: Option<&Diagram>,
) -> Result<Datapath, Ending> {
    if let Some((name, _)) = diagram.and_then(|diagram| diagram.registers.first()) {
        return Err(refused(Diagnostic::unsupported(
            name.span,
            "shared registers for VHDL, which has its own",
        )));
    } else if !flush_diagnostics(&mut library.borrow_mut()) {
        return Err(Ending::Refused(None));
    }
    let mut words = super::netlist::elaborated(library, sources, extract_words)?;
    library.borrow_mut().diagnostics.append(&mut words.warnings);
    rtl::datapath(&words, diagram).map_err(refused)
}

pub(super) fn run(sources: &SourceArgs, args: &SynthArgs) -> Status {
    let mut library = Library::new(sources.standard);
    let first = sources.paths.first().filter(|path| !path.is_dir());
    let file = first.and_then(|path| library.sources.read(path).ok());
    let is_named =
        first.and_then(|path| path.extension()).is_some_and(|it| it.eq_ignore_ascii_case("uhdl"));
    let uhdl = file.filter(|&file| is_named || uhdl::is_uhdl(&library.sources.file(file).text));
    let library = keep(RefCell::new(if uhdl.is_some() { library } else { sources.load() }));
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
        let mut datapath = match uhdl {
            Some(file) => {
                self.read_uhdl(library, sources, file, diagram.as_ref()).map_err(refused)?
            }
            None => read_vhdl(library, sources, diagram.as_ref())?,
        };
        datapath.name = self.entity.clone().unwrap_or(datapath.name);
        let derived = if self.no_sharing { Sharing::None } else { Sharing::Derived };
        let structure =
            datapath.finish(diagram.as_ref().map_or(derived, Sharing::Given)).map_err(refused)?;
        let cells = match &self.liberty {
            Some(path) => {
                read(library, path).and_then(|it| CellLibrary::read(&library.borrow().sources, it))
            }
            None => CellLibrary::built_in(&mut library.borrow_mut().sources),
        };
        let cells = cells.map_err(refused)?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        let pool = pool.stack_size(WORKER_STACK_BYTES).build();
        let pool = pool.map_err(|error| {
            refused(Diagnostic::unplaced(format!("cannot start threads: {error}")))
        })?;
        let is_feasible =
            pool.install(|| self.design(Chip::new(structure, cells)?)).map_err(refused)?;
        Ok(if is_feasible { Ending::Passed } else { Ending::Failed(None) })
    }

    fn read_uhdl(
        &self,
        library: Shared,
        sources: &SourceArgs,
        file: FileId,
        diagram: Option<&Diagram>,
    ) -> Result<Datapath, Diagnostic> {
        let has_more = sources.paths.len() > 1 || !sources.libraries.is_empty();
        if has_more || sources.top.is_some() || !sources.generics.is_empty() {
            let message =
                "a UHDL file is a whole design: give no other source, --top or generic with it";
            return Err(Diagnostic::unplaced(message));
        }
        uhdl::read(&library.borrow().sources, file, diagram, !self.no_sharing)
    }

    /// Tells whether the limits can be met.
    fn design(&self, mut chip: Chip) -> Result<bool, Diagnostic> {
        self.uses.iter().try_for_each(|(component, it)| chip.hierarchy.restrict(component, it))?;
        if self.alternatives {
            return print(&synthesis::alternatives(&chip)).map(|()| true);
        }
        let (agents, keeps_nogoods) = (self.agents.into(), !self.no_nogoods);
        let mut search =
            Search::new(&chip.hierarchy, Settings { agents, keeps_nogoods, effort: self.effort });
        let limits = Limits { area: self.max_area, delay: self.max_delay };
        let outcome = self.search(&mut search, limits);
        if self.statistics {
            // There is nowhere left to report a closed standard error.
            let _ = writeln!(std::io::stderr(), "{}", synthesis::statistics(&search.statistics()));
        }
        let gave_up = |Exhausted| {
            let message = format!("not supported: a search of over {} alternatives", self.effort);
            Diagnostic::unplaced(message).note("raise --effort, or settle some blocks with --use")
        };
        match outcome.map_err(gave_up)? {
            Ok((design, front)) => {
                self.write_design(&chip, &design, front.as_deref()).map(|()| true)
            }
            Err(shortfall) => {
                if let Some(path) = &self.json {
                    output::write(path, synthesis::failure_json(&chip, &shortfall, limits))?;
                }
                let reason = synthesis::reason(&chip, &shortfall, limits);
                print(&format!("The limits cannot be met: {} {reason}\n", chip.structure.name))
                    .map(|()| false)
            }
        }
    }

    fn search(
        &self,
        search: &mut Search,
        limits: Limits,
    ) -> Result<Result<Found, Shortfall>, Exhausted> {
        let front = self.pareto.as_ref().map(|_| search.front(limits)).transpose()?;
        let best = match self.minimize {
            Goal::Area => search.smallest(limits)?,
            Goal::Delay => search.fastest(limits)?,
        };
        Ok(match best {
            Some(design) => Ok((design, front)),
            None => Err(Shortfall::find(search, limits)?.ok_or(Exhausted)?),
        })
    }

    fn write_design(
        &self,
        chip: &Chip,
        design: &Design,
        front: Option<&[Design]>,
    ) -> Result<(), Diagnostic> {
        if let Some(path) = &self.output {
            output::write(path, vhdl::netlist(chip, design, self.timed))?;
        }
        if let Some(path) = &self.json {
            output::write(path, synthesis::json(chip, design, front))?;
        }
        if let Some(front) = front {
            if let Some(Some(path)) = &self.pareto {
                output::write(path, pareto::svg(chip, front))?;
            }
            print(&format!("{}\n{}\n", synthesis::front_text(front), pareto::text(front)))?;
        }
        print(&synthesis::text(chip, design))
    }
}

/// The design to write, and the Pareto front if it was asked for.
type Found = (Design, Option<Vec<Design>>);
