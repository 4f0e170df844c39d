//! `vdelta synth`.

use std::io::Write;
use std::path::PathBuf;

use clap::Args;

use super::Status;
use super::printing::{all_of, print};
use super::sources::SourceArgs;
use super::terminal::Terminal;
use crate::gates::cells::Area;
use crate::job::{DEFAULT_SEARCH, Outcome, Synthesis};
use crate::sim::run::Ending;
use crate::support::output;
use crate::support::protected::ProtectedFiles;
use crate::support::source::Diagnostic;
use crate::support::time::{self, Time};
use crate::synth::goal::{Goal, Shortfall, Solution};
use crate::synth::report::{self, pareto};
use crate::synth::search::{Design, Limits, Settings, Statistics};
use crate::synth::{Chip, vhdl};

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
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEARCH.agents as u16, value_parser = clap::value_parser!(u16).range(1..=256))]
    agents: u16,
    /// How many threads run the agents [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    threads: Option<u16>,
    /// Give up when an agent has explored this many alternatives
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEARCH.effort)]
    effort: u64,
    /// Keep no nogoods; the design is the same
    #[arg(long)]
    no_nogoods: bool,
    /// Print the size of the search to standard error
    #[arg(long)]
    statistics: bool,
}

fn area(text: &str) -> Result<Area, &'static str> {
    let number = text.replace([',', '_'], "").parse().ok();
    number.and_then(report::area_from).ok_or("expected a number such as 2000")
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

fn show_statistics(statistics: &Statistics) {
    // There is nowhere left to report a closed standard error.
    let _ = writeln!(std::io::stderr(), "{}", report::statistics(statistics));
}

pub(super) fn run(sources: &SourceArgs, args: &SynthArgs) -> Status {
    let (inputs, job) = (&sources.inputs(), args.job());
    let list = |chip: &Chip| print(&report::alternatives(chip)).map(|()| Status::Passed);
    let publish = |outcome: &Outcome<'_>, protected: &ProtectedFiles| match outcome {
        Outcome::Met(solution, front) => {
            args.write_design(solution, front.as_deref(), protected).map(|()| Status::Passed)
        }
        Outcome::Missed(chip, shortfall) => {
            args.explain(chip, shortfall, job.limits, protected).map(|()| Status::DesignFailed)
        }
    };
    let status = match args.alternatives {
        true => job.survey(inputs, &Terminal, list),
        false => job.run(inputs, &Terminal, publish),
    };
    status.unwrap_or_else(|ending| match ending {
        Ending::Passed => Status::Passed,
        Ending::Failed(_) => Status::DesignFailed,
        Ending::Refused(_) => Status::BadInput,
    })
}

impl SynthArgs {
    fn job(&self) -> Synthesis {
        let (agents, keeps_nogoods) = (self.agents.into(), !self.no_nogoods);
        let pictures = self.pareto.iter().flatten();
        Synthesis {
            limits: Limits { area: self.max_area, delay: self.max_delay },
            goal: self.minimize,
            wants_front: self.pareto.is_some(),
            liberty: self.liberty.clone(),
            datapath: self.datapath.clone(),
            shares: !self.no_sharing,
            uses: self.uses.clone(),
            entity: self.entity.clone(),
            search: Settings { agents, keeps_nogoods, effort: self.effort },
            show_statistics: if self.statistics { show_statistics } else { |_| {} },
            threads: self.threads,
            outputs: self.output.iter().chain(&self.json).chain(pictures).cloned().collect(),
        }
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
        all_of([
            self.json.as_deref().map_or(Ok(()), write),
            print(&report::failure_text(chip, shortfall, limits)),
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
