//! The inputs that mutation starts from: the project's own examples.

use std::path::{Path, PathBuf};

use super::Target;
use super::fixtures::RUN;
use crate::trace::{Selection, create_wave};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const SHORTEST: usize = 10;

/// A file is one example. A page gives its code blocks, Rust gives its strings, and in a `.txt`
/// file lines of `=====` part them.
pub fn seeds(target: &Target, scratch: &Path) -> Vec<Vec<u8>> {
    let own = Path::new(ROOT).join(format!("tests/fuzz/{}.txt", target.name));
    let examples = target.examples.iter().flat_map(|pattern| matches(pattern));
    let mut seeds = vec![];
    for path in examples.chain(own.exists().then_some(own)) {
        let bytes = std::fs::read(&path).expect("the example can be read");
        let text = String::from_utf8_lossy(&bytes);
        match path.extension().and_then(|it| it.to_str()) {
            Some("rs") => seeds.extend(strings(&text).into_iter().map(Vec::from)),
            Some("md") => seeds.extend(code_blocks(&text).map(Vec::from)),
            Some("txt") => seeds.extend(text.split("=====\n").map(Vec::from)),
            _ => seeds.push(bytes),
        }
    }
    if target.name == super::PROPERTIES.name {
        seeds.extend(["seed.vcd", "seed.fst"].map(|name| wave(&scratch.join(name))));
    }
    seeds.retain(|seed| seed.len() >= SHORTEST);
    seeds
}

fn matches(pattern: &str) -> Vec<PathBuf> {
    let paths = glob::glob(&format!("{}/{pattern}", glob::Pattern::escape(ROOT)));
    let paths: Vec<_> = paths.expect("the pattern is sound").flatten().collect();
    assert!(!paths.is_empty(), "no example matches {pattern}");
    paths
}

fn code_blocks(page: &str) -> impl Iterator<Item = &str> {
    page.split("```").skip(1).step_by(2).filter_map(|block| Some(block.split_once('\n')?.1))
}

/// Good enough for examples: a quote in a comment only costs a few of them.
fn strings(mut code: &str) -> Vec<String> {
    let mut found = vec![];
    while let Some((before, rest)) = code.split_once('"') {
        let hashes = &before[before.trim_end_matches('#').len()..];
        let is_escaped = |at: usize| hashes.is_empty() && rest[..at].ends_with('\\');
        let closer = format!("\"{hashes}");
        if before.ends_with('\'') {
            code = rest;
        } else if let Some((end, _)) = rest.match_indices(&closer).find(|it| !is_escaped(it.0)) {
            let escapes = [("\\n", "\n"), ("\\t", "\t"), ("\\\"", "\""), ("\\\n", "")];
            let unescape = |text: String, (from, to)| text.replace::<&str>(from, to);
            found.push(escapes.into_iter().fold(rest[..end].into(), unescape));
            code = &rest[end + closer.len()..];
        } else {
            break;
        }
    }
    found
}

fn wave(path: &Path) -> Vec<u8> {
    let (hierarchy, tape) = &*RUN;
    let sink = create_wave(path, hierarchy, &Selection::default(), &Default::default());
    sink.and_then(|mut sink| tape.play(&mut *sink)).expect("the scratch folder can be written");
    std::fs::read(path).expect("the wave file is there")
}
