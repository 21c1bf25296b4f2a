//! Seeded mutation fuzzers. A round depends on its number and the corpus alone, so it can be replayed.

use super::encode::{encode, with_chunk};
use melix_syntax::beam::Beam;
use melix_syntax::ir::{Body, Interface, Span};
use melix_syntax::locate::Locator;
use melix_syntax::term::{Arena, Reader, Term, decode};
use melix_syntax::{ReadError, read_interface, read_module};

/// Larger beams slow the rounds down and reach no more code.
const MAX_SEED_BYTES: usize = 24_000;

const ODD_TERMS: [Term<'static>; 14] = [
    Term::Integer(0),
    Term::Integer(-1),
    Term::Integer(256),
    Term::Integer(u32::MAX as i64),
    Term::Big(&i128::MAX),
    Term::Big(&i128::MIN),
    Term::Float(f64::MAX),
    Term::Binary(&[0xff]),
    Term::Tuple(&[]),
    Term::List(&[]),
    Term::ImproperList(&[Term::Integer(1), Term::Integer(2)]),
    Term::Map(&[]),
    Term::Bits(3),
    Term::Handle,
];

const FORMS: &str = "{} %{} % <<>> :: = ^ | ++ - . & / -> <- when in __block__ case cond with for try receive fn \
    super do else after rescue catch reduce _ nil type var op union range record map fun bounded_fun bsl div";

/// How far a round's input got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Refused,
    PartlyRead,
    Read,
}

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound.max(1) as u64) as usize
    }

    fn pick<'t, T>(&mut self, items: &'t [T]) -> &'t T {
        &items[self.below(items.len())]
    }
}

/// One chunk of a real beam.
struct Seed<'a> {
    beam: &'a [u8],
    chunk: &'static [u8; 4],
    /// The whole term first.
    subterms: Vec<Term<'a>>,
}

pub struct Corpus<'a> {
    seeds: Vec<Seed<'a>>,
}

impl<'a> Corpus<'a> {
    pub fn new(beams: impl IntoIterator<Item = &'a [u8]>, arena: &'a Arena) -> Self {
        let mut seeds = Vec::new();
        for beam in beams
            .into_iter()
            .filter(|beam| beam.len() <= MAX_SEED_BYTES && read_module(beam).is_ok())
        {
            let container = Beam::new(beam).expect("a beam");
            for chunk in [b"Dbgi", b"Attr"] {
                let Ok(Some(bytes)) = container.chunk(chunk) else {
                    continue;
                };
                let mut subterms = Vec::new();
                let term = decode(arena.alloc_slice_copy(bytes), arena).expect("a term");
                encode(term, &mut Vec::new(), &mut |subterm| {
                    subterms.push(subterm);
                    subterm
                });
                // Most modules have no attribute but their version.
                if subterms.len() > 20 {
                    seeds.push(Seed {
                        beam,
                        chunk,
                        subterms,
                    });
                }
            }
        }
        assert!(!seeds.is_empty(), "no beam to start from");
        Self { seeds }
    }

    /// Damages the bytes of a term or of a whole beam. Building and skipping must agree on what is left.
    pub fn decoder_round(&self, round: u64) -> Outcome {
        let random = &mut Random(round);
        let seed = random.pick(&self.seeds);
        if random.below(8) == 0 {
            return read(&damage(seed.beam.to_vec(), random), random);
        }
        let mut bytes = Vec::new();
        let among = if random.below(2) == 0 { 16 } else { usize::MAX };
        encode(
            *random.pick(&seed.subterms[..among.min(seed.subterms.len())]),
            &mut bytes,
            &mut |term| term,
        );
        let mut bytes = damage(bytes, random);
        bytes.extend(b"\x77\x03end");

        let (mut builder, mut skipper) = (Reader::new(&bytes), Reader::new(&bytes));
        let skipped = skipper.skip(1);
        if builder.term(&Arena::new()).is_err() {
            return Outcome::Refused;
        }
        assert_eq!((skipped, skipper.atom()), (Ok(()), builder.atom()));
        Outcome::Read
    }

    /// Rewrites a few subterms, so that the term still decodes and the damage reaches the lowering.
    pub fn lowering_round(&self, round: u64) -> Outcome {
        let (random, arena) = (&mut Random(round), Arena::new());
        let seed = random.pick(&self.seeds);
        let targets: Vec<usize> = (0..=random.below(8))
            .map(|_| random.below(seed.subterms.len()))
            .collect();
        let (mut bytes, mut visited) = (vec![131], 0);
        encode(seed.subterms[0], &mut bytes, &mut |term| {
            visited += 1;
            if targets.contains(&(visited - 1)) {
                self.mutant(term, seed, random, &arena)
            } else {
                term
            }
        });
        read(&with_chunk(seed.beam, seed.chunk, Some(&bytes)), random)
    }

    fn mutant<'t>(
        &self,
        term: Term<'t>,
        seed: &Seed<'a>,
        random: &mut Random,
        arena: &'t Arena,
    ) -> Term<'t>
    where
        'a: 't,
    {
        let donor = if random.below(2) == 0 {
            seed
        } else {
            random.pick(&self.seeds)
        };
        let graft = *random.pick(&donor.subterms);
        match (term, random.below(4)) {
            (Term::Atom(_), 0 | 1) => {
                Term::Atom(random.pick::<&str>(&FORMS.split_whitespace().collect::<Vec<_>>()))
            }
            (Term::Tuple(items), 0 | 1) => {
                Term::Tuple(arena.alloc_slice_copy(&rearranged(items, graft, random)))
            }
            (Term::List(items), 0 | 1) => {
                Term::List(arena.alloc_slice_copy(&rearranged(items, graft, random)))
            }
            (_, 2) => *random.pick(&ODD_TERMS),
            _ => graft,
        }
    }
}

fn rearranged<T: Copy>(items: &[T], extra: T, random: &mut Random) -> Vec<T> {
    let mut items = items.to_vec();
    let (at, other) = (random.below(items.len()), random.below(items.len()));
    match if items.is_empty() { 0 } else { random.below(5) } {
        0 => items.insert(at, extra),
        1 => items[at] = extra,
        2 => items.swap(at, other),
        3 => items.truncate(at),
        _ => drop(items.remove(at)),
    }
    items
}

fn damage(mut bytes: Vec<u8>, random: &mut Random) -> Vec<u8> {
    for _ in 0..=random.below(3) {
        // Tags lie between 67 and 121, and the extremes make sizes lie.
        let choices = [random.below(256), 67 + random.below(55), 0, 255];
        bytes = rearranged(&bytes, *random.pick(&choices) as u8, random);
    }
    bytes
}

fn read(beam: &[u8], random: &mut Random) -> Outcome {
    let declared = read_interface(beam);
    let Ok((interface, body)) = read_module(beam) else {
        return Outcome::Refused;
    };
    agree(&interface, declared);
    keeps_its_promises(&interface, &body, random);
    if body.refused.is_empty() && body.unknown_forms.is_empty() {
        Outcome::Read
    } else {
        Outcome::PartlyRead
    }
}

fn agree(whole: &Interface, declared: Result<Interface, ReadError>) {
    // Walking past a malformed function is stricter than building it and refusing it alone.
    let Ok(declared) = declared else { return };
    let outline = |it: &Interface| {
        (
            it.exports.clone(),
            it.defaults.clone(),
            it.specs.len(),
            it.types.len(),
        )
    };
    assert_eq!(outline(whole), outline(&declared));
}

/// What the checker indexes by without a check.
fn keeps_its_promises(interface: &Interface, body: &Body, random: &mut Random) {
    for (key, specs) in &interface.specs {
        assert!(
            specs
                .iter()
                .all(|spec| spec.params.len() == key.arity as usize),
            "a spec of {key}"
        );
    }
    for (key, defaulted) in &interface.defaults {
        assert_eq!(defaulted.passed.len(), key.arity as usize);
        assert!(
            defaulted
                .passed
                .iter()
                .all(|position| *position < defaulted.arity)
        );
    }
    for function in &body.functions {
        assert!(
            function
                .clauses
                .iter()
                .all(|it| it.clause.head.patterns.len() == function.key.arity as usize)
        );
        let span = random.pick(&function.clauses).clause.span;
        let inside = Span {
            id: span.id + random.below(40) as u32,
            ..span
        };
        assert_eq!(Locator::code(interface, body, inside).subject, "clause");
    }
}
