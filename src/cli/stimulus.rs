//! The options that drive the ports of the top entity without a test bench.

use std::path::PathBuf;

use clap::Args;

use crate::support::source::{Diagnostic, Sources, Span};
use crate::support::time::{self, Time};
use crate::trace::stimulus::{self, Patterns, Placed, Stimulus};

#[derive(Args)]
#[command(next_help_heading = "Stimulus")]
pub(super) struct StimulusArgs {
    /// Drive the ports of the top entity from this file
    #[arg(long, value_name = "FILE")]
    stimulus: Option<PathBuf>,
    /// Give the inputs every combination of values
    #[arg(long, group = "patterns")]
    exhaustive: bool,
    /// Give the inputs this many random vectors
    #[arg(long, value_name = "COUNT", group = "patterns")]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    random: Option<u64>,
    /// Take the vectors from a CSV file with a column for each port
    #[arg(long, value_name = "FILE", group = "patterns")]
    vectors: Option<PathBuf>,
    /// How long each vector lasts [default: the period of the first clock, or 10ns]
    #[arg(long, value_name = "TIME", value_parser = duration, requires = "patterns")]
    settle: Option<Time>,
    /// The seed of the random vectors
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Hold a port at one value
    #[arg(long, value_name = "PORT=VALUE", value_parser = assignment)]
    set: Vec<(String, String)>,
    /// Do not drive this port
    #[arg(long, value_name = "PORT", value_delimiter = ',', requires = "patterns")]
    leave_out: Vec<String>,
    /// Drive a clock that starts low and rises in the middle of each period
    #[arg(long, value_name = "PORT=PERIOD", value_parser = clock)]
    clock: Vec<(String, Time)>,
}

fn assignment(text: &str) -> Result<(String, String), String> {
    let (port, value) = text.split_once('=').ok_or("expected a port, `=` and a value")?;
    Ok((port.trim().into(), value.trim().into()))
}

fn duration(text: &str) -> Result<Time, String> {
    Some(time::parse(text)?).filter(|&time| time > 0).ok_or("this must take some time".into())
}

fn clock(text: &str) -> Result<(String, Time), String> {
    let (port, period) = assignment(text).map_err(|_| "write a port and a period: clk=10ns")?;
    Ok((port, duration(&period)?))
}

/// Gives an option a place that a diagnostic can show: the port, and then the value.
fn place(sources: &mut Sources, flag: &str, port: &str, value: &str) -> [Placed<String>; 2] {
    let text = format!("{flag} {port}{}{value}", if value.is_empty() { "" } else { "=" });
    let file = sources.add("command line", text);
    let start = sources.file(file).base + flag.len() as u32 + 1;
    [(port, start), (value, start + port.len() as u32 + 1)].map(|(text, start)| Placed {
        item: text.into(),
        span: Span::new(start, start + text.len() as u32),
    })
}

impl StimulusArgs {
    pub fn read(&self, sources: &mut Sources) -> Result<Stimulus, Vec<Diagnostic>> {
        let mut stimulus = Stimulus::default();
        if let Some(path) = &self.stimulus {
            let file = sources.read(path).map_err(|error| vec![error])?;
            stimulus = stimulus::parse(sources, file)?;
        }
        for (port, value) in &self.set {
            let [port, value] = place(sources, "--set", port, value);
            stimulus.hold(port, value);
        }
        for (port, period) in &self.clock {
            let [port, _] =
                place(sources, "--clock", port, &time::format(*period).replace(' ', ""));
            stimulus.clock(port, *period);
        }
        for port in &self.leave_out {
            let [port, _] = place(sources, "--leave-out", port, "");
            stimulus.leave_out(port);
        }
        let patterns = match (&self.vectors, self.random) {
            (Some(path), _) => {
                let file = sources.read(path).map_err(|error| vec![error])?;
                Patterns::table(sources.file(file))
            }
            (_, Some(count)) => Patterns::Random { count, seed: self.seed },
            _ if self.exhaustive => Patterns::Exhaustive,
            _ => return Ok(stimulus),
        };
        stimulus.generate(patterns, self.settle.or(self.clock.first().map(|clock| clock.1)));
        Ok(stimulus)
    }
}
