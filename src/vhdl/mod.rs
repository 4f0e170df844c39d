//! The front end: from files to a typed tree.
//!
//! `project` finds the files, `syntax` parses each, and `sema` resolves names and checks the
//! static rules of the language. `intrinsics` lists the subprograms that later stages know by heart.

pub(crate) mod intrinsics;
pub(crate) mod project;
pub(crate) mod sema;
pub(crate) mod syntax;
