//! Sequential and concurrent statements (LRM 2008 10, 11).

mod assignment;
mod case;
mod concurrent;
mod process;
mod reads;
mod sequential;
