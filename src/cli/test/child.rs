//! Runs one test bench in a process of its own, so that nothing it does can touch the others.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::io::{self, Read};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crate::cli::signals::{self, Dependant};
use crate::support::cancellation::Cancellation;
use crate::support::junit::Conclusion;

/// This much of the start of a bench's output is kept, and as much of its end.
const KEPT_BYTES: usize = 1 << 19;

/// How soon a time limit or a cancellation is noticed.
const POLL: Duration = Duration::from_millis(50);

/// How long a bench that is told to stop has to complete its files, before it is told to quit. It
/// is killed a second later. All that is within the grace that this process has itself.
const GRACE: Duration =
    Duration::from_secs(if cfg!(unix) { signals::GRACE.as_secs() / 3 } else { 0 });

pub(super) struct Finished {
    pub result: Conclusion,
    /// Standard output and standard error, as they were interleaved.
    pub output: String,
    pub duration: Duration,
}

pub(super) fn run(
    arguments: &[OsString],
    limit: Option<Duration>,
    cancellation: &Cancellation,
) -> Finished {
    let start = Instant::now();
    let is_late = || limit.is_some_and(|limit| start.elapsed() > limit);
    let ran = match cancellation.is_requested() {
        true => Ok((None, String::new())),
        false => supervise(arguments, || is_late() || cancellation.is_requested()),
    };
    let (result, output) = match ran {
        Err(error) => {
            (Conclusion::Error(format!("cannot start a process: {error}")), String::new())
        }
        Ok((status, output)) => {
            let error = first_error(&output).and_then(|at| output[at..].lines().next());
            let reason = |usual: &str| error.unwrap_or(usual).to_owned();
            let result = match status.map(|status| (status.code(), status)) {
                Some((Some(0), _)) => Conclusion::Passed,
                Some((Some(1), _)) => {
                    Conclusion::Failed(reason("the bench ended with a failing status"))
                }
                _ if cancellation.is_requested() => Conclusion::Skipped("interrupted".into()),
                Some((Some(2), _)) => Conclusion::Error(reason("the bench could not be run")),
                Some((_, status)) => {
                    Conclusion::Error(format!("the simulator ended with {status}"))
                }
                None => {
                    let seconds =
                        limit.expect("only a limit or a cancellation stops a bench").as_secs_f64();
                    Conclusion::Failed(format!("stopped at the time limit of {seconds} s"))
                }
            };
            (result, output)
        }
    };
    Finished { result, output, duration: start.elapsed() }
}

/// Where the first line starts that reports an error.
pub(super) fn first_error(output: &str) -> Option<usize> {
    let is_error = |line: &&str| {
        line.starts_with("error: ") || line.contains(": error: ") || line.contains(": failure: ")
    };
    output.lines().find(is_error).map(|line| line.as_ptr() as usize - output.as_ptr() as usize)
}

/// There is no status if the process had to be stopped.
fn supervise(
    arguments: &[OsString],
    must_stop: impl Fn() -> bool,
) -> io::Result<(Option<ExitStatus>, String)> {
    let (reader, writer) = io::pipe()?;
    let (sender, receiver) = channel();
    std::thread::Builder::new().spawn(move || sender.send(both_ends(reader)))?;
    let mut child = Command::new(std::env::current_exe()?)
        .args(arguments)
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    let (dependant, mut stopped_at) = (Dependant::new(&child), None);
    let output = loop {
        match receiver.recv_timeout(POLL) {
            Err(RecvTimeoutError::Timeout) => {}
            result => break result.expect("the reader sends before it ends"),
        }
        match stopped_at.as_ref().map(Instant::elapsed) {
            None if must_stop() => {
                dependant.terminate();
                stopped_at = Some(Instant::now());
            }
            Some(waited) if waited > GRACE + Duration::from_secs(1) => drop(child.kill()),
            Some(waited) if waited > GRACE => dependant.terminate(),
            _ => {}
        }
    };
    drop(dependant);
    let status = child.wait()?;
    Ok((stopped_at.is_none().then_some(status), output))
}

/// Reads to the end, and leaves out the middle of a long text.
fn both_ends(mut reader: impl Read) -> String {
    let (mut head, mut tail, mut left_out) = (Vec::new(), VecDeque::new(), 0);
    // After an error there is nothing more to read, and what came before it is still worth showing.
    let _ = reader.by_ref().take(KEPT_BYTES as u64).read_to_end(&mut head);
    while io::copy(&mut reader.by_ref().take(KEPT_BYTES as u64), &mut tail)
        .is_ok_and(|count| count > 0)
    {
        left_out += tail.drain(..tail.len().saturating_sub(KEPT_BYTES)).len();
    }
    if left_out > 0 {
        head.extend(format!("\n[{left_out} bytes are left out]\n").bytes());
    }
    head.extend(tail);
    String::from_utf8_lossy(&head).into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_output_loses_its_middle() {
        let text = format!("first{}last", "-".repeat(3 * KEPT_BYTES));
        let kept = both_ends(text.as_bytes());
        assert!(kept.starts_with("first-") && kept.ends_with("-last"));
        assert!(kept.contains(&format!("[{} bytes are left out]", KEPT_BYTES + 9)));
        assert_eq!(both_ends("short".as_bytes()), "short");
    }
}
