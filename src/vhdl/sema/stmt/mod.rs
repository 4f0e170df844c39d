//! Sequential and concurrent statements (LRM 10, 11).

mod assignment;
mod case;
mod concurrent;
mod process;
mod reads;
mod sequential;
