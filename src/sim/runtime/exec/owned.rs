//! Data that holds no reference, and so may cross the border of an [isolated](super::isolated) job.
//!
//! `Send + 'static` does not say that, since a reference into the arena is `&'static`.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::support::cancellation::Cancellation;

/// Implement it with [`owned!`].
///
/// # Safety
///
/// A value holds no reference, pointer, closure or trait object, at any depth.
pub(crate) unsafe trait Owned {}

/// Implements [`Owned`] for structs and enums, given the names or the numbers of all their fields.
/// It does not compile if a field or a variant is left out, or if a field is not `Owned` itself.
macro_rules! owned {
    ($($kind:ident $type:ty { $($parts:tt)* })*) => {$(
        // SAFETY: the function below compiles only if every field is `Owned`.
        #[allow(unsafe_code)]
        unsafe impl $crate::sim::runtime::exec::Owned for $type {}

        const _: fn(&$type) = |value| {
            type This = $type;
            $crate::sim::runtime::exec::owned!(@$kind value, This, $($parts)*);
        };
    )*};
    (@struct $value:ident, $this:ident, $($field:tt),* $(,)?) => {
        let $this { $($field: _),* } = $value;
        $($crate::sim::runtime::exec::is_owned(&$value.$field);)*
    };
    (@enum $value:ident, $this:ident, $($variant:ident $({ $($field:tt),* })?),* $(,)?) => {
        match $value {
            $($this::$variant { $($($field: _),*)? } => {})*
        }
        $($($(if let $this::$variant { $field: it, .. } = $value {
            $crate::sim::runtime::exec::is_owned(it);
        })*)?)*
    };
}
pub(crate) use owned;

/// For [`owned!`].
pub(crate) fn is_owned(_: &impl Owned) {}

macro_rules! leaves {
    ($($type:ty),*) => {$(
        // SAFETY: it is a number, or owns its bytes.
        unsafe impl Owned for $type {}
    )*};
}
leaves!(bool, u8, i64, u64, usize, f64, AtomicBool, Duration, String, PathBuf);

// SAFETY: each of these holds nothing but values of its parameters.
unsafe impl<T: Owned> Owned for Option<T> {}
unsafe impl<T: Owned> Owned for Vec<T> {}
unsafe impl<T: Owned> Owned for Box<T> {}
unsafe impl<T: Owned> Owned for Arc<T> {}
unsafe impl<A: Owned, B: Owned> Owned for (A, B) {}
unsafe impl<T: Owned, E: Owned> Owned for Result<T, E> {}

owned! { struct Cancellation { 0 } }
