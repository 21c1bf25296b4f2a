//! The BEAM container: its chunks, its atoms and its exports.

use crate::ReadError;
use crate::error::CUT_SHORT;
use crate::intern::intern;
use crate::ir::{Atom, Key};
use crate::term::{Arena, Term, decode, gunzip};
use rustc_hash::FxHashSet;
use std::borrow::Cow;

const HEADER_BYTES: usize = 12;
const BAD_ATOMS: ReadError = ReadError::Damaged("its atom table cannot be read");

pub struct Beam<'a> {
    /// Ends where the last chunk does.
    file: Cow<'a, [u8]>,
}

impl<'a> Beam<'a> {
    pub fn new(file: &'a [u8]) -> Result<Self, ReadError> {
        let file = if file.starts_with(&[0x1f, 0x8b]) {
            let mut inflated = gunzip(file)?;
            inflated.truncate(declared_size(&inflated)?);
            Cow::Owned(inflated)
        } else {
            Cow::Borrowed(&file[..declared_size(file)?])
        };
        Ok(Self { file })
    }

    pub fn chunk(&self, wanted: &[u8; 4]) -> Result<Option<&[u8]>, ReadError> {
        let mut rest = &self.file[HEADER_BYTES..];
        while let Some((name, after_name)) = rest.split_first_chunk() {
            let (size, after_size) = split_word(after_name)?;
            let data = after_size.get(..size as usize).ok_or(CUT_SHORT)?;
            if name == wanted {
                return Ok(Some(data));
            }
            rest = after_size
                .get(data.len().next_multiple_of(4)..)
                .unwrap_or_default();
        }
        Ok(None)
    }

    /// The module's name, and what it exports.
    pub fn name_and_exports(&self) -> Result<(Atom, FxHashSet<Key>), ReadError> {
        let atoms = self.atoms()?;
        let exports = self.table(b"ExpT")?.map(|[name, arity, _label]| {
            let name = atom(&atoms, name)?;
            Ok(Key { name, arity })
        });
        Ok((atom(&atoms, 1)?, exports.collect::<Result<_, _>>()?))
    }

    /// The modules that it calls by name, each once.
    pub fn called_modules(&self) -> Result<Vec<Atom>, ReadError> {
        let atoms = self.atoms()?;
        let mut numbers: Vec<_> = self.table(b"ImpT")?.map(|[module, ..]| module).collect();
        numbers.sort_unstable();
        numbers.dedup();
        numbers.iter().map(|&number| atom(&atoms, number)).collect()
    }

    /// The rows of the table of exports or of imports.
    fn table(&self, name: &[u8; 4]) -> Result<impl Iterator<Item = [u32; 3]>, ReadError> {
        let table = self
            .chunk(name)?
            .ok_or(ReadError::Damaged("it has no table of exports or imports"))?;
        let (words, _) = split_word(table)?.1.as_chunks();
        let rows = words.as_chunks::<3>().0.iter();
        Ok(rows.map(|row| row.map(u32::from_be_bytes)))
    }

    /// The persisted attributes, as `{name, values}` pairs. Stripping removes them.
    pub fn attributes<'t>(&'t self, arena: &'t Arena) -> Result<&'t [Term<'t>], ReadError> {
        let Some(chunk) = self.chunk(b"Attr")? else {
            return Ok(&[]);
        };
        decode(chunk, arena)?
            .as_list()
            .ok_or(ReadError::Damaged("its attributes are not a list"))
    }

    fn atoms(&self) -> Result<Vec<&[u8]>, ReadError> {
        let (count, mut rest) = split_word(self.chunk(b"AtU8")?.ok_or(BAD_ATOMS)?)?;
        // From OTP 28 the count is negative, and lengths are encoded as operands are.
        let count = count.cast_signed();
        let mut next = || {
            let (length, after) = match rest {
                [length, after @ ..] if count > 0 => (usize::from(*length), after),
                [short, after @ ..] if short & 0x08 == 0 => (usize::from(short >> 4), after),
                [high, low, after @ ..] => (usize::from(high >> 5) << 8 | usize::from(*low), after),
                _ => return None,
            };
            let name;
            (name, rest) = after.split_at_checked(length)?;
            Some(name)
        };
        (0..count.unsigned_abs())
            .map(|_| next().ok_or(BAD_ATOMS))
            .collect()
    }
}

/// Atoms are numbered from 1.
fn atom(atoms: &[&[u8]], number: u32) -> Result<Atom, ReadError> {
    let name = atoms
        .get((number as usize).wrapping_sub(1))
        .ok_or(BAD_ATOMS)?;
    str::from_utf8(name).map(intern).map_err(|_| BAD_ATOMS)
}

fn declared_size(file: &[u8]) -> Result<usize, ReadError> {
    let Some(rest) = file.strip_prefix(b"FOR1") else {
        return Err(if b"FOR1".starts_with(file) {
            CUT_SHORT
        } else {
            ReadError::NotABeam
        });
    };
    let (size, body) = split_word(rest)?;
    match body.first_chunk() {
        Some(b"BEAM") if (4..=body.len()).contains(&(size as usize)) => Ok(size as usize + 8),
        Some(b"BEAM") | None => Err(CUT_SHORT),
        Some(_) => Err(ReadError::NotABeam),
    }
}

fn split_word(bytes: &[u8]) -> Result<(u32, &[u8]), ReadError> {
    let (word, rest) = bytes.split_first_chunk().ok_or(CUT_SHORT)?;
    Ok((u32::from_be_bytes(*word), rest))
}
