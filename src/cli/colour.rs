//! When to use colour. clap decides for its own messages, by the same rules.

use std::env;
use std::io::IsTerminal;

/// Whether a stream is a terminal that understands escape sequences.
pub(super) fn is_screen(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// An empty `NO_COLOR` counts as not set.
pub(super) fn is_wanted(stream: &impl IsTerminal) -> bool {
    is_screen(stream) && env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
