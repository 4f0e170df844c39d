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

/// The words of a call: its arguments on the way in, its results on the way out.
#[derive(Clone, Copy)]
pub(crate) struct Words(pub *mut i64);

impl Words {
    #[inline(always)]
    pub fn get<const N: usize>(self) -> [i64; N] {
        // SAFETY: lowering passes each native the arguments that it declares.
        unsafe { self.0.cast::<[i64; N]>().read() }
    }

    #[inline(always)]
    pub fn set<const N: usize>(self, results: [i64; N]) {
        // SAFETY: lowering makes room for the results that the native declares.
        unsafe { self.0.cast::<[i64; N]>().write(results) }
    }
}

/// Defines natives. Each becomes a function from its context's address to an `ir::Native`; its
/// body sees the context and the arguments, and gives an array of results or `Halted`.
macro_rules! natives {
    ($context:ty; $($(#[$doc:meta])* $visibility:vis fn $name:ident
        ($this:ident $(, $argument:ident)*) $body:block)*) => {$(
        $(#[$doc])*
        $visibility fn $name(context: *const $context) -> $crate::sim::ir::Native {
            use $crate::sim::runtime::exec::{Halted, Status, natives::Words};
            unsafe extern "C" fn entry(words: *mut i64, context: *const ()) -> Status {
                // SAFETY: this is the address given below. It lasts for the run, and its owner
                // holds no reference to it while IR runs.
                let $this = unsafe { <$context>::from_context(context) };
                let [$($argument),*] = Words(words).get();
                let result: Result<_, Halted> = Halted::catch(|| $body);
                result.map(|results| Words(words).set(results)).map_or(Status::Halted, |()| Status::Returned)
            }
            let entry = entry as $crate::sim::runtime::exec::Entry as usize;
            $crate::sim::ir::Native { name: stringify!($name), entry, context: context as usize }
        }
    )*};
}
pub(crate) use natives;

impl super::Halted {
    /// Gives `?` somewhere to return to.
    #[inline(always)]
    pub fn catch<T>(body: impl FnOnce() -> Result<T, Self>) -> Result<T, Self> {
        body()
    }
}

impl super::Machine {
    /// # Safety
    /// `context` must be the address of a machine.
    unsafe fn from_context(context: *const ()) -> &'static Self {
        // SAFETY: machines are never freed.
        unsafe { &*context.cast() }
    }

    /// A string result: its address and its bounds.
    fn string(&self, text: &[u8]) -> Result<[i64; 4], super::Halted> {
        let address = self.allocate_temp(text.len() as i64)?;
        self.write_bytes(address, text);
        Ok([address, 1, text.len() as i64, 1])
    }
}
