//! Writes terms and beams, for input that no compiler would give.

use melix_syntax::term::Term;

/// Appends a term. `rewrite` sees each subterm first, and may give another in its place.
pub fn encode<'a>(
    term: Term<'a>,
    out: &mut Vec<u8>,
    rewrite: &mut impl FnMut(Term<'a>) -> Term<'a>,
) {
    let mut sized = |tag: u8, size: usize| {
        out.push(tag);
        out.extend((size as u32).to_be_bytes());
    };
    match rewrite(term) {
        Term::Atom(name) => out.extend(
            [
                &[118][..],
                &(name.len() as u16).to_be_bytes(),
                name.as_bytes(),
            ]
            .concat(),
        ),
        Term::Integer(value) => big(value.into(), out),
        Term::Big(value) => big(*value, out),
        Term::Float(value) => out.extend([&[70][..], &value.to_be_bytes()].concat()),
        Term::Binary(bytes) => {
            sized(109, bytes.len());
            out.extend(bytes);
        }
        Term::Tuple(items) => {
            sized(105, items.len());
            items.iter().for_each(|item| encode(*item, out, rewrite));
        }
        Term::List([]) => out.push(106),
        Term::List(items) => {
            sized(108, items.len());
            items.iter().for_each(|item| encode(*item, out, rewrite));
            out.push(106);
        }
        Term::ImproperList(cells) => {
            sized(108, cells.len().saturating_sub(1));
            cells.iter().for_each(|cell| encode(*cell, out, rewrite));
        }
        Term::Map(entries) => {
            sized(116, entries.len());
            entries
                .iter()
                .flat_map(|&(key, value)| [key, value])
                .for_each(|half| encode(half, out, rewrite));
        }
        Term::Export(parts) => {
            out.push(113);
            parts.iter().for_each(|part| encode(*part, out, rewrite));
        }
        Term::Bits(_) => out.extend([77, 0, 0, 0, 1, 3, 0]),
        Term::Handle => out.extend([88, 119, 0].into_iter().chain([0; 12])),
    }
}

fn big(value: i128, out: &mut Vec<u8>) {
    out.extend([110, 16, u8::from(value < 0)]);
    out.extend(value.unsigned_abs().to_le_bytes());
}

/// The beam with one chunk replaced, or without it.
pub fn with_chunk(beam: &[u8], name: &[u8; 4], data: Option<&[u8]>) -> Vec<u8> {
    let original = melix_syntax::beam::Beam::new(beam).expect("a beam");
    let mut body = b"BEAM".to_vec();
    for kept in [b"AtU8", b"ExpT", b"Attr", b"Dbgi"] {
        if let Some(chunk) = if kept == name {
            data
        } else {
            original.chunk(kept).expect("whole chunks")
        } {
            body.extend([&kept[..], &(chunk.len() as u32).to_be_bytes(), chunk].concat());
            body.resize(body.len().next_multiple_of(4), 0);
        }
    }
    [b"FOR1", &(body.len() as u32).to_be_bytes()[..], &body].concat()
}
