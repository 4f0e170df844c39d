//! Traces that any simulator wrote, played to a sink as if they were a run.

mod dump;
mod listing;
mod player;
mod tree;
mod variables;
mod vcd_times;

use std::path::Path;
use std::rc::Rc;

use dump::Dump;
use listing::Listing;
use player::Player;
use tree::{Leaf, Tree};

use super::{Hierarchy, Sink, Words};
use crate::source::{Diagnostic, Sources};
use crate::time::Time;

pub(crate) struct Recording {
    pub hierarchy: Hierarchy,
    /// The time of the first values.
    pub start: Time,
    end: Time,
    /// For each signal, the variables of the file that it is made of.
    leaves: Vec<Vec<Leaf>>,
    words: Rc<Words>,
    body: Body,
}

enum Body {
    Dump(Box<Dump>),
    Listing(Listing),
}

/// What a format knows before it reads the changes.
struct Header {
    tree: Tree,
    start: Time,
    end: Time,
    body: Body,
}

fn cannot_read(path: &Path, reason: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::unplaced(format!("cannot read {}: {reason}", path.display()))
}

impl Recording {
    /// The contents tell the format. `top` is the scope in which names start, as in `tb.dut`.
    pub fn open(
        path: &Path,
        top: Option<&str>,
        sources: &mut Sources,
    ) -> Result<Recording, Diagnostic> {
        crate::output::note_input(path);
        let words = Rc::default();
        let Header { tree, start, end, body } =
            match Dump::open(path, &words).map_err(|reason| cannot_read(path, reason))? {
                Some(header) => header,
                None => {
                    let file = sources.read(path)?;
                    let unknown = "it is no VCD, FST or GHW file, and no listing";
                    Listing::parse(sources.file(file), &words)?
                        .ok_or_else(|| cannot_read(path, unknown))?
                }
            };
        let (hierarchy, leaves) = tree.arrange(top)?;
        Ok(Recording { hierarchy, start, end, leaves, words, body })
    }

    /// The run ends at `stop_time`, or else where the file does.
    pub fn play(&mut self, sink: &mut dyn Sink, stop_time: Option<Time>) -> Result<(), Diagnostic> {
        let end = stop_time.unwrap_or(self.end);
        let mut player = Player::new(&self.leaves, sink, self.start, end);
        match &mut self.body {
            Body::Dump(dump) => dump.play(&mut player)?,
            Body::Listing(listing) => listing.play(&mut player)?,
        }
        player.finish()
    }

    /// After `play`: warnings about the words that formulas have and no signal had.
    pub fn doubts(&self) -> impl Iterator<Item = Diagnostic> {
        self.words.unseen().into_iter().map(|(word, guess)| {
            let hint = guess.map(|guess| format!(": did you mean `{guess}`?")).unwrap_or_default();
            let message = format!("no signal that is checked ever has the value `{word}`{hint}");
            Diagnostic { level: crate::source::Level::Warning, ..Diagnostic::unplaced(message) }
        })
    }
}
