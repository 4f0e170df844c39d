//! Tests that run the `vdelta` binary as a user does.

mod analyze;
mod api;
mod atpg;
mod benches;
mod commands;
mod diagrams;
mod examples;
mod failures;
mod files;
mod gate_claims;
mod ghdl;
mod layout;
mod libraries;
#[cfg(target_os = "linux")]
mod limits;
#[cfg(unix)]
mod manual;
mod netlists;
mod projects;
mod psl;
mod random;
mod random_gates;
mod readings;
#[cfg(unix)]
mod signals;
mod support;
mod synth;
#[path = "../../vhdl_models/template.rs"]
mod template;
#[cfg(unix)]
mod terminal;
mod traces;
mod vectors;
mod verify;
mod waves;
