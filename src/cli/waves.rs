//! The options for wave files.

use std::path::PathBuf;

use clap::Args;

use crate::support::source::Diagnostic;
use crate::support::time::{self, Time};
use crate::trace::{Pattern, Selection};

#[derive(Args)]
#[command(next_help_heading = "Waves")]
pub(super) struct WaveArgs {
    /// Write the signals to a .vcd or .fst file
    #[arg(long, value_name = "FILE")]
    pub wave: Option<PathBuf>,
    /// Write only these signals and scopes, such as 'dut.*valid'
    #[arg(long, value_name = "GLOB", value_delimiter = ',', requires = "wave")]
    wave_only: Vec<String>,
    /// Leave out these signals and scopes
    #[arg(long, value_name = "GLOB", value_delimiter = ',', requires = "wave")]
    wave_exclude: Vec<String>,
    /// Start the file at this time
    #[arg(long, value_name = "TIME", value_parser = time::parse, requires = "wave")]
    wave_from: Option<Time>,
    /// End the file at this time
    #[arg(long, value_name = "TIME", value_parser = time::parse, requires = "wave")]
    wave_to: Option<Time>,
}

impl WaveArgs {
    pub fn wanted(&self) -> Result<Option<(PathBuf, Selection)>, Diagnostic> {
        if self.wave_to.is_some_and(|to| Some(to) < self.wave_from) {
            return Err(Diagnostic::unplaced("--wave-to is earlier than --wave-from"));
        }
        let [only, exclude] = [&self.wave_only, &self.wave_exclude]
            .map(|texts| texts.iter().map(|text| Pattern::new(text)).collect());
        let (from, to) = (self.wave_from.unwrap_or(0), self.wave_to);
        let selection = Selection { only, exclude, from, to };
        Ok(self.wave.clone().map(|path| (path, selection)))
    }
}
