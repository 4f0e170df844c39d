//! What the fuzz targets share: the seeds, a scratch folder and the mutator.

mod findings;

use std::path::{Path, PathBuf};

pub use libfuzzer_sys;
pub use vdelta::fuzz as entries;
use vdelta::fuzz::{Mutator, Target, seeds};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[macro_export]
macro_rules! target {
    ($name:ident) => {
        use std::sync::LazyLock;

        use $crate::Harness;

        static HARNESS: LazyLock<Harness> = LazyLock::new(|| Harness::new(&$crate::entries::$name));

        $crate::libfuzzer_sys::fuzz_target!(init: LazyLock::force(&HARNESS), |input: &[u8]| {
            HARNESS.run(input)
        });

        $crate::libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
            HARNESS.mutate(data, size, most, seed)
        });
    };
}

pub struct Harness {
    target: &'static Target,
    mutator: Mutator,
    scratch: PathBuf,
    keeps_going: bool,
}

fn folder(path: PathBuf) -> PathBuf {
    std::fs::create_dir_all(&path).expect("the folder can be made");
    path
}

impl Harness {
    /// Puts the seeds into the corpus, before libFuzzer reads that.
    pub fn new(target: &'static Target) -> Harness {
        let own = |parent: &str| folder(Path::new(ROOT).join(parent).join(target.name));
        let scratch = folder(std::env::temp_dir().join("vdelta-fuzz").join(target.name));
        let (seeds, corpus) = (seeds(target, &scratch), own("corpus"));
        for (number, seed) in seeds.iter().enumerate() {
            std::fs::write(corpus.join(format!("seed-{number}")), seed).expect("it can be written");
        }
        let keeps_going = std::env::var_os("KEEP_GOING").is_some();
        if keeps_going {
            findings::collect_in(own("artifacts"));
        }
        Harness { target, mutator: Mutator::new(seeds), scratch, keeps_going }
    }

    pub fn run(&self, input: &[u8]) {
        let read = || (self.target.read)(input, &self.scratch);
        if self.keeps_going {
            findings::watch(input, read);
        } else {
            read();
        }
    }

    /// Three times in four by tokens, and otherwise by libFuzzer's changes to bytes.
    pub fn mutate(&self, data: &mut [u8], size: usize, most: usize, seed: u32) -> usize {
        if seed.is_multiple_of(4) || size == 0 {
            return libfuzzer_sys::fuzzer_mutate(data, size, most);
        }
        let mutant = self.mutator.mutate(&data[..size], seed.into());
        let size = mutant.len().min(most);
        data[..size].copy_from_slice(&mutant[..size]);
        size
    }
}
