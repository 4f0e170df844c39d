//! `vdelta completions`.

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::{Arguments, Status, print_diagnostics, printing};
use crate::support::source::Sources;

#[derive(Args)]
pub(super) struct CompletionsArgs {
    /// The shell that is to read the script
    shell: Shell,
}

pub(super) fn run(args: &CompletionsArgs) -> Status {
    // Not straight to standard output: the generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Arguments::command(), "vdelta", &mut script);
    match printing::print(&String::from_utf8_lossy(&script)) {
        Ok(()) => Status::Passed,
        Err(error) => {
            print_diagnostics(&Sources::default(), [error]);
            Status::BadInput
        }
    }
}
