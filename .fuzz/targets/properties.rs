#![no_main]

vdelta_fuzz::target!(PROPERTIES);
