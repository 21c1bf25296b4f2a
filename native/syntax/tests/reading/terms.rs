use crate::support::compile::on_large_stack;
use melix_syntax::limits::{MAX_DEPTH, MAX_INFLATED_BYTES, MAX_TERMS};
use melix_syntax::term::Term::{self, Atom, Integer, List};
use melix_syntax::term::{Arena, Reader, decode};
use melix_syntax::{Limit, ReadError};

fn every_tag() -> Vec<(Vec<u8>, Term<'static>)> {
    let handle = |front: &[u8], zeros| {
        (
            [front, b"\x77\x01n", &vec![0; zeros]].concat(),
            Term::Handle,
        )
    };
    let plain: [(&[u8], Term<'_>); 24] = [
        (b"\x61\xff", Integer(255)),
        (b"\x62\xff\xff\xff\xfe", Integer(-2)),
        (b"\x6e\x05\x01\0\0\0\0\x01", Integer(-(1 << 32))),
        (
            b"\x6f\0\0\0\x09\0\0\0\0\0\0\0\0\0\x01",
            Term::Big(&(1 << 64)),
        ),
        (
            b"\x6e\x11\x01\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01",
            Term::Big(&i128::MIN),
        ),
        (b"\x46\x3f\xf8\0\0\0\0\0\0", Term::Float(1.5)),
        (
            b"\x631.50000000000000000000e+00\0\0\0\0\0",
            Term::Float(1.5),
        ),
        (b"\x64\0\x01\xe9", Atom("é")),
        (b"\x73\x02\xc3\xa9", Atom("Ã©")),
        (b"\x76\0\x02\xc3\xa9", Atom("é")),
        (b"\x77\x02ok", Atom("ok")),
        (b"\x68\x01\x6a", Term::Tuple(&[List(&[])])),
        (b"\x69\0\0\0\0", Term::Tuple(&[])),
        (b"\x6b\0\x02ab", List(&[Integer(97), Integer(98)])),
        (b"\x6c\0\0\0\x01\x61\x01\x6a", List(&[Integer(1)])),
        (
            b"\x6c\0\0\0\x01\x61\x01\x6b\0\x01\x02",
            List(&[Integer(1), Integer(2)]),
        ),
        (
            b"\x6c\0\0\0\x01\x61\x01\x61\x02",
            Term::ImproperList(&[Integer(1), Integer(2)]),
        ),
        (b"\x6d\0\0\0\x01a", Term::Binary(b"a")),
        (b"\x4d\0\0\0\x02\x03ab", Term::Bits(11)),
        (b"\x4d\0\0\0\x01\x08a", Term::Binary(b"a")),
        (
            b"\x74\0\0\0\x01\x61\x01\x61\x02",
            Term::Map(&[(Integer(1), Integer(2))]),
        ),
        (
            b"\x71\x77\x01m\x77\x01f\x61\x02",
            Term::Export(&[Atom("m"), Atom("f"), Integer(2)]),
        ),
        (b"\x70\0\0\0\x06ab", Term::Handle),
        (
            b"\x43\0\0\0\x01\0\x77\x01m\x77\x01r\x77\x01f\x61\x01",
            Term::Handle,
        ),
    ];
    let handles = [
        handle(b"\x58", 12),
        handle(b"\x59", 8),
        handle(b"\x5a\0\x02", 12),
        handle(b"\x65", 5),
        handle(b"\x66", 5),
        handle(b"\x67", 9),
        handle(b"\x72\0\x02", 9),
        handle(b"\x78", 12),
    ];
    plain
        .into_iter()
        .map(|(bytes, term)| (bytes.to_vec(), term))
        .chain(handles)
        .collect()
}

fn error(bytes: &[u8]) -> ReadError {
    decode(bytes, &Arena::new()).unwrap_err()
}

#[test]
fn every_tag_is_built_and_skipped_to_its_end() {
    for (bytes, term) in every_tag() {
        let followed = [&bytes[..], b"\x77\x03end"].concat();
        let (mut builder, mut skipper) = (Reader::new(&followed), Reader::new(&followed));
        assert_eq!(builder.term(&Arena::new()), Ok(term));
        skipper.skip(1).unwrap();
        assert_eq!(
            [builder.atom(), skipper.atom()],
            [Some(&b"end"[..]); 2],
            "{term:?}"
        );
    }
}

#[test]
fn every_term_that_is_cut_short_is_refused() {
    for (bytes, term) in every_tag() {
        for length in 0..bytes.len() {
            let mut reader = Reader::new(&bytes[..length]);
            assert!(
                reader.term(&Arena::new()).is_err() && reader.skip(1).is_err(),
                "{term:?} cut to {length}"
            );
        }
    }
}

#[test]
fn a_size_that_lies_is_refused_before_it_is_allocated() {
    let arena = Arena::new();
    for tag in [0x69, 0x6c, 0x6d, 0x74, 0x50] {
        assert!(matches!(
            decode(&[131, tag, 0xff, 0xff, 0xff, 0xff, 0x6a], &arena),
            Err(ReadError::Damaged(_))
        ));
    }
    assert_eq!(arena.allocated_bytes(), 0);
}

#[test]
fn nesting_is_read_up_to_its_limit() {
    on_large_stack(|| {
        let nested = |depth| [&[131][..], &b"\x68\x01".repeat(depth), b"\x6a"].concat();
        assert!(decode(&nested(MAX_DEPTH), &Arena::new()).is_ok());
        assert_eq!(
            error(&nested(MAX_DEPTH + 1)),
            ReadError::PastLimit(Limit::Depth)
        );
    });
}

#[test]
fn sizes_past_their_limits_are_refused() {
    let claim = |tag, size: usize, filler| {
        [
            &[131, tag][..],
            &(size as u32).to_be_bytes(),
            &vec![0x6a; filler],
        ]
        .concat()
    };
    assert_eq!(
        error(&claim(0x69, MAX_TERMS + 1, MAX_TERMS + 1)),
        ReadError::PastLimit(Limit::Terms)
    );
    assert_eq!(
        error(&claim(0x50, MAX_INFLATED_BYTES + 1, 1 << 20)),
        ReadError::PastLimit(Limit::Size)
    );
}
