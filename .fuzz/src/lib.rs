//! What the fuzz targets share: the seeds, a scratch folder and the mutator.

mod findings;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub use libfuzzer_sys;
use libfuzzer_sys::Corpus;
pub use vdelta::fuzz as entries;
use vdelta::fuzz::{Mutator, PSL, Target, VHDL, seeds};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[macro_export]
macro_rules! target {
    ($name:ident) => {
        use std::sync::LazyLock;

        use $crate::Harness;
        use $crate::libfuzzer_sys::Corpus;

        static HARNESS: LazyLock<Harness> = LazyLock::new(|| Harness::new(&$crate::entries::$name));

        $crate::libfuzzer_sys::fuzz_target!(init: LazyLock::force(&HARNESS), |input: &[u8]| -> Corpus {
            HARNESS.run(input)
        });

        $crate::libfuzzer_sys::fuzz_mutator!(|data: &mut [u8], size: usize, most: usize, seed: u32| {
            HARNESS.mutate(data, size, most, seed)
        });
    };
}

pub struct Harness {
    target: &'static Target,
    seeds: HashSet<Vec<u8>>,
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
        let mutator = Mutator::new(seeds.clone());
        Harness { target, seeds: seeds.into_iter().collect(), mutator, scratch, keeps_going }
    }

    pub fn run(&self, input: &[u8]) -> Corpus {
        let read = || (self.target.read)(input, &self.scratch);
        let is_accepted = if self.keeps_going { findings::watch(input, read) } else { read() };
        // VHDL has so many ways to be wrong that they would crowd out the designs that elaborate.
        let is_vhdl = [VHDL.name, PSL.name].contains(&self.target.name);
        let is_kept = is_accepted || !is_vhdl || self.seeds.contains(input);
        if is_kept { Corpus::Keep } else { Corpus::Reject }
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
