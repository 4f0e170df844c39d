//! Generates the parsers in `grammar/`, and expands the built-in packages in `vhdl_models/`.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

#[path = "vhdl_models/template.rs"]
mod template;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(std::env::var("OUT_DIR")?);
    for library in ["std", "ieee"] {
        expand_library(library, &out.join("2008").join(library), true)?;
        expand_library(library, &out.join("earlier").join(library), false)?;
    }
    // The folder too, so that a new grammar is noticed.
    println!("cargo::rerun-if-changed=grammar");
    // lalrpop keeps a parser whose grammar is unchanged, so an edit to a package is cheap.
    lalrpop::Configuration::new()
        .set_in_dir("grammar")
        .set_out_dir(out)
        .emit_rerun_directives(true)
        .process()
}

fn expand_library(library: &str, out: &Path, is_2008: bool) -> Result<(), Box<dyn Error>> {
    let folder = Path::new("vhdl_models").join(library);
    println!("cargo::rerun-if-changed={}", folder.display());
    fs::create_dir_all(out)?;
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        if entry.path().extension().is_some_and(|extension| extension == "vhd") {
            fs::write(out.join(entry.file_name()), template::expand(&entry.path(), is_2008)?)?;
        }
    }
    Ok(())
}
