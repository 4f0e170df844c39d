//! The parts of the manual's Markdown, and of the help, that the tests look at.

use std::fs;

use crate::support::{Folder, project};

pub(super) struct Page {
    /// From the project's folder.
    pub name: String,
    /// All that is outside the blocks.
    pub prose: String,
    pub blocks: Vec<Block>,
}

pub(super) struct Block {
    pub language: String,
    /// The file of which this is an excerpt.
    pub file: Option<String>,
    pub text: String,
}

pub(super) struct Command {
    /// On one line, and without its comment.
    pub text: String,
    pub status: i32,
    /// Only a `console` block shows it.
    pub output: Option<Vec<String>>,
}

pub(super) fn pages() -> Vec<Page> {
    let names = fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().file_name());
    let names = names.map(|name| format!("docs/{}", name.display()));
    let mut names: Vec<_> = names.filter(|name| name.ends_with(".md")).collect();
    names.sort();
    names.insert(0, "README.md".into());
    names.iter().map(|name| Page::read(name)).collect()
}

impl Page {
    pub fn read(name: &str) -> Page {
        Page::parse(name, &fs::read_to_string(project(name)).unwrap())
    }

    pub fn parse(name: &str, text: &str) -> Page {
        let mut page = Page { name: name.into(), prose: String::new(), blocks: vec![] };
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            let Some(marks) = line.strip_prefix("```") else {
                page.prose += &format!("{line}\n");
                continue;
            };
            let file = marks.split_once(" file=").map(|(_, file)| file.into());
            let language = marks.split(' ').next().unwrap().into();
            let body = lines.by_ref().take_while(|line| *line != "```");
            let text = body.map(|line| format!("{line}\n")).collect();
            page.blocks.push(Block { language, file, text });
        }
        page
    }

    pub fn commands(&self) -> impl Iterator<Item = Command> {
        self.blocks.iter().flat_map(Block::commands)
    }

    /// The text between each pair of backticks.
    pub fn code_spans(&self) -> impl Iterator<Item = &str> {
        self.prose.split('`').skip(1).step_by(2)
    }

    /// The target of each link and image.
    pub fn links(&self) -> Vec<String> {
        let plain: String = self.prose.split('`').step_by(2).collect();
        plain.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.into())).collect()
    }

    /// The names by which links reach the headings.
    pub fn anchors(&self) -> impl Iterator<Item = String> {
        let headings = self.prose.lines().filter(|line| line.starts_with('#'));
        headings.map(|line| {
            let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
            title.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
        })
    }
}

impl Block {
    pub fn commands(&self) -> Vec<Command> {
        let (text, mut commands) = (self.text.replace("\\\n", ""), Vec::<Command>::new());
        for line in text.lines() {
            match (self.language.as_str(), line.strip_prefix("$ ")) {
                ("sh", _) if line.is_empty() || line.starts_with('#') => {}
                ("sh", _) => commands.push(Command::new(line, None)),
                ("console", Some(line)) => commands.push(Command::new(line, Some(vec![]))),
                ("console", None) => {
                    let last = commands.last_mut().expect("a console block starts with `$ `");
                    last.output.get_or_insert_default().push(line.into());
                }
                _ => {}
            }
        }
        commands
    }
}

impl Command {
    fn new(line: &str, output: Option<Vec<String>>) -> Command {
        let (text, comment) = line.split_once(" # ").unwrap_or((line, ""));
        let status = comment.strip_prefix("status ").map_or(0, |number| number.parse().unwrap());
        Command { text: text.trim().into(), status, output }
    }

    /// The first word that does not set a variable.
    pub fn program(&self) -> &str {
        self.text.split_whitespace().find(|word| !word.contains('=')).unwrap_or_default()
    }
}

/// Each command with its help, and first the program's own under no name.
pub(super) fn helps() -> Vec<(String, String)> {
    let help = |name: &str| {
        Folder::new().vdelta(name.split_whitespace().chain(["--help"])).exits(0).stdout
    };
    let top = help("");
    let names = section(&top, "Commands:").filter_map(|line| line.split_whitespace().next());
    let names: Vec<_> = [""].into_iter().chain(names.filter(|&name| name != "help")).collect();
    assert!(names.contains(&"sim"), "{top}");
    names.into_iter().map(|name| (name.into(), help(name))).collect()
}

/// The lines under a heading of the help.
pub(super) fn section<'a>(help: &'a str, heading: &str) -> impl Iterator<Item = &'a str> {
    let lines = help.lines().skip_while(move |line| *line != heading).skip(1);
    lines.map_while(|line| line.strip_prefix("  "))
}
