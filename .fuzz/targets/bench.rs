#![no_main]

vdelta_fuzz::target!(BENCH);
