//! Builds a [`Term`] from the bytes under a [`Reader`].

use super::reader::{TEXT_FLOAT_BYTES, tag};
use super::{Arena, Reader, Term};
use crate::error::CUT_SHORT;
use crate::limits::{MAX_DEPTH, MAX_TERMS};
use crate::{Limit, ReadError};

const NIL: Term<'static> = Term::List(&[]);

impl<'input> Reader<'input> {
    /// Builds the next term and moves past it. After an error, the reader has not moved.
    pub fn term<'a>(&mut self, arena: &'a Arena) -> Result<Term<'a>, ReadError>
    where
        'input: 'a,
    {
        let mut builder = Builder {
            reader: *self,
            arena,
            terms_left: MAX_TERMS,
        };
        let mut term = [NIL];
        builder.fill(&mut term, 0)?;
        *self = builder.reader;
        Ok(term[0])
    }
}

struct Builder<'input, 'a> {
    reader: Reader<'input>,
    arena: &'a Arena,
    terms_left: usize,
}

impl<'input: 'a, 'a> Builder<'input, 'a> {
    /// Reads one term into each slot. Leaves, the commonest terms, cost no call.
    fn fill(&mut self, slots: &mut [Term<'a>], depth: usize) -> Result<(), ReadError> {
        if depth > MAX_DEPTH {
            return Err(ReadError::PastLimit(Limit::Depth));
        }
        for slot in slots {
            *slot = match self.reader.byte()? {
                tag::SMALL_ATOM => utf8_atom(self.reader.sized::<1>()?)?,
                tag::LATIN1_ATOM => latin1_atom(self.reader.sized::<2>()?, self.arena),
                tag::SMALL_INTEGER => Term::Integer(self.reader.byte()?.into()),
                tag::INTEGER => Term::Integer(i32::from_be_bytes(self.reader.array()?).into()),
                tag::NIL => NIL,
                tag::BINARY => Term::Binary(self.reader.sized::<4>()?),
                tag::SMALL_TUPLE => {
                    let size = self.reader.size::<1>()?;
                    Term::Tuple(self.children(size, depth)?)
                }
                tag::LIST => {
                    let length = self.reader.size::<4>()?;
                    match self.children(length.saturating_add(1), depth)? {
                        [items @ .., Term::List([])] => Term::List(items),
                        cells => self.list_with_tail(cells)?,
                    }
                }
                rare => self.rare(rare, depth)?,
            };
        }
        Ok(())
    }

    #[inline(always)]
    fn children(&mut self, count: usize, depth: usize) -> Result<&'a [Term<'a>], ReadError> {
        if count > self.reader.remaining() {
            return Err(CUT_SHORT);
        }
        self.spend(count)?;
        let slots = self.arena.alloc_slice_fill_copy(count, NIL);
        self.fill(slots, depth + 1)?;
        Ok(slots)
    }

    #[inline(always)]
    fn spend(&mut self, count: usize) -> Result<(), ReadError> {
        if count > self.terms_left {
            return Err(ReadError::PastLimit(Limit::Terms));
        }
        self.terms_left -= count;
        Ok(())
    }

    /// The format lets a list go on in its tail, though the VM never writes one so.
    #[cold]
    fn list_with_tail(&mut self, cells: &'a [Term<'a>]) -> Result<Term<'a>, ReadError> {
        Ok(match cells {
            [tail] => *tail,
            [items @ .., Term::List(more)] => Term::List(self.join(items, more)?),
            [items @ .., Term::ImproperList(more)] => Term::ImproperList(self.join(items, more)?),
            _ => Term::ImproperList(cells),
        })
    }

    fn join(&mut self, front: &[Term<'a>], back: &[Term<'a>]) -> Result<&'a [Term<'a>], ReadError> {
        self.spend(front.len() + back.len())?;
        Ok(self.arena.alloc_slice_copy(&[front, back].concat()))
    }

    #[inline(never)]
    fn rare(&mut self, tag: u8, depth: usize) -> Result<Term<'a>, ReadError> {
        Ok(match tag {
            tag::ATOM => utf8_atom(self.reader.sized::<2>()?)?,
            tag::SMALL_LATIN1_ATOM => latin1_atom(self.reader.sized::<1>()?, self.arena),
            tag::TUPLE => {
                let size = self.reader.size::<4>()?;
                Term::Tuple(self.children(size, depth)?)
            }
            tag::BYTE_LIST => {
                let bytes = self.reader.sized::<2>()?;
                self.spend(bytes.len())?;
                let items = bytes.iter().map(|&byte| Term::Integer(byte.into()));
                Term::List(self.arena.alloc_slice_fill_iter(items))
            }
            tag::MAP => {
                let size = self.reader.size::<4>()?;
                let (pairs, _) = self.children(size.saturating_mul(2), depth)?.as_chunks();
                Term::Map(
                    self.arena
                        .alloc_slice_fill_iter(pairs.iter().map(|&pair| pair.into())),
                )
            }
            tag::FLOAT => Term::Float(f64::from_be_bytes(self.reader.array()?)),
            tag::TEXT_FLOAT => text_float(self.reader.take(TEXT_FLOAT_BYTES)?)?,
            tag::SMALL_BIG => self.big::<1>()?,
            tag::BIG => self.big::<4>()?,
            tag::BITS => self.bits()?,
            tag::EXPORT => Term::Export(self.children(3, depth)?),
            _ => {
                let (after, children) = self.reader.past_rare_head(tag)?;
                self.reader = after;
                self.reader
                    .skip(children.try_into().map_err(|_| CUT_SHORT)?)?;
                Term::Handle
            }
        })
    }

    fn big<const N: usize>(&mut self) -> Result<Term<'a>, ReadError> {
        let size = self.reader.size::<N>()?;
        let sign = if self.reader.byte()? == 0 { 1 } else { -1 };
        let digits = self.reader.take(size)?.iter().rev();
        let value = digits.fold(0_i128, |value, &digit| {
            value
                .saturating_mul(256)
                .saturating_add(sign * i128::from(digit))
        });
        Ok(i64::try_from(value).map_or_else(|_| Term::Big(self.arena.alloc(value)), Term::Integer))
    }

    fn bits(&mut self) -> Result<Term<'a>, ReadError> {
        let size = self.reader.size::<4>()?;
        let last_bits = self.reader.byte()?;
        match (self.reader.take(size)?, last_bits) {
            (bytes, 8) | (bytes @ [], 0) => Ok(Term::Binary(bytes)),
            ([whole @ .., _], 1..8) => {
                Ok(Term::Bits(whole.len() as u64 * 8 + u64::from(last_bits)))
            }
            _ => Err(ReadError::Damaged("a bitstring has an impossible size")),
        }
    }
}

#[inline(always)]
fn utf8_atom(name: &[u8]) -> Result<Term<'_>, ReadError> {
    str::from_utf8(name)
        .map(Term::Atom)
        .map_err(|_| ReadError::Damaged("an atom is not UTF-8"))
}

#[inline(always)]
fn latin1_atom<'a>(name: &'a [u8], arena: &'a Arena) -> Term<'a> {
    match str::from_utf8(name) {
        Ok(ascii) if ascii.is_ascii() => Term::Atom(ascii),
        _ => Term::Atom(arena.alloc_str(&name.iter().map(|&c| char::from(c)).collect::<String>())),
    }
}

fn text_float(padded: &[u8]) -> Result<Term<'static>, ReadError> {
    let text = str::from_utf8(padded).unwrap_or_default();
    let value = text.trim_matches(['\0', ' ']).parse();
    value
        .map(Term::Float)
        .map_err(|_| ReadError::Damaged("a float is not a number"))
}
