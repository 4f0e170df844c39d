//! Seeded mutations of the examples.

use std::panic::{self, AssertUnwindSafe};
use std::path::Path;

use super::*;
use crate::vhdl::project::Project;

/// File lists and `vhdl_ls.toml`. They are no fuzz target, since they name paths to walk.
const PROJECTS: Target = Target {
    name: "projects",
    read: project,
    examples: &["docs/projects.md", "tests/e2e/projects.rs"],
};

fn project(input: &[u8], scratch: &Path) -> bool {
    let text = text(input);
    let is_rooted = |(at, _)| !text[..at].ends_with(|it: char| it.is_alphanumeric() || it == '*');
    if text.contains(['$', '\\']) || text.contains("..") || text.match_indices('/').any(is_rooted) {
        return false;
    }
    std::fs::write(scratch.join("a.vhd"), "").unwrap();
    let is_sound = ["list.f", "vhdl_ls.toml"].map(|name| {
        let mut project = Project::default();
        std::fs::write(scratch.join(name), input).unwrap();
        project.add(None, &scratch.join(name));
        render(&project.sources, &project.diagnostics);
        project.diagnostics.is_empty()
    });
    is_sound.contains(&true)
}

fn read(target: &Target, input: &[u8], scratch: &Path) -> bool {
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| (target.read)(input, scratch)));
    outcome.unwrap_or_else(|_| panic!("the input was:\n{}", String::from_utf8_lossy(input)))
}

/// Mutates seeds that are accepted. Unless some mutants are too, little has been tried.
fn survives(target: &Target, mutants: usize) {
    let folder = tempfile::tempdir().unwrap();
    let scratch = folder.path();
    let (mut seeds, mut random) = (seeds(target, scratch), fastrand::Rng::with_seed(1));
    let mutator = Mutator::new(seeds.clone());
    random.shuffle(&mut seeds);
    let sound = seeds.iter().filter(|seed| read(target, seed, scratch));
    let sound: Vec<_> = sound.take(mutants / 8).collect();
    let inputs = sound.iter().cycle().map(|seed| mutator.mutate(seed, random.u64(..)));
    let accepted = inputs.take(mutants).filter(|input| read(target, input, scratch)).count();
    assert!((mutants / 20..mutants).contains(&accepted), "{accepted} of {mutants} accepted");
}

macro_rules! mutation_tests {
    ($($name:ident: $target:ident, $mutants:literal;)*) => {$(
        #[test]
        fn $name() {
            survives(&$target, $mutants);
        }
    )*};
}

mutation_tests! {
    mutated_vhdl: VHDL, 160;
    mutated_psl: PSL, 80;
    mutated_properties: PROPERTIES, 1000;
    mutated_stimuli: STIMULUS, 1000;
    mutated_patterns: PATTERNS, 1000;
    mutated_tables: TABLES, 1000;
    mutated_bench_files: BENCH, 1000;
    mutated_uhdl: UHDL, 200;
    mutated_projects: PROJECTS, 500;
}

#[test]
#[should_panic = "no example matches docs/moved.md"]
fn examples_that_have_moved_are_missed() {
    seeds(&Target { examples: &["docs/moved.md"], ..PROJECTS }, Path::new(""));
}

#[test]
fn a_fuzzed_model_stops_and_keeps_to_its_folder() {
    let elsewhere = tempfile::tempdir().unwrap();
    let path = elsewhere.path().join("escaped");
    let model = format!(
        "entity tb is end; architecture a of tb is
           file f : std.textio.text open write_mode is {path:?};
         begin process begin std.textio.write(f, \"text\"); std.textio.flush(f); loop end loop;
         end process; end;"
    );
    let folder = tempfile::tempdir().unwrap();
    let scratch = folder.path();
    assert!(read(&VHDL, model.as_bytes(), scratch));
    let file = scratch.read_dir().unwrap().next().unwrap().unwrap();
    assert_eq!(std::fs::read(file.path()).unwrap(), b"text");
    assert!(!path.exists());
}
