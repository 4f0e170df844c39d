//! GHW, the wave format of GHDL. A file is loaded whole.
//!
//! It has tables of names and of VHDL's types, the hierarchy, and then the changes. Each scalar has
//! a number, and a signal lists the numbers of its scalars, so a port shares them with its actual
//! in whatever way the two are associated. wellen reads the format too, but takes each vector for a
//! run of numbers, counts slices from the wrong end, and loses the base type of a subtype.

mod input;
mod types;

use std::sync::Arc;

use input::{Encoding, Input};
use types::Tables;

use super::player::{Player, Sample};
use super::tree::{Leaf, Tree};
use super::{Body, Header};
use crate::support::time::Time;
use crate::trace::{Kind, Type};

type Read<T> = Result<T, String>;

const DAMAGED: &str = "it is damaged or cut short";
/// Of types and of scopes, which are walked by recursion.
const MAX_DEPTH: usize = 1000;

struct Ghw {
    file: Vec<u8>,
    is_big_endian: bool,
    /// Where in `file` the changes start.
    changes: usize,
    /// The scalars that some signal has, in order. The changes count only these.
    scalars: Vec<(usize, Encoding)>,
}

pub(super) fn open(file: Vec<u8>) -> Read<Header> {
    let mut input = Input { rest: &file, is_big_endian: false };
    input.expect(b"GHDLwave\n\x10\0")?;
    let [version @ (0 | 1), byte_order, _, _, _] = input.bytes()? else {
        return Err("not supported: its version of the GHW format".into());
    };
    input.is_big_endian = byte_order == 2;
    let (mut hierarchy, mut tree) = (Hierarchy::default(), Tree::default());
    hierarchy.tables.has_units = version > 0;
    hierarchy.read_header(&mut input, &mut tree)?;
    let scalars = hierarchy.encodings.into_iter().enumerate();
    let scalars = scalars.filter_map(|(number, it)| Some((number, it?))).collect();
    let (is_big_endian, changes) = (input.is_big_endian, file.len() - input.rest.len());
    let ghw = Ghw { file, is_big_endian, changes, scalars };
    let (start, end) = ghw.each_change(|_, _, _| Ok(()))?.ok_or("it has no values")?;
    Ok(Header { tree, start, end, body: Box::new(ghw) })
}

#[derive(Default)]
struct Hierarchy {
    tables: Tables,
    /// By the numbers of the scalars, which start at 1.
    encodings: Vec<Option<Encoding>>,
}

impl Hierarchy {
    fn read_header(&mut self, input: &mut Input, tree: &mut Tree) -> Read<()> {
        loop {
            let tag = input.bytes()?;
            if &tag == b"EOH\0" {
                return Ok(());
            }
            input.expect(&[0; 4])?;
            match &tag {
                b"STR\0" => self.tables.names = input.names()?,
                b"TYP\0" => self.tables.read_types(input)?,
                // It marks `boolean`, `bit` and `std_ulogic`, whose literals say as much.
                b"WKT\0" => {
                    while input.byte()? != 0 {
                        input.unsigned()?;
                    }
                }
                b"HIE\0" => {
                    let (_scopes, _signals, scalars) =
                        (input.word()?, input.word()?, input.word()?);
                    // The number of each takes at least a byte.
                    self.encodings = vec![None; scalars.min(input.rest.len()) + 1];
                    self.read_scope(input, tree, 0)?;
                }
                _ => return Err(DAMAGED.into()),
            }
        }
    }

    fn read_scope(&mut self, input: &mut Input, scope: &mut Tree, depth: usize) -> Read<()> {
        const END_OF_ALL: u8 = 0;
        const BLOCK: u8 = 3;
        const FOR_GENERATE: u8 = 5;
        const PACKAGE: u8 = 7;
        const PROCESS: u8 = 13;
        const END_OF_SCOPE: u8 = 15;
        const SIGNAL: u8 = 16;
        const LINKAGE_PORT: u8 = 21;
        if depth > MAX_DEPTH {
            return Err(format!("not supported: scopes more than {MAX_DEPTH} levels deep"));
        }
        loop {
            let kind = input.byte()?;
            if kind == if depth == 0 { END_OF_ALL } else { END_OF_SCOPE } {
                return Ok(());
            }
            let mut name = self.tables.name(input)?;
            match kind {
                PROCESS => {}
                SIGNAL..=LINKAGE_PORT => {
                    let (ty, mut leaves) = (self.tables.object_type(input)?, Vec::new());
                    self.read_scalars(input, &ty, 0, &mut leaves)?;
                    scope.add_signal(&name, ty, leaves);
                }
                BLOCK..=PACKAGE => {
                    if kind == FOR_GENERATE {
                        let ty = self.tables.object_type(input)?;
                        let index = ty.scalar_image(input.scalar(types::encoding(&ty))?);
                        name = format!("{name}({index})");
                    }
                    let inner = scope.descend(&name);
                    inner.is_package = kind == PACKAGE;
                    self.read_scope(input, inner, depth + 1)?;
                }
                _ => return Err(DAMAGED.into()),
            }
        }
    }

    fn read_scalars(
        &mut self,
        input: &mut Input,
        ty: &Arc<Type>,
        offset: usize,
        leaves: &mut Vec<Leaf>,
    ) -> Read<()> {
        match &ty.kind {
            _ if ty.size == 0 => Ok(()),
            Kind::Array { element, .. } => (offset..offset + ty.size)
                .step_by(element.size)
                .try_for_each(|offset| self.read_scalars(input, element, offset, leaves)),
            Kind::Record { fields } => fields
                .iter()
                .try_for_each(|it| self.read_scalars(input, &it.ty, offset + it.offset, leaves)),
            _ => {
                let source = input.unsigned()?;
                let encoding = self.encodings.get_mut(source).filter(|_| source > 0);
                encoding.ok_or(DAMAGED)?.get_or_insert(types::encoding(ty));
                leaves.push(Leaf { source, offset, ty: ty.clone() });
                Ok(())
            }
        }
    }
}

impl Ghw {
    /// Gives `take` the time, the scalar and the value. Returns the first and the last time.
    fn each_change(
        &self,
        mut take: impl FnMut(Time, usize, i64) -> Read<()>,
    ) -> Read<Option<(Time, Time)>> {
        let input =
            &mut Input { rest: &self.file[self.changes..], is_big_endian: self.is_big_endian };
        let mut span = None;
        let mut reach = |time: Time| {
            let (_, last) = span.get_or_insert((time, time));
            let earlier = std::mem::replace(last, time);
            if time < earlier.max(0) { Err(DAMAGED) } else { Ok(()) }
        };
        // A run that was killed leaves no directory.
        while !input.rest.is_empty() {
            match &input.bytes()? {
                b"SNP\0" => {
                    let (_, time) = (input.word()?, input.long()?);
                    reach(time)?;
                    for &(scalar, encoding) in &self.scalars {
                        take(time, scalar, input.scalar(encoding)?)?;
                    }
                    input.expect(b"ESN\0")?;
                }
                b"CYC\0" => {
                    let (mut time, mut delay) = (input.long()?, 0);
                    while delay != -1 {
                        time = time.checked_add(delay).ok_or(DAMAGED)?;
                        reach(time)?;
                        self.read_cycle(input, |scalar, value| take(time, scalar, value))?;
                        delay = input.signed()?;
                    }
                    input.expect(b"ECY\0")?;
                }
                b"DIR\0" => break,
                _ => return Err(DAMAGED.into()),
            }
        }
        Ok(span)
    }

    /// Each change gives the distance from the scalar of the one before it. 0 ends them.
    fn read_cycle(
        &self,
        input: &mut Input,
        mut take: impl FnMut(usize, i64) -> Read<()>,
    ) -> Read<()> {
        let mut rest = &self.scalars[..];
        while let Some(skipped) = input.unsigned()?.checked_sub(1) {
            let Some([(scalar, encoding), later @ ..]) = rest.get(skipped..) else {
                return Err(DAMAGED.into());
            };
            take(*scalar, input.scalar(*encoding)?)?;
            rest = later;
        }
        Ok(())
    }
}

impl Body for Ghw {
    fn play(&mut self, player: &mut Player) -> Read<()> {
        let take = |time, scalar, value| player.take((time, 0), scalar, Sample::Scalar(value));
        self.each_change(take).map(drop)
    }
}
