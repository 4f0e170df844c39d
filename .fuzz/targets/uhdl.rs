#![no_main]

vdelta_fuzz::target!(UHDL);
