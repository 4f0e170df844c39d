//! What elaboration asks of lowering: regions, scopes, ports, processes and constants.

pub(super) mod evaluate;
pub(super) mod inspect;
pub(super) mod ports;
pub(super) mod process;
pub(super) mod psl;
pub(super) mod region;
pub(super) mod scope;
