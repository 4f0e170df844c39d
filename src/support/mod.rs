//! What every other folder stands on. Nothing here knows VHDL, gates or properties.

pub(crate) mod arena;
pub(crate) mod cancellation;
pub(crate) mod capacity;
pub(crate) mod encoding;
pub(crate) mod excerpt;
pub(crate) mod hashing;
pub(crate) mod junit;
pub(crate) mod markup;
pub(crate) mod notation;
pub(crate) mod output;
pub(crate) mod protected;
pub(crate) mod scalar;
pub(crate) mod simd;
pub(crate) mod source;
pub(crate) mod table;
pub(crate) mod time;
