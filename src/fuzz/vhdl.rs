//! VHDL and PSL, through elaboration to a short run, to gates and to a datapath.

use std::path::Path;

use super::{add, gates, render};
use crate::gates::extract::words::extract_words;
use crate::gates::extract::{Failure, Purpose, extract};
use crate::job::share;
use crate::sim::elab::{self, Design};
use crate::sim::lower::{Context, Options};
use crate::sim::run::{self, Ending, Limits, Traced};
use crate::sim::runtime::exec::{Machine, Printed, Tiering, isolated};
use crate::support::source::Diagnostic;
use crate::support::time::Time;
use crate::synth::datapath::Sharing;
use crate::synth::rtl;
use crate::temporal::check::directive_outcomes;
use crate::temporal::report;
use crate::vhdl::sema::Library;
use crate::vhdl::syntax::{Standard, Symbol};

/// Its last line is the place for the items of an input.
const PSL_BENCH: &str = include_str!("../../tests/fuzz/psl_bench.vhd");

/// The input is the statements of a bench, or else units that stand beside it.
pub(super) fn psl(input: &[u8], scratch: &Path) -> bool {
    let (bench, end) = (PSL_BENCH.as_bytes(), b"\nend;\n".as_slice());
    let parts = match input.trim_ascii_start().starts_with(b"vunit") {
        true => [bench, end, input],
        false => [bench, input, end],
    };
    design(&parts.concat(), scratch)
}

pub(super) fn design(input: &[u8], scratch: &Path) -> bool {
    let job = (input.to_vec(), scratch.to_path_buf());
    isolated(&job, |(input, scratch)| analyse_and_run(input, scratch))
        .expect("a thread can be started")
}

/// `--std 87`, `--std 93` and `--no-optimise` in a comment count, as in `tests/run`.
fn analyse_and_run(input: &[u8], scratch: &Path) -> bool {
    let has = |option: &str| input.windows(option.len()).any(|it| it == option.as_bytes());
    let mut library = Library::new(match () {
        _ if has("--std 87") => Standard::Vhdl87,
        _ if has("--std 93") => Standard::Vhdl93,
        _ => Standard::Vhdl2008,
    });
    let file = add(&mut library.sources, "input.vhd", input);
    library.add_file(Symbol::new("work"), file);
    library.analyze_all();
    let top = library.top(None);
    let library = share(library);
    if let Some(top) = top {
        // Gives what the model printed and whether it passed, unless it met a limit.
        let elaborate = |job: fn(Design) -> Option<Ending>, tiering| {
            let (options, printed) =
                (Options { optimise: !has("--no-optimise"), show_ir: None }, Printed::default());
            let machine = Machine::sandboxed(scratch, printed.clone(), tiering);
            let context = Context::new(machine, library, options);
            let ending = elab::elaborate(context, top, &[]).ok().and_then(job);
            let ending = ending.unwrap_or_else(|| run::explain(context, None));
            if let Ending::Failed(error) | Ending::Refused(error) = &ending {
                render(&library.borrow().sources, error);
            }
            let is_complete = !machine.was_cut_short() && !matches!(ending, Ending::Refused(_));
            let text = String::from_utf8_lossy(&printed.0.take()).into_owned();
            is_complete.then_some((text, matches!(ending, Ending::Passed)))
        };
        if let Some(interpreted) = elaborate(simulate, Tiering::Interpret)
            && let Some(compiled) = elaborate(simulate, Tiering::Compile)
        {
            assert_eq!(compiled, interpreted, "the engines disagree");
        }
        if !top.architecture.entity.interface.ports.is_empty() && !library.borrow().has_errors() {
            elaborate(synthesise, Tiering::Interpret);
        }
    }
    let library = library.borrow();
    render(&library.sources, &library.diagnostics);
    top.is_some()
}

/// Nothing if the machine halted before the run.
fn simulate(design: Design) -> Option<Ending> {
    let Context { machine, library, .. } = design.context;
    run::top_ports(&design);
    let model = design.into_model(&[]).ok().filter(|_| !library.borrow().has_errors())?;
    let traced = Traced::of(&model, true);
    let limits = Limits { stop_time: None, deltas: 100, progress: None };
    let ending = run::run(&model, None, &traced, &mut [], limits);
    let outcomes = directive_outcomes(&machine.monitors.borrow(), 0..=Time::MAX);
    report::text(&outcomes, &library.borrow().sources, false);
    Some(run::report_open_obligations(machine, ending))
}

/// Nothing if the machine halted.
fn synthesise(design: Design) -> Option<Ending> {
    let sources = || std::cell::Ref::map(design.context.library.borrow(), |it| &it.sources);
    let refusal = |failure| -> Option<Vec<Diagnostic>> {
        if let Failure::Refused(errors) = failure { Some(errors) } else { None }
    };
    for purpose in [Purpose::Scan, Purpose::Compare] {
        match extract(&design, purpose) {
            Ok(extraction) => gates::exercise(&sources(), &extraction),
            Err(failure) => return Some(Ending::Refused(refusal(failure)?.pop())),
        }
    }
    Some(Ending::Refused(match extract_words(&design) {
        Ok(words) => rtl::structures(&words, Sharing::Derived).err(),
        Err(failure) => refusal(failure)?.pop(),
    }))
}
