//! The segments of a bitstring, in an expression or a pattern.

use super::expr::node;
use super::scope::{Around, Scope};
use super::{Lowered, Malformed};
use crate::ir::{Expr, ExprKind, Literal, Pattern, PatternKind, Segment, SegmentKind};
use crate::term::Term::{self, Tuple};

/// What a segment holds.
pub(super) trait Value {
    fn literal(&mut self) -> Option<&mut Literal>;
}

impl Value for Expr {
    fn literal(&mut self) -> Option<&mut Literal> {
        if let ExprKind::Literal(literal) = &mut self.kind {
            Some(literal)
        } else {
            None
        }
    }
}

impl Value for Pattern {
    fn literal(&mut self) -> Option<&mut Literal> {
        if let PatternKind::Literal(literal) = &mut self.kind {
            Some(literal)
        } else {
            None
        }
    }
}

/// What stands right of `::`.
#[derive(Default)]
struct Modifiers<'a> {
    kind: Option<SegmentKind>,
    size: Option<Term<'a>>,
    unit: Option<u32>,
    signed: bool,
    little: bool,
    unknown: Option<&'a str>,
}

impl<'a> Modifiers<'a> {
    fn add(&mut self, term: Term<'a>) -> Lowered<()> {
        let Tuple([Term::Atom(name), _, args]) = term else {
            return Err(Malformed("segment"));
        };
        match (*name, args.as_list().unwrap_or_default()) {
            ("-", [left, right]) => return self.add(*left).and_then(|()| self.add(*right)),
            ("size", [size]) => self.size = Some(*size),
            ("unit", [unit]) => self.unit = Some(unit.as_u32().ok_or(Malformed("segment"))?),
            ("float", []) => self.kind = Some(SegmentKind::Float),
            ("binary" | "bytes", []) => self.kind = Some(SegmentKind::Binary),
            ("bitstring" | "bits", []) => self.kind = Some(SegmentKind::Bitstring),
            ("utf8", []) => self.kind = Some(SegmentKind::Codepoint { min_bits: 8 }),
            ("utf16", []) => self.kind = Some(SegmentKind::Codepoint { min_bits: 16 }),
            ("utf32", []) => self.kind = Some(SegmentKind::Codepoint { min_bits: 32 }),
            ("signed", []) => self.signed = true,
            ("little", []) => self.little = true,
            ("native", []) => self.little = cfg!(target_endian = "little"),
            ("integer" | "unsigned" | "big", []) => {}
            _ => self.unknown = Some(name),
        }
        Ok(())
    }
}

impl<'a> Scope<'_, 'a> {
    pub(super) fn segments<T: Value>(
        &mut self,
        terms: &[Term<'a>],
        around: Around,
        lower: fn(&mut Self, Term<'a>, Around) -> Lowered<T>,
    ) -> Lowered<Vec<Segment<T>>> {
        self.each(terms, |scope, term| {
            let Some([value, written]) = node(term, "::") else {
                return Err(Malformed("segment"));
            };
            let mut modifiers = Modifiers::default();
            modifiers.add(*written)?;
            if let Some(name) = modifiers.unknown {
                scope.note_unknown(format!("{name} in a bitstring"), around);
            }
            let size = modifiers
                .size
                .map(|size| scope.boxed(size, around))
                .transpose()?;
            let mut value = lower(scope, *value, around)?;
            let mut kind = modifiers.kind.unwrap_or(SegmentKind::Integer {
                signed: modifiers.signed,
            });
            if let (SegmentKind::Codepoint { min_bits }, Some(Literal::Binary(text))) =
                (kind, value.literal())
            {
                *text = encode(&String::from_utf8_lossy(text), min_bits, modifiers.little).into();
                kind = SegmentKind::Binary;
            }
            let unit = modifiers
                .unit
                .unwrap_or(if kind == SegmentKind::Binary { 8 } else { 1 });
            Ok(Segment {
                value,
                kind,
                size,
                unit,
            })
        })
    }
}

fn encode(text: &str, bits: u32, little: bool) -> Vec<u8> {
    match (bits, little) {
        (16, false) => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        (16, true) => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        (32, false) => text
            .chars()
            .map(u32::from)
            .flat_map(u32::to_be_bytes)
            .collect(),
        (32, true) => text
            .chars()
            .map(u32::from)
            .flat_map(u32::to_le_bytes)
            .collect(),
        _ => text.into(),
    }
}
