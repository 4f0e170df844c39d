//! The progress bar of test generation. It draws only on a terminal.

use indicatif::{ProgressBar, ProgressStyle};

use crate::atpg::Monitor;
use crate::support::cancellation::Cancellation;

const LAYOUT: &str = "{prefix:>10} [{bar:40}] {pos}/{len} {elapsed}";

pub(super) struct Bar(ProgressBar, Cancellation);

impl Bar {
    pub fn new(cancellation: Cancellation) -> Bar {
        let style = ProgressStyle::with_template(LAYOUT);
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        Bar(ProgressBar::no_length().with_style(style), cancellation)
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

impl Monitor for Bar {
    fn progress(&self, phase: &'static str, done: usize, total: usize) {
        self.0.update(|state| {
            state.set_len(total as u64);
            state.set_pos(done as u64);
        });
        self.0.set_prefix(phase);
    }

    fn is_interrupted(&self) -> bool {
        self.1.is_requested()
    }
}
