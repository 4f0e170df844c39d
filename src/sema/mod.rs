//! Semantic analysis: from syntax trees to the typed tree.

pub(crate) mod tree;
