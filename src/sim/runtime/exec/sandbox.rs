//! Confines a fuzzed model. It may loop for ever and open any file, and neither is a fault of ours.

use std::cell::{Cell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::{Console, Machine, Report, Tiering};

const MOST_STEPS: u32 = 100_000;
/// For a model whose steps are long ones, such as copies of a large array.
const LONGEST_RUN: Duration = Duration::from_secs(2);
const MOST_MEMORY: usize = 4 << 20;

pub(super) struct Sandbox {
    /// Stands for every file that the model names, and for standard input.
    file: PathBuf,
    steps: Cell<u32>,
    start: Instant,
}

/// All that a model has printed.
#[derive(Clone, Default)]
pub(crate) struct Printed(pub Rc<RefCell<Vec<u8>>>);

impl Console for Printed {
    fn report(&mut self, report: &Report<'_>) -> std::io::Result<()> {
        self.write(format!("\n{} {:?} ", report.time, report.severity).as_bytes())?;
        self.write(report.text)
    }

    fn write(&mut self, text: &[u8]) -> std::io::Result<()> {
        self.0.borrow_mut().extend(text);
        Ok(())
    }
}

impl Machine {
    pub fn printing_to(printed: Printed, tiering: Tiering) -> &'static Machine {
        Machine::new(Box::new(printed), tiering, Default::default(), Default::default())
    }

    /// Only the interpreter counts steps, so compile only a model that is known to end.
    pub fn sandboxed(folder: &Path, printed: Printed, tiering: Tiering) -> &'static Machine {
        let machine = Machine::printing_to(printed, tiering);
        machine.limit_memory(MOST_MEMORY);
        let file = folder.join("file of the model");
        std::fs::write(&file, "").expect("the folder can be written");
        machine.sandbox.get_or_init(|| Sandbox { file, steps: 0.into(), start: Instant::now() });
        machine
    }

    /// Counts an instruction, and stops the model if it has had its share.
    pub(super) fn has_run_enough(&self) -> bool {
        let Some(Sandbox { steps, start, .. }) = self.sandbox.get() else { return false };
        let is_late = steps.get().is_multiple_of(256) && start.elapsed() > LONGEST_RUN;
        if steps.get() == MOST_STEPS || is_late {
            steps.set(MOST_STEPS);
            self.refuse("the model has run long enough");
            return true;
        }
        steps.set(steps.get() + 1);
        false
    }

    pub fn was_cut_short(&self) -> bool {
        self.sandbox.get().is_some_and(|sandbox| sandbox.steps.get() == MOST_STEPS)
    }

    /// The file that is opened in place of `name`.
    pub(super) fn confined(&self, name: String) -> String {
        let sandbox = self.sandbox.get().filter(|_| name != "STD_OUTPUT");
        sandbox.map_or(name, |sandbox| sandbox.file.display().to_string())
    }
}
