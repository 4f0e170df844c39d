//! Judges properties on a run or on a trace.

use std::path::Path;

use super::{Shared, Simulation, refuse, refused};
use crate::sim::run::Ending;
use crate::support::cancellation::{Cancellation, interrupted_at};
use crate::support::source::{Diagnostic, FileId, Sources};
use crate::support::time::Time;
use crate::temporal::check::{self, Checker, Outcome, diagram};
use crate::temporal::psl::Directive;
use crate::trace::{Hierarchy, Recording, Relay, SignalId};

pub(crate) struct Judge {
    pub library: Shared,
    /// Formulas and timing diagrams.
    pub files: Vec<FileId>,
    pub options: check::Options,
    /// Is given the formulas of each file, once the diagrams are converted.
    pub show_formulas: fn(&str) -> Result<(), Diagnostic>,
}

/// What came of a run or a trace, before the verdicts count.
pub(crate) struct Checked {
    /// What was checked, in a few words.
    pub title: String,
    pub outcomes: Vec<Outcome>,
    ending: Ending,
}

impl Checked {
    /// How the job ends, now that the verdicts count.
    pub fn ending(self, strict: bool) -> Ending {
        let passed = self.outcomes.iter().all(|outcome| outcome.verdict().is_accepted(strict));
        match self.ending {
            Ending::Passed if !passed => Ending::Failed(None),
            ending => ending,
        }
    }
}

impl Judge {
    pub fn simulate(&self, simulation: Simulation) -> Result<Checked, Ending> {
        let (traced, monitors) = (simulation.traced(), &simulation.machine().monitors);
        if self.files.is_empty() && monitors.borrow().named().next().is_none() {
            let message = "there is nothing to check: the design has no PSL directive";
            return Err(refused(Diagnostic::unplaced(message).note("give formulas with --props")));
        }
        let signals = |(name, directive): (&str, &Directive)| match self.options.keep_lanes {
            true => {
                let sources = &self.library.borrow().sources;
                check::directive_signals(name, directive.span, sources, &traced.hierarchy)
            }
            false => vec![],
        };
        let shown: Vec<_> = monitors.borrow().named().map(signals).collect();
        let mut checker = Relay::new(self.checker(&shown.concat(), &traced.hierarchy, 0)?);
        let ending = simulation.watch(&traced, Some(&mut checker))?;
        let title = traced.hierarchy[traced.hierarchy.roots()[0]].name.clone();
        let mut outcomes = checker.sink().outcomes();
        let judged = self.options.from..=self.options.to.unwrap_or(Time::MAX);
        let mut directives = check::directive_outcomes(&monitors.borrow(), judged);
        let lanes = checker.sink().lanes();
        for (outcome, signals) in directives.iter_mut().zip(&shown) {
            outcome.lanes = signals.iter().filter_map(|it| lanes.get(it).cloned()).collect();
        }
        outcomes.extend(directives);
        Ok(Checked { title, outcomes, ending })
    }

    pub fn replay(
        &self,
        path: &Path,
        mut recording: Recording,
        stop_time: Option<Time>,
        cancellation: &Cancellation,
    ) -> Result<Checked, Ending> {
        let mut checker = self.checker(&[], &recording.hierarchy, recording.start)?;
        let cancelled_at =
            recording.play(&mut checker, stop_time, cancellation).map_err(refused)?;
        let ending = cancelled_at.map_or(Ending::Passed, |now| refused(interrupted_at(now)));
        self.library.borrow_mut().diagnostics.extend(recording.unseen_words());
        let title = path.display().to_string();
        Ok(Checked { title, outcomes: checker.outcomes(), ending })
    }

    fn checker(
        &self,
        shown: &[SignalId],
        hierarchy: &Hierarchy,
        start: Time,
    ) -> Result<Checker, Ending> {
        let (library, options) = (self.library, check::Options { start, ..self.options });
        let convert = |&file| as_formulas(&mut library.borrow_mut().sources, file, hierarchy);
        let files: Result<Vec<_>, _> = self.files.iter().map(convert).collect();
        let files = files.map_err(refused)?;
        for &file in &files {
            (self.show_formulas)(&library.borrow().sources.file(file).text).map_err(refused)?;
        }
        let properties = check::parse(&library.borrow().sources, &files);
        let checker = properties.and_then(|it| Checker::showing(&it, shown, hierarchy, &options));
        checker.map_err(|errors| refuse(library, errors))
    }
}

/// The file itself, or if it is a diagram, a new one with its formulas.
fn as_formulas(
    sources: &mut Sources,
    file: FileId,
    hierarchy: &Hierarchy,
) -> Result<FileId, Diagnostic> {
    let (name, text) = (&sources.file(file).name, &sources.file(file).text);
    let extension = Path::new(name).extension().unwrap_or_default().to_ascii_lowercase();
    if extension != "json" && extension != "json5" && !text.trim_start().starts_with('{') {
        return Ok(file);
    }
    let name = format!("formulas of {name}");
    let formulas = diagram::formulas(sources, file, Some(hierarchy))?;
    Ok(sources.add(name, formulas))
}
