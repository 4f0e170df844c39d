//! GTKWave's Fast Signal Trace: a header, blocks of changes, the geometry and the hierarchy.
//!
//! The bindings to GTKWave's own library need the system's zlib, so the format is written here.

use std::fs::File;
use std::io::{self, Seek, Write};

use super::Format;
use super::fst_block::{Block, deflate, push_varint, push_words};
use super::outline::{Encoding, Entry, Outline, is_character};
use crate::support::time::Time;
use crate::trace::{Kind, Numeric, Role, ScopeKind, Type};

/// A block is written once its changes take about this many bytes.
const BLOCK_SIZE: usize = if cfg!(test) { 1 << 10 } else { 1 << 25 };

const HEADER_SECTION: u8 = 0;
const CHANGES_SECTION: u8 = 1;
const GEOMETRY_SECTION: u8 = 3;
const LZ4_HIERARCHY_SECTION: u8 = 6;

pub(super) struct Fst {
    file: File,
    block: Block,
    blocks_written: u64,
    first: Option<Time>,
    now: Time,
    geometry: Vec<u8>,
    hierarchy: Vec<u8>,
    /// How many scopes, variables and distinct values the hierarchy has.
    counts: [u64; 3],
}

impl Format for Fst {
    fn start(file: File, outline: &Outline) -> io::Result<Fst> {
        let count = |test: fn(&&Entry) -> bool| outline.entries.iter().filter(test).count() as u64;
        let scopes = count(|entry| matches!(entry, Entry::Open { .. }));
        let variables = count(|entry| matches!(entry, Entry::Variable { .. }));
        let mut fst = Fst {
            file,
            block: Block::new(outline.leaves.values()),
            blocks_written: 0,
            first: None,
            now: 0,
            geometry: geometry(outline),
            hierarchy: hierarchy(outline),
            counts: [scopes, variables, outline.leaves.len() as u64],
        };
        fst.write_header()?;
        Ok(fst)
    }

    fn step(&mut self, time: Time) -> io::Result<()> {
        if self.block.size() >= BLOCK_SIZE {
            self.write_block()?;
        }
        self.block.step(time);
        self.first.get_or_insert(time);
        self.now = time;
        Ok(())
    }

    fn value(&mut self, leaf: usize, value: &[u8]) {
        self.block.value(leaf, value);
    }

    fn finish(&mut self) -> io::Result<()> {
        self.write_block()?;
        write_section(&mut self.file, GEOMETRY_SECTION, &self.geometry)?;
        write_section(&mut self.file, LZ4_HIERARCHY_SECTION, &self.hierarchy)?;
        self.file.rewind()?;
        self.write_header()
    }
}

impl Fst {
    fn write_block(&mut self) -> io::Result<()> {
        self.blocks_written += 1;
        write_section(&mut self.file, CHANGES_SECTION, &self.block.take())
    }

    fn write_header(&mut self) -> io::Result<()> {
        const FEMTOSECONDS: i8 = -15;
        const VERSION_AND_DATE: usize = 128 + 119;
        const VHDL: u8 = 1;
        let mut body = vec![];
        push_words(&mut body, &[self.first.unwrap_or(0) as u64, self.now as u64]);
        // Readers learn the byte order of reals from this number.
        body.extend(std::f64::consts::E.to_le_bytes());
        push_words(&mut body, &[BLOCK_SIZE as u64]);
        push_words(&mut body, &self.counts);
        push_words(&mut body, &[self.blocks_written]);
        body.push(FEMTOSECONDS as u8);
        let version = concat!("vdelta ", env!("CARGO_PKG_VERSION")).bytes();
        body.extend(version.chain(std::iter::repeat(0)).take(VERSION_AND_DATE));
        body.push(VHDL);
        let time_offset = 0;
        push_words(&mut body, &[time_offset]);
        write_section(&mut self.file, HEADER_SECTION, &body)
    }
}

fn write_section(file: &mut File, kind: u8, body: &[u8]) -> io::Result<()> {
    let mut head = vec![kind];
    push_words(&mut head, &[body.len() as u64 + 8]);
    file.write_all(&head)?;
    file.write_all(body)
}

/// The width of each distinct value, with codes for reals and for strings.
fn geometry(outline: &Outline) -> Vec<u8> {
    let mut widths = vec![];
    for ty in outline.leaves.values() {
        let width = match Encoding::of(ty) {
            Encoding::Real => 0,
            encoding => encoding.width(ty.size).map_or(u32::MAX.into(), |width| width as u64),
        };
        push_varint(&mut widths, width);
    }
    let mut body = vec![];
    push_words(&mut body, &[widths.len() as u64, outline.leaves.len() as u64]);
    body.extend(deflate(&widths));
    body
}

fn hierarchy(outline: &Outline) -> Vec<u8> {
    const OPEN_SCOPE: u8 = 254;
    const CLOSE_SCOPE: u8 = 255;
    let (mut entries, mut leaves_declared) = (vec![], 0);
    for entry in &outline.entries {
        match entry {
            Entry::Open { name, kind } => {
                let component = "";
                entries.extend([OPEN_SCOPE, scope_code(*kind)]);
                push_name(&mut entries, name);
                push_name(&mut entries, component);
            }
            Entry::Close => entries.push(CLOSE_SCOPE),
            Entry::Variable { name, role, ty, leaf } => {
                push_variable(&mut entries, name, *role, ty);
                // A new value is 0. One that is shown already is its number, from 1.
                push_varint(
                    &mut entries,
                    if *leaf < leaves_declared { *leaf as u64 + 1 } else { 0 },
                );
                leaves_declared = leaves_declared.max(leaf + 1);
            }
        }
    }
    let mut body = vec![];
    push_words(&mut body, &[entries.len() as u64]);
    body.extend(lz4_flex::block::compress(&entries));
    body
}

fn push_variable(out: &mut Vec<u8>, name: &str, role: Role, ty: &std::sync::Arc<Type>) {
    const VHDL_TYPE_ATTRIBUTE: [u8; 3] = [252, 0, 2];
    const VHDL_SIGNAL: u64 = 1 << 10;
    const INTEGER: u8 = 1;
    const REAL: u8 = 3;
    const STRING: u8 = 21;
    const LOGIC: u8 = 23;
    out.extend(VHDL_TYPE_ATTRIBUTE);
    push_name(out, &ty.name);
    push_varint(out, VHDL_SIGNAL | vhdl_type_code(ty));
    let (kind, width) = match Encoding::of(ty) {
        Encoding::Digits(_) => (LOGIC, ty.size),
        Encoding::Integer => (INTEGER, 8 * ty.size),
        Encoding::Real => (REAL, ty.size),
        Encoding::Literal(_) | Encoding::Text => (STRING, 0),
    };
    out.extend([kind, role_code(role)]);
    push_name(out, name);
    push_varint(out, width as u64);
}

/// Readers have buffers of 512 bytes for names.
fn push_name(out: &mut Vec<u8>, name: &str) {
    out.extend(name[..name.floor_char_boundary(500)].bytes().chain([0]));
}

fn scope_code(kind: Option<ScopeKind>) -> u8 {
    match kind {
        Some(ScopeKind::Instance) => 12,
        None => 15,
        Some(ScopeKind::Block) => 17,
        Some(ScopeKind::Generate) => 20,
        Some(ScopeKind::Package) => 21,
    }
}

fn role_code(role: Role) -> u8 {
    match role {
        Role::Internal => 0,
        Role::In => 1,
        Role::Out => 2,
        Role::Inout => 3,
        Role::Buffer => 4,
        Role::Linkage => 5,
    }
}

/// The format's number for a predefined type, or else 0.
fn vhdl_type_code(ty: &Type) -> u64 {
    const NAMES: [&str; 17] = [
        "",
        "boolean",
        "bit",
        "bit_vector",
        "std_ulogic",
        "std_ulogic_vector",
        "std_logic",
        "std_logic_vector",
        "unsigned",
        "signed",
        "integer",
        "real",
        "natural",
        "positive",
        "time",
        "character",
        "string",
    ];
    let base = match &ty.kind {
        Kind::Array { numeric: Numeric::Unsigned, .. } => "unsigned",
        Kind::Array { numeric: Numeric::Signed, .. } => "signed",
        Kind::Array { element, .. } if is_character(element) => "string",
        Kind::Integer { .. } => "integer",
        Kind::Real => "real",
        _ => "",
    };
    let code = |name: &str| NAMES.iter().position(|known| *known == name);
    code(&ty.name).or(code(base)).unwrap_or(0) as u64
}
