//! The arguments that name the sources of every command.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches};

use crate::job::Inputs;
use crate::support::cancellation::Cancellation;
use crate::vhdl::project::parse_standard;
use crate::vhdl::sema::Namesakes;
use crate::vhdl::syntax::Standard;

#[derive(Args, Clone)]
pub(super) struct SourceArgs {
    /// VHDL files, folders, .f lists and vhdl_ls.toml files, in any order [default: vhdl_ls.toml]
    #[arg(value_name = "SOURCES")]
    pub paths: Vec<PathBuf>,
    /// ENTITY, ENTITY(ARCH) or a configuration, perhaps after `LIBRARY.`; not needed when there is
    /// only one candidate
    #[arg(long, value_name = "UNIT")]
    pub top: Option<String>,
    // Before `standard`, which takes its value out of the matches.
    #[command(flatten)]
    standard_is_given: StandardIsGiven,
    /// The revision of VHDL: 87, 93 or 2008
    #[arg(long = "std", value_name = "YEAR", default_value = "2008", value_parser = standard)]
    pub standard: Standard,
    /// Put a file, a folder or a .f list in the library NAME
    #[arg(long = "lib", value_name = "NAME=PATH", value_parser = assignment)]
    pub libraries: Vec<(String, String)>,
    /// Read a list of files, whatever its extension
    #[arg(short = 'f', short_alias = 'F', value_name = "LIST")]
    lists: Vec<PathBuf>,
    /// Give a value to a generic of the top entity
    #[arg(short = 'g', value_name = "NAME=VALUE", value_parser = assignment)]
    pub generics: Vec<(String, String)>,
    /// Print no warnings about the sources
    #[arg(long)]
    no_warnings: bool,
    /// Of the units that have the same name, take the one nearest to this file, as `test` does
    #[arg(long, value_name = "FILE", hide = true, requires = "top")]
    nearest_to: Option<PathBuf>,
    #[arg(skip)]
    pub cancellation: Cancellation,
}

/// Only a `--std` that the user wrote overrides the project's own choice.
#[derive(Clone)]
struct StandardIsGiven(bool);

impl FromArgMatches for StandardIsGiven {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(StandardIsGiven(matches.value_source("standard") != Some(ValueSource::DefaultValue)))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|new| *self = new)
    }
}

impl Args for StandardIsGiven {
    fn augment_args(command: Command) -> Command {
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        command
    }
}

fn standard(text: &str) -> Result<Standard, &'static str> {
    parse_standard(text).ok_or("expected 87, 93 or 2008")
}

fn assignment(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected a name, `=` and a value")?;
    if name.is_empty() {
        Err("expected a name before `=`")
    } else {
        Ok((name.into(), value.into()))
    }
}

impl SourceArgs {
    pub fn inputs(&self) -> Inputs {
        let library = |(name, path): &(String, String)| (name.clone(), path.into());
        Inputs {
            paths: self.paths.clone(),
            lists: self.lists.clone(),
            libraries: self.libraries.iter().map(library).collect(),
            texts: Vec::new(),
            standard: self.standard_is_given.0.then_some(self.standard),
            top: self.top.clone(),
            generics: self.generics.clone(),
            no_warnings: self.no_warnings,
            namesakes: self.nearest_to.clone().map_or(Namesakes::Last, Namesakes::NearestTo),
            cancellation: self.cancellation.clone(),
        }
    }

    /// The same options for another design.
    pub fn with_design(&self, paths: &[PathBuf], top: Option<String>) -> SourceArgs {
        SourceArgs { paths: paths.to_vec(), top, lists: Vec::new(), ..self.clone() }
    }

    /// The arguments that make another process read the same sources. They must come last.
    pub fn repeated(&self) -> Vec<OsString> {
        let mut arguments: Vec<OsString> = Vec::new();
        if self.standard_is_given.0 {
            arguments.push(self.standard.to_string().replace("VHDL-", "--std=").into());
        }
        arguments.extend(
            self.libraries.iter().map(|(name, path)| format!("--lib={name}={path}").into()),
        );
        arguments.extend(
            self.lists.iter().map(|list| OsString::from_iter(["-f=".as_ref(), list.as_os_str()])),
        );
        arguments.push("--".into());
        arguments.extend(self.paths.iter().map(Into::into));
        arguments
    }
}
