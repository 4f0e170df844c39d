//! Machine code, made by Cranelift.

mod background;
mod control;
mod memory;
mod speculate;
mod translate;

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use wasmtime_internal_jit_icache_coherence as icache;

pub(super) use self::background::{Background, Job};
use super::{Entry, Machine, address_of};
use crate::sim::ir::{Code, Label};

/// Where compiled code finds one of the code's constants.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Column {
    Fixed(i64),
    /// A word of the table that is the routine's context, plus a number.
    Table {
        slot: usize,
        plus: i64,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Start {
    Call,
    /// Takes over from the interpreter. The context holds the addresses of its registers and frame.
    Loop(Label),
}

/// The addresses in the machine that compiled code uses.
#[derive(Clone, Copy)]
pub(super) struct Host {
    machine: i64,
    stack_limit: i64,
    cancellation: i64,
}

/// Set up at first use, as a short run compiles nothing.
#[derive(Default)]
pub(super) struct Compiler {
    cranelift: Option<Cranelift>,
    /// The machine code. A compiler is dropped only when the job is over.
    pages: Vec<memmap2::Mmap>,
}

struct Cranelift {
    isa: OwnedTargetIsa,
    context: Context,
    builder: FunctionBuilderContext,
}

impl Cranelift {
    fn for_host() -> Option<Cranelift> {
        let mut flags = settings::builder();
        let verify = if cfg!(debug_assertions) { "true" } else { "false" };
        for (name, value) in [
            ("opt_level", "speed"),
            ("enable_verifier", verify),
            ("unwind_info", "false"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ] {
            flags.set(name, value).ok()?;
        }
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        Some(Cranelift { isa, context: Context::new(), builder: FunctionBuilderContext::new() })
    }
}

impl Machine {
    pub(super) fn host(&self) -> Host {
        let stack_limit = address_of(&self.registers.stack_limit);
        Host {
            machine: std::ptr::from_ref(self) as i64,
            stack_limit,
            cancellation: self.cancellation.address(),
        }
    }

    pub(super) fn compile(&self, code: &Code, columns: &[Column], start: Start) -> Option<Entry> {
        self.compiler.borrow_mut().compile(self.host(), code, columns, start)
    }
}

impl Compiler {
    /// `None` leaves the code to the interpreter, as on a processor that Cranelift does not know.
    fn compile(
        &mut self,
        host: Host,
        code: &Code,
        columns: &[Column],
        start: Start,
    ) -> Option<Entry> {
        if self.cranelift.is_none() {
            self.cranelift = Cranelift::for_host();
        }
        let Cranelift { isa, context, builder } = self.cranelift.as_mut()?;
        context.clear();
        let mut builder = FunctionBuilder::new(&mut context.func, builder);
        translate::translate(host, &mut builder, isa.default_call_conv(), code, columns, start);
        builder.finalize(isa.frontend_config());
        let compiled = context.compile(&**isa, &mut ControlPlane::default());
        debug_assert!(compiled.is_ok(), "{:?}", compiled.as_ref().err());
        let compiled = compiled.ok().filter(|compiled| compiled.buffer.relocs().is_empty())?;
        install(compiled.code_buffer(), &mut self.pages)
    }
}

fn install(machine_code: &[u8], installed: &mut Vec<memmap2::Mmap>) -> Option<Entry> {
    let mut pages = memmap2::MmapMut::map_anon(machine_code.len()).ok()?;
    pages.copy_from_slice(machine_code);
    // On aarch64 and RISC-V neither the instruction caches nor the pipelines follow a write, and
    // the thread that runs this code may not be the one that compiled it.
    // SAFETY: the stretch is that of the mapping.
    unsafe { icache::clear_cache(pages.as_ptr().cast(), pages.len()) }.ok()?;
    installed.push(pages.make_exec().ok()?);
    icache::pipeline_flush_mt().ok()?;
    let pages = installed.last()?;
    // SAFETY: the pages hold a whole function with the signature of `Entry`, and stay mapped.
    Some(unsafe { std::mem::transmute::<*const u8, Entry>(pages.as_ptr()) })
}
