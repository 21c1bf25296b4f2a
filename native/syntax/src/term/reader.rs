//! A cursor over encoded terms, for walking past those that are not needed.

use crate::ReadError;
use crate::error::CUT_SHORT;

pub(super) mod tag {
    pub const NATIVE_RECORD: u8 = 67;
    pub const FLOAT: u8 = 70;
    pub const BITS: u8 = 77;
    pub const PID: u8 = 88;
    pub const PORT: u8 = 89;
    pub const REFERENCE: u8 = 90;
    pub const SMALL_INTEGER: u8 = 97;
    pub const INTEGER: u8 = 98;
    pub const TEXT_FLOAT: u8 = 99;
    pub const LATIN1_ATOM: u8 = 100;
    pub const OLDEST_REFERENCE: u8 = 101;
    pub const OLD_PORT: u8 = 102;
    pub const OLD_PID: u8 = 103;
    pub const SMALL_TUPLE: u8 = 104;
    pub const TUPLE: u8 = 105;
    pub const NIL: u8 = 106;
    pub const BYTE_LIST: u8 = 107;
    pub const LIST: u8 = 108;
    pub const BINARY: u8 = 109;
    pub const SMALL_BIG: u8 = 110;
    pub const BIG: u8 = 111;
    pub const CLOSURE: u8 = 112;
    pub const EXPORT: u8 = 113;
    pub const OLD_REFERENCE: u8 = 114;
    pub const SMALL_LATIN1_ATOM: u8 = 115;
    pub const MAP: u8 = 116;
    pub const ATOM: u8 = 118;
    pub const SMALL_ATOM: u8 = 119;
    pub const WIDE_PORT: u8 = 120;
}

pub(super) const TEXT_FLOAT_BYTES: usize = 31;

const UNEXPECTED: ReadError = ReadError::Damaged("its debug info has an unexpected shape");

#[derive(Clone, Copy, Debug)]
pub struct Reader<'a> {
    rest: &'a [u8],
}

impl<'a> Reader<'a> {
    pub fn new(payload: &'a [u8]) -> Self {
        Self { rest: payload }
    }

    /// Enters a tuple, and gives its size.
    pub fn tuple(&mut self) -> Result<usize, ReadError> {
        match self.byte()? {
            tag::SMALL_TUPLE => self.size::<1>(),
            tag::TUPLE => self.size::<4>(),
            _ => Err(UNEXPECTED),
        }
    }

    /// Enters a tuple that must have this size.
    pub fn tuple_of(&mut self, size: usize) -> Result<(), ReadError> {
        if self.tuple()? == size {
            Ok(())
        } else {
            Err(UNEXPECTED)
        }
    }

    /// Enters a map, and gives the number of its pairs.
    pub fn map(&mut self) -> Result<usize, ReadError> {
        if self.byte()? == tag::MAP {
            self.size::<4>()
        } else {
            Err(UNEXPECTED)
        }
    }

    /// Walks a list of compound terms. `visit` must move past one element each time.
    pub fn each(
        &mut self,
        mut visit: impl FnMut(&mut Self) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        loop {
            match self.byte()? {
                tag::NIL => return Ok(()),
                tag::LIST => (0..self.size::<4>()?).try_for_each(|_| visit(self))?,
                _ => return Err(UNEXPECTED),
            }
        }
    }

    /// Moves past an atom, and gives its undecoded name. Stays put at any other term.
    pub fn atom(&mut self) -> Option<&'a [u8]> {
        let mut ahead = *self;
        let name = match ahead.byte().ok()? {
            tag::SMALL_ATOM | tag::SMALL_LATIN1_ATOM => ahead.sized::<1>().ok()?,
            tag::ATOM | tag::LATIN1_ATOM => ahead.sized::<2>().ok()?,
            _ => return None,
        };
        *self = ahead;
        Some(name)
    }

    /// Moves past `count` terms. It builds nothing and does not recurse, so it has no limits.
    pub fn skip(&mut self, count: usize) -> Result<(), ReadError> {
        // A local copy stays in registers.
        let mut reader = *self;
        let mut pending = count as u64;
        while pending > 0 {
            pending = (pending - 1).saturating_add(reader.skip_head()?);
        }
        *self = reader;
        Ok(())
    }

    /// Moves past a term's own bytes, and gives the number of its children.
    #[inline(always)]
    fn skip_head(&mut self) -> Result<u64, ReadError> {
        let (bytes, children) = match self.byte()? {
            tag::SMALL_TUPLE => (0, self.size::<1>()? as u64),
            tag::SMALL_ATOM | tag::SMALL_LATIN1_ATOM => (self.size::<1>()?, 0),
            tag::ATOM | tag::LATIN1_ATOM | tag::BYTE_LIST => (self.size::<2>()?, 0),
            tag::LIST => (0, self.size::<4>()? as u64 + 1),
            tag::NIL => (0, 0),
            tag::SMALL_INTEGER => (1, 0),
            tag::INTEGER => (4, 0),
            tag::BINARY => (self.size::<4>()?, 0),
            rare => {
                let (after, children) = self.past_rare_head(rare)?;
                *self = after;
                (0, children)
            }
        };
        self.take(bytes)?;
        Ok(children)
    }

    #[cold]
    pub(super) fn past_rare_head(mut self, tag: u8) -> Result<(Self, u64), ReadError> {
        let (bytes, children) = match tag {
            tag::TUPLE => (0, self.size::<4>()? as u64),
            tag::MAP => (0, self.size::<4>()? as u64 * 2),
            tag::FLOAT => (8, 0),
            tag::TEXT_FLOAT => (TEXT_FLOAT_BYTES, 0),
            tag::SMALL_BIG => (self.size::<1>()? + 1, 0),
            tag::BIG | tag::BITS => (self.size::<4>()?.saturating_add(1), 0),
            tag::EXPORT => (0, 3),
            // Its size counts the four bytes that hold it.
            tag::CLOSURE => (self.size::<4>()?.saturating_sub(4), 0),
            // Flags; then a module, a name, and a name and a value for each field.
            tag::NATIVE_RECORD => (1, 2 + self.size::<4>()? as u64 * 2),
            tag::OLD_PORT | tag::OLDEST_REFERENCE => (self.after_node(5)?, 0),
            tag::PORT => (self.after_node(8)?, 0),
            tag::OLD_PID => (self.after_node(9)?, 0),
            tag::PID | tag::WIDE_PORT => (self.after_node(12)?, 0),
            tag::OLD_REFERENCE | tag::REFERENCE => {
                let words = self.size::<2>()?;
                let creation = if tag == tag::REFERENCE { 4 } else { 1 };
                (self.after_node(creation + 4 * words)?, 0)
            }
            _ => return Err(ReadError::Damaged("a term has an unknown tag")),
        };
        self.take(bytes)?;
        Ok((self, children))
    }

    fn after_node(&mut self, bytes: usize) -> Result<usize, ReadError> {
        self.atom()
            .map(|_| bytes)
            .ok_or(ReadError::Damaged("a pid, port or reference has no node"))
    }

    pub(super) fn remaining(&self) -> usize {
        self.rest.len()
    }

    #[inline(always)]
    pub(super) fn byte(&mut self) -> Result<u8, ReadError> {
        self.array().map(|[byte]| byte)
    }

    #[inline(always)]
    pub(super) fn array<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        let Some((bytes, rest)) = self.rest.split_first_chunk() else {
            return Err(CUT_SHORT);
        };
        self.rest = rest;
        Ok(*bytes)
    }

    /// A big-endian size of `N` bytes.
    #[inline(always)]
    pub(super) fn size<const N: usize>(&mut self) -> Result<usize, ReadError> {
        let mut wide = [0; 4];
        wide[4 - N..].copy_from_slice(&self.array::<N>()?);
        Ok(u32::from_be_bytes(wide) as usize)
    }

    /// A size of `N` bytes, and then that many bytes.
    #[inline(always)]
    pub(super) fn sized<const N: usize>(&mut self) -> Result<&'a [u8], ReadError> {
        let size = self.size::<N>()?;
        self.take(size)
    }

    #[inline(always)]
    pub(super) fn take(&mut self, count: usize) -> Result<&'a [u8], ReadError> {
        let Some((bytes, rest)) = self.rest.split_at_checked(count) else {
            return Err(CUT_SHORT);
        };
        self.rest = rest;
        Ok(bytes)
    }
}
