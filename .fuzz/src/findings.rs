//! With `KEEP_GOING` set, a panic does not end the run, and each place leaves its shortest input.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::Mutex;

static INPUT: Mutex<Vec<u8>> = Mutex::new(Vec::new());

pub(crate) fn collect_in(folder: PathBuf) {
    // A panic under the interpreter aborts the process, so the hook saves the input.
    panic::set_hook(Box::new(move |panic| {
        let place = panic.location().map(|it| format!("{}:{}", it.file(), it.line()));
        let place = place.unwrap_or_default();
        let name = place.rsplit("src/").next().unwrap_or_default().replace(['/', ':'], "-");
        let (path, input) = (folder.join(name), INPUT.lock().unwrap());
        let known = path.metadata().map(|it| it.len()).ok();
        if known.is_none() {
            eprintln!("found {}: {panic}", path.display());
        }
        if known.is_none_or(|length| length > input.len() as u64) {
            std::fs::write(path, &*input).expect("the folder of artifacts can be written");
        }
    }));
}

pub(crate) fn watch(input: &[u8], read: impl FnOnce() -> bool) -> bool {
    input.clone_into(&mut INPUT.lock().unwrap());
    panic::catch_unwind(AssertUnwindSafe(read)).unwrap_or(false)
}
