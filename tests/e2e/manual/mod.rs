//! The manual and the help say what the program does. docs/testing.md has the conventions.

mod flags;
mod page;
mod session;

use std::fs;
use std::path::Path;

use self::page::{Page, helps, pages, section};
use self::session::{Session, needs_other_tools};
use crate::support::{Folder, assert_no_faults, project};

#[test]
fn its_commands_do_what_it_says() {
    let pages = pages();
    assert!(pages.iter().flat_map(Page::commands).count() > 30);
    assert_no_faults(pages.iter().flat_map(|page| Session::new().follow(page, false)));
}

#[test]
#[ignore = "needs GHDL and fst2vcd"]
fn its_commands_with_other_tools_do_what_it_says() {
    let mut pages = pages();
    pages.retain(|page| page.blocks.iter().any(needs_other_tools));
    assert!(!pages.is_empty());
    assert_no_faults(pages.iter().flat_map(|page| Session::new().follow(page, true)));
}

#[test]
fn an_untrue_page_is_noticed() {
    for block in [
        "sh\nvdelta sim nowhere.vhd",
        "sh\nvdelta --version  # status 1",
        "sh\n.ci/nothing",
        "console\n$ vdelta --version",
        "console\n$ vdelta --version\n...\nvdelta",
        "\nvdelta --version",
        "text file=testbenches/counter.tl\nclears: @ false;",
        "sh\necho '{\"a\": [1]}' > a.json\n```\n```json file=a.json\n{\"a\": [2]}",
    ] {
        let page = Page::parse("page", &format!("```{block}\n```\n"));
        assert_eq!(Session::new().follow(&page, false).len(), 1, "{block}");
    }
}

#[test]
fn the_help_of_every_command_has_examples_that_work() {
    assert_no_faults(helps().iter().flat_map(|(name, help)| {
        let examples: Vec<_> = section(help, "Examples:").collect();
        assert!(examples.iter().any(|line| line.contains(&format!("vdelta {name}"))), "{help}");
        let manual = help.split([' ', ',']).rfind(|word| word.ends_with(".md")).unwrap();
        assert!(fs::exists(project(manual)).unwrap(), "{manual}");
        let text = format!("```sh\n{}\n```", examples.join("\n"));
        Session::new().follow(&Page::parse(&format!("{name} --help"), &text), false)
    }));
}

#[test]
fn bash_completes_commands_flags_and_values() {
    let folder = Folder::new();
    folder.write("script", folder.vdelta(["completions", "bash"]).exits(0).stdout);
    for (typed, completed) in
        [("fau", "faultsim"), ("check --prop", "--props"), ("atpg --engine n", "neural")]
    {
        let press_tab = format!(
            "source ./script; COMP_WORDS=(vdelta {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
             _vdelta vdelta ${{COMP_WORDS[COMP_CWORD]}} ${{COMP_WORDS[COMP_CWORD - 1]}}
             echo ${{COMPREPLY[@]}}"
        );
        assert_eq!(folder.run("bash", ["-c", &press_tab]).exits(0).stdout.trim(), completed);
    }
    for shell in ["zsh", "fish", "elvish", "powershell"] {
        folder.vdelta(["completions", shell]).exits(0).prints("stop-time");
    }
    folder.vdelta(["completions", "cmd"]).exits(2).complains("bash");
}

#[test]
fn its_links_lead_somewhere_and_the_readme_lists_every_page() {
    let (pages, mut faults) = (pages(), vec![]);
    for page in &pages {
        for link in page.links().iter().filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let mut path = Path::new(&page.name).to_owned();
            if !file.is_empty() {
                path.set_file_name(file);
            }
            let path = path.to_str().unwrap();
            let is_there = fs::exists(project(path)).unwrap()
                && (anchor.is_empty() || Page::read(path).anchors().any(|it| it == anchor));
            faults.extend((!is_there).then(|| format!("{}: {link} leads nowhere", page.name)));
        }
    }
    let listed = pages[0].links();
    let unlisted = pages[1..].iter().filter(|page| !listed.contains(&page.name));
    faults.extend(unlisted.map(|page| format!("the README does not list {}", page.name)));
    assert_no_faults(faults);
}

/// Each page that the commands write and that has its screenshot: the command's name, and its stem.
fn screenshots(page: &Page) -> Vec<(String, String)> {
    let shown = page.commands().filter_map(|command| {
        let words: Vec<_> = command.text.split_whitespace().collect();
        let stem = words.iter().find_map(|word| word.strip_suffix(".html"))?;
        page.links().contains(&format!("{stem}.png")).then(|| (words[1].into(), stem.into()))
    });
    shown.collect()
}

#[test]
fn every_html_report_has_a_screenshot() {
    let shown: Vec<_> = pages().iter().flat_map(screenshots).map(|(command, _)| command).collect();
    let mut helps = helps();
    helps.retain(|(name, help)| help.contains("--html <") && !shown.contains(name));
    assert_no_faults(helps.iter().map(|(name, _)| format!("no screenshot of `{name} --html`")));
}

#[test]
#[ignore = "needs chromium"]
fn the_screenshots_can_be_taken_again() {
    let size = |png: &[u8]| {
        [16, 20].map(|at| u32::from_be_bytes(png[at..at + 4].try_into().unwrap()).to_string())
    };
    for page in pages().iter().filter(|page| !screenshots(page).is_empty()) {
        let session = Session::new();
        assert_no_faults(session.follow(page, false));
        for (_, stem) in screenshots(page) {
            let kept = project(&format!("docs/{stem}.png"));
            let old = fs::read(&kept).unwrap();
            let options = format!(
                "--headless --no-sandbox --disable-gpu --disable-background-networking \
                 --hide-scrollbars --user-data-dir=profile --window-size={} \
                 --screenshot=shot.png {stem}.html",
                size(&old).join(",")
            );
            session.0.run("chromium", options.split_whitespace()).exits(0);
            let new = fs::read(session.0.path("shot.png")).unwrap();
            // Fonts differ between machines, but an empty page is far smaller.
            assert!(size(&new) == size(&old) && new.len() > old.len() / 3, "{stem}");
            if std::env::var_os("VDELTA_RETAKE").is_some() {
                fs::write(kept, new).unwrap();
            }
        }
    }
}
