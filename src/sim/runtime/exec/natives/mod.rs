//! The functions of the run time that IR calls.
//!
//! `general` holds those behind the language's own operations, which lowering calls by name.
//! `library` and `vectors` hold those that built-in packages declare with a `foreign` attribute.

mod general;
mod library;
mod psl;
mod vectors;

pub(crate) use general::*;
pub(crate) use library::foreign;
pub(crate) use psl::*;

use super::memory::write_at;
use super::{Halted, Machine, Status};

/// Defines natives. Each becomes a function from its context's address to an `ir::Native`; its
/// body sees the context and the arguments, and gives an array of results or `Halted`.
///
/// A body is an `unsafe` block. Its arguments come from a `Program`, whose maker vouches that each
/// address and size is that of a live object.
macro_rules! natives {
    ($context:ty; $($(#[$doc:meta])* $visibility:vis fn $name:ident
        ($this:ident $(, $argument:ident)*) $body:block)*) => {$(
        $(#[$doc])*
        $visibility fn $name(context: *const $context) -> $crate::sim::ir::Native {
            use $crate::sim::runtime::exec::{Entry, Status, natives::answer};
            unsafe extern "C" fn entry(words: *mut i64, context: *const ()) -> Status {
                // SAFETY: the context is the address given below, and the program passes the
                // arguments that the native declares, with room for its results.
                unsafe {
                    let [$($argument),*] = words.cast::<[i64; _]>().read();
                    answer(words, <$context>::with_context(context, |$this| $body))
                }
            }
            let entry = entry as Entry as usize;
            $crate::sim::ir::Native { name: stringify!($name), entry, context: context as usize }
        }
    )*};
}
pub(in crate::sim::runtime) use natives;

/// # Safety
/// `words` must have room for the results.
#[inline(always)]
pub(in crate::sim::runtime) unsafe fn answer<const N: usize>(
    words: *mut i64,
    results: Result<[i64; N], Halted>,
) -> Status {
    let Ok(results) = results else { return Status::Halted };
    // SAFETY: passed on from the caller.
    unsafe { words.cast::<[i64; N]>().write(results) };
    Status::Returned
}

impl Machine {
    /// # Safety
    /// `context` must be the address of a machine.
    #[inline(always)]
    unsafe fn with_context<T>(
        context: *const (),
        body: impl FnOnce(&Machine) -> Result<T, Halted>,
    ) -> Result<T, Halted> {
        // SAFETY: passed on from the caller.
        body(unsafe { &*context.cast() })
    }

    /// A string result: its address and its bounds.
    fn string(&self, text: &[u8]) -> Result<[i64; 4], Halted> {
        let address = self.allocate_temp(text.len() as i64)?;
        // SAFETY: it was just allocated.
        unsafe { write_at(address, text) };
        Ok([address, 1, text.len() as i64, 1])
    }
}
