//! An index of many members, which finds those that may share values with a given one.
//! Without it, a function with a clause for each member of a large union takes quadratic time.

use crate::{Form, Member, Ty, Types};
use rustc_hash::FxHashMap;

/// Up to this many, looking at each member costs less than an index.
pub(crate) const FEW: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Whole,
    Element { size: usize, index: usize },
    Key(Ty),
}

/// What a member has in one place.
struct Mention {
    place: Place,
    tag: Option<u64>,
    is_required: bool,
}

/// The members that mention one place, by their positions.
#[derive(Default)]
struct Column {
    all: Vec<usize>,
    by_tag: FxHashMap<u64, Vec<usize>>,
    untagged: Vec<usize>,
    /// How many of them are open maps.
    open: usize,
}

/// Each member stands for a number that the caller chooses.
#[derive(Default)]
pub struct Sieve<'a> {
    members: Vec<(Member<'a>, usize)>,
    indexed: usize,
    columns: FxHashMap<Place, Column>,
    /// Those that may have anything in any place, or that need no key.
    vague: Vec<usize>,
    /// How many of the others are maps that may have keys that they do not mention.
    open: usize,
}

impl<'a> Sieve<'a> {
    pub fn insert(&mut self, types: &Types<'a>, member: Member<'a>, number: usize) {
        self.members.push((member, number));
        while self.members.len() > FEW && self.indexed < self.members.len() {
            let (member, number) = self.members[self.indexed];
            self.index(types, member, number);
            self.indexed += 1;
        }
    }

    fn index(&mut self, types: &Types<'a>, member: Member<'a>, number: usize) {
        let is_open = match member.form() {
            None | Some(Form::AnyTuple) => return self.vague.push(number),
            Some(Form::Map(record)) if record.fields.iter().all(|field| !field.required) => {
                return self.vague.push(number);
            }
            Some(Form::Map(record)) => usize::from(!record.domains.is_empty()),
            Some(_) => 0,
        };
        self.open += is_open;
        for mention in mentions(types, member) {
            let column = self.columns.entry(mention.place).or_default();
            column.all.push(number);
            column.open += is_open;
            match mention.tag {
                Some(tag) => column.by_tag.entry(tag).or_default().push(number),
                None => column.untagged.push(number),
            }
        }
    }

    /// The numbers of the members that may share values with this one, sorted.
    pub fn near(&self, types: &Types<'a>, member: Member<'a>) -> Vec<usize> {
        let mut numbers: Vec<usize> = match self.fewest(types, member) {
            Some(lists) => lists
                .into_iter()
                .flatten()
                .chain(&self.vague)
                .copied()
                .collect(),
            None => self.members.iter().map(|&(_, number)| number).collect(),
        };
        types.spend(numbers.len() / 4);
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// Each required place gives lists that hold all candidates, and so do all keys of a closed map.
    fn fewest(&self, types: &Types<'a>, member: Member<'a>) -> Option<Vec<&[usize]>> {
        if self.indexed == 0 {
            return None;
        }
        let mentions = mentions(types, member);
        let by_place = |mention: &Mention| {
            let column = self.columns.get(&mention.place);
            let is_key = matches!(mention.place, Place::Key(_));
            if !mention.is_required || is_key && column.map_or(0, |it| it.open) < self.open {
                return None;
            }
            Some(match (column, mention.tag) {
                (None, _) => Vec::new(),
                (Some(column), None) => vec![&column.all[..]],
                (Some(column), Some(tag)) => {
                    let alike = column.by_tag.get(&tag).map_or(&[][..], Vec::as_slice);
                    vec![alike, &column.untagged]
                }
            })
        };
        let is_closed =
            matches!(member.form(), Some(Form::Map(record)) if record.domains.is_empty());
        let by_keys = is_closed.then(|| {
            let keys = mentions.iter().filter(|it| it.place != Place::Whole);
            keys.filter_map(|it| Some(&self.columns.get(&it.place)?.all[..]))
                .collect()
        });
        let ways = mentions.iter().filter_map(by_place).chain(by_keys);
        ways.min_by_key(|lists| lists.iter().map(|list| list.len()).sum::<usize>())
    }
}

fn mentions<'a>(types: &Types<'a>, member: Member<'a>) -> Vec<Mention> {
    let mention = |place, ty, is_required| Mention {
        place,
        tag: match types.peek(ty) {
            Some([only]) if is_required => only.tag(),
            _ => None,
        },
        is_required,
    };
    let mut all = vec![Mention {
        place: Place::Whole,
        tag: member.tag(),
        is_required: true,
    }];
    match member.form() {
        Some(Form::Tuple(elements)) => {
            let size = elements.len();
            let element = |(index, &ty)| mention(Place::Element { size, index }, ty, true);
            all.extend(elements.iter().enumerate().map(element));
        }
        Some(Form::Map(record)) => {
            let fields = record.fields.iter();
            all.extend(fields.map(|it| mention(Place::Key(it.key), it.value, it.required)));
        }
        _ => {}
    }
    types.spend(all.len() / 4);
    all
}
