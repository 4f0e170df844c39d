//! Catches the three ways in which Rust and C++ abort when memory or the stack runs out.
//!
//! All of it concerns the whole process, so only the command line turns it on.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::sync::OnceLock;

use mimalloc::MiMalloc;

use crate::support::capacity::memory::Shortage;

#[derive(Clone, Copy)]
pub(crate) enum Exhausted {
    Memory(Shortage),
    Stack { bytes: usize },
}

/// It is called with no memory to spare, and perhaps on the small stack of a signal.
type Ending = fn(Exhausted) -> !;

static ENDING: OnceLock<(Ending, Shortage)> = OnceLock::new();

thread_local! {
    static EXPECTS_REFUSAL: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn on_exhaustion(ending: Ending) {
    if ENDING.set((ending, Shortage::of_allocation())).is_ok() {
        #[cfg(target_os = "linux")]
        linux::install();
    }
}

/// For an allocation whose caller looks for null, and has a place to blame.
pub(super) fn expecting_refusal<T>(allocate: impl FnOnce() -> T) -> T {
    EXPECTS_REFUSAL.set(true);
    let result = allocate();
    EXPECTS_REFUSAL.set(false);
    result
}

#[cold]
pub(super) extern "C" fn refused() {
    if let Some(&(ending, shortage)) = ENDING.get().filter(|_| !EXPECTS_REFUSAL.get()) {
        ending(Exhausted::Memory(shortage));
    }
}

#[inline(always)]
fn checked(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        refused();
    }
    block
}

/// The allocator of the `vdelta` binary: mimalloc, with a message and status 2 when it fails.
pub struct Allocator;

// SAFETY: each method hands its arguments to mimalloc, and returns what that gave.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: passed on from the caller.
        checked(unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: passed on from the caller.
        checked(unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: passed on from the caller.
        checked(unsafe { MiMalloc.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: passed on from the caller.
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

#[cfg(target_os = "linux")]
mod linux {
    use std::ffi::{c_int, c_void};

    use super::{ENDING, Exhausted, refused};
    use crate::support::capacity::stack;

    unsafe extern "C" {
        /// `std::set_new_handler`, for CaDiCaL.
        #[link_name = "_ZSt15set_new_handlerPFvvE"]
        safe fn set_new_handler(handler: extern "C" fn()) -> *const c_void;
    }

    pub(super) fn install() {
        set_new_handler(refused);
        // glibc would reserve 64 MB for each thread.
        #[cfg(target_env = "gnu")]
        if crate::support::capacity::memory::is_address_space_capped() {
            // SAFETY: it only sets a number, before there are other threads.
            unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
        }
        // SAFETY: zeros are a valid `sigaction`, and the handler has the type that `SA_SIGINFO`
        // asks for. Rust gives each thread the spare stack that it runs on.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            action.sa_sigaction = on_fault as *const () as usize;
            action.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
            libc::sigaction(libc::SIGSEGV, &action, std::ptr::null_mut());
        }
    }

    extern "C" fn on_fault(signal: c_int, info: *mut libc::siginfo_t, _: *mut c_void) {
        // SAFETY: the kernel passes the description of a fault.
        let address = unsafe { (*info).si_addr() } as usize;
        if let (Some((ending, _)), Some(bytes)) = (ENDING.get(), stack::bytes())
            && stack::ends_near(address)
        {
            ending(Exhausted::Stack { bytes });
        }
        // SAFETY: any other fault is a bug, and happens again with the default action.
        unsafe { libc::signal(signal, libc::SIG_DFL) };
    }
}

/// Writes to standard error and ends the process. It takes no lock and runs no destructor, as the
/// caller may have been stopped anywhere.
pub(crate) fn quit_with(message: &[u8], status: i32) -> ! {
    // SAFETY: the bytes are those of a slice.
    unsafe {
        libc::write(2, message.as_ptr().cast(), message.len() as _);
        libc::_exit(status)
    }
}

/// Whether the process was started with this signal ignored.
#[cfg(unix)]
pub(crate) fn is_signal_ignored(signal: std::ffi::c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only reads the old one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}
