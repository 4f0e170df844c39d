//! The command line. Nothing else prints or exits.

mod analyze;
mod atpg;
mod bar;
mod check;
mod colour;
mod completions;
mod diagram;
mod help;
mod last_resort;
mod printing;
mod progress;
mod signals;
mod simulate;
mod sources;
mod stimulus;
mod synth;
mod terminal;
mod test;
mod verify;
mod waves;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

#[doc(hidden)]
pub use crate::sim::runtime::exec::Allocator;
use crate::support::capacity::threads;
use crate::support::source::{Diagnostic, Sources};

#[derive(Parser)]
#[command(name = "vdelta", version, about, after_help = help::top())]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Report every error in VHDL sources, and run nothing
    #[command(after_help = help::ANALYZE)]
    Analyze(sources::SourceArgs),
    /// Simulate a design
    #[command(after_help = help::SIM)]
    Sim {
        #[command(flatten)]
        sources: sources::SourceArgs,
        #[command(flatten)]
        run: simulate::RunArgs,
    },
    /// Find every test bench, run them in parallel, and sum up
    #[command(after_help = help::TEST)]
    Test {
        #[command(flatten)]
        sources: sources::SourceArgs,
        #[command(flatten)]
        test: test::TestArgs,
    },
    /// Simulate a design, and check temporal properties as it runs
    #[command(after_help = help::CHECK)]
    Check {
        #[command(flatten)]
        sources: sources::SourceArgs,
        #[command(flatten)]
        run: simulate::RunArgs,
        #[command(flatten)]
        check: check::CheckArgs,
    },
    /// Print the formulas that a timing diagram stands for
    #[command(after_help = help::DIAGRAM)]
    Diagram(diagram::DiagramArgs),
    /// Generate test patterns for the stuck-at faults of a netlist, in VHDL or a .bench file
    #[command(after_help = help::ATPG)]
    Atpg {
        #[command(flatten)]
        sources: sources::SourceArgs,
        #[command(flatten)]
        atpg: atpg::AtpgArgs,
    },
    /// Grade test patterns: list the faults that each detects, and those that none does
    #[command(after_help = help::FAULTSIM)]
    Faultsim {
        #[command(flatten)]
        sources: sources::SourceArgs,
        #[command(flatten)]
        faultsim: atpg::FaultsimArgs,
    },
    /// Design a standard-cell netlist from UHDL or VHDL, within limits on area and delay
    #[command(after_help = help::SYNTH)]
    Synth {
        #[command(flatten)]
        sources: sources::SourceArgs,
        #[command(flatten)]
        synth: synth::SynthArgs,
    },
    /// Prove a design equal to its specification, or name the wrong gate
    #[command(after_help = help::VERIFY)]
    Verify {
        #[command(flatten)]
        sources: sources::SourceArgs,
        #[command(flatten)]
        verify: verify::VerifyArgs,
    },
    /// Print a script that lets a shell complete vdelta's commands and options
    #[command(after_help = help::COMPLETIONS)]
    Completions(completions::CompletionsArgs),
}

/// How a command ended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Passed = 0,
    DesignFailed = 1,
    BadInput = 2,
}

fn run() -> Status {
    printing::survive_file_size_limit();
    let command = match Arguments::try_parse() {
        Ok(arguments) => arguments.command,
        Err(message) => return printing::usage(&message),
    };
    match command {
        Command::Analyze(sources) => analyze::run(&sources),
        Command::Sim { sources, run } => simulate::run(&sources, &run),
        Command::Test { sources, test } => test::run(&sources, &test),
        Command::Check { sources, run, check } => check::run(&sources, &run, &check),
        Command::Diagram(args) => diagram::run(&args),
        Command::Atpg { sources, atpg } => atpg.run(&sources),
        Command::Faultsim { sources, faultsim } => faultsim.run(&sources),
        Command::Synth { sources, synth } => synth::run(&sources, &synth),
        Command::Verify { sources, verify } => verify::run(&sources, &verify),
        Command::Completions(args) => completions::run(&args),
    }
}

/// Runs the command that the process's arguments name, as the `vdelta` binary does.
///
/// It prints, takes over SIGINT, SIGTERM and SIGHUP, and may end the process.
pub fn main() -> ExitCode {
    signals::install();
    last_resort::install();
    let status = threads::run_job(run).unwrap_or_else(|error| {
        let error = Diagnostic::unplaced(format!("cannot start a thread: {error}"));
        print_diagnostics(&Sources::default(), [error]);
        Status::BadInput
    });
    ExitCode::from(status as u8)
}

/// Prints diagnostics to standard error.
fn print_diagnostics(sources: &Sources, diagnostics: impl IntoIterator<Item = Diagnostic>) {
    let mut stderr = std::io::stderr().lock();
    let colour = colour::is_wanted(&stderr);
    for diagnostic in diagnostics {
        // There is nowhere left to report a closed standard error.
        let _ = stderr.write_all(sources.render(&diagnostic, colour).as_bytes());
    }
}
