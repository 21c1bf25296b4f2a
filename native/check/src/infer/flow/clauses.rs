//! A sequence of clauses: each takes what it may of what the earlier ones surely did not.

use super::guards::Constraints;
use crate::fit::Row;
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::place::Place;
use crate::written::is_catch_all;
use melix_syntax::ir::Head;
use melix_types::{Sieve, Ty};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Of a subject that is wholly dynamic, what more clauses than this took is not worth knowing.
const MAX_TAKEN_FROM_DYNAMIC: usize = 8;

pub(crate) struct Matcher<'a> {
    pub(super) subjects: Row,
    pub(super) heads: Vec<&'a Head>,
    /// What the first `digested` heads surely take.
    taken: Vec<Row>,
    digested: usize,
    /// The subject by which `sieve` finds rows of `taken`, so that a long table is not quadratic.
    pub(super) key: usize,
    sieve: Sieve<'a>,
    /// How many clauses can be reached.
    pub reached: usize,
    pub(super) is_exhausted: bool,
    /// A bit for each subject that a head so far has tested, and for each whose tests types do not decide.
    pub(super) tested: u64,
    pub(super) inexact: u64,
    /// The places that their guards and pins read.
    pub(super) read: Vec<Place>,
}

impl<'a> Matcher<'a> {
    pub fn takes_everything(&self) -> bool {
        self.is_exhausted
    }
    fn keyed(&self, row: &[Ty]) -> Ty {
        row.get(self.key).copied().unwrap_or(Ty::TERM)
    }

    pub fn new(subjects: &[Ty]) -> Self {
        let (heads, taken, sieve) = Default::default();
        Matcher {
            subjects: subjects.into(),
            heads,
            taken,
            digested: 0,
            key: 0,
            sieve,
            reached: 0,
            is_exhausted: false,
            tested: 0,
            inexact: 0,
            read: Vec::new(),
        }
    }
}

impl<'a> Inference<'_, 'a> {
    /// One subject stands for itself, and several for their tuple.
    pub(super) fn joined(&self, row: &[Ty]) -> Ty {
        if let [only] = row {
            *only
        } else {
            self.types.tuple(row)
        }
    }

    /// The rows that a head takes, each with what its guard asks of variables.
    pub fn rows(&self, head: &'a Head, certainty: Certainty) -> SmallVec<[(Row, Constraints); 1]> {
        let holds_outside = |&(variable, ty): &(_, Ty)| match self.frame.type_of(variable) {
            None => true,
            Some(own) if certainty == Certainty::Surely => self.types.is_subtype(own, ty),
            Some(own) => self.narrowed(own, ty) != Ty::NONE,
        };
        let alternatives = self.guard_alternatives(&head.guards, certainty).into_iter();
        let row = |constraints: Constraints| {
            (
                head.patterns
                    .iter()
                    .map(|pattern| self.pattern_type(pattern, &constraints, certainty))
                    .collect::<Row>(),
                constraints,
            )
        };
        alternatives
            .filter(|constraints| constraints.iter().all(holds_outside))
            .map(row)
            .filter(|(row, _)| !row.contains(&Ty::NONE))
            .collect()
    }

    fn is_tagged(&self, ty: Ty) -> bool {
        self.types
            .members(ty)
            .iter()
            .all(|member| member.tag().is_some())
    }

    /// Works out what the earlier heads took, once a later one needs it.
    fn digest(&self, matcher: &mut Matcher<'a>) {
        let is_vague = matcher.subjects.iter().all(|&ty| ty == Ty::DYNAMIC);
        for index in (matcher.digested..matcher.heads.len())
            .take_while(|&index| !is_vague || index < MAX_TAKEN_FROM_DYNAMIC)
        {
            for (row, _) in self.rows(matcher.heads[index], Certainty::Surely) {
                if matcher.taken.is_empty() {
                    matcher.key = row.iter().position(|&ty| self.is_tagged(ty)).unwrap_or(0);
                }
                for &member in self.types.members(matcher.keyed(&row)) {
                    matcher
                        .sieve
                        .insert(self.types, member, matcher.taken.len());
                }
                matcher.taken.push(row);
            }
        }
        matcher.digested = matcher.heads.len();
    }

    /// The union of `rows`, with those merged that differ in one subject alone.
    pub(super) fn union_of_rows<'r>(&self, rows: impl Iterator<Item = &'r Row>, key: usize) -> Ty {
        let (mut groups, mut index) = (
            Vec::<(&Row, Vec<Ty>)>::new(),
            FxHashMap::<Row, usize>::default(),
        );
        for row in rows {
            let Some(&keyed) = row.get(key) else {
                return self.joined(row);
            };
            let mut rest = row.clone();
            rest[key] = Ty::NONE;
            let group = *index.entry(rest).or_insert(groups.len());
            match groups.get_mut(group) {
                Some((_, keys)) => keys.push(keyed),
                None => groups.push((row, vec![keyed])),
            }
        }
        self.types.union(groups.into_iter().map(|(row, keys)| {
            let mut merged = row.clone();
            merged[key] = self.types.union(keys);
            self.joined(&merged)
        }))
    }

    /// `row` without what the earlier clauses took, subject by subject; `None` if nothing is left.
    fn untaken(&self, matcher: &Matcher<'a>, row: Row) -> Option<Row> {
        let types = self.types;
        let mut earlier: Vec<usize> = match types.members(matcher.keyed(&row)) {
            _ if matcher.taken.is_empty() => return Some(row),
            &[only] => matcher.sieve.near(types, only),
            members => {
                let near = |&member| matcher.sieve.near(types, member);
                let found: std::collections::BTreeSet<_> = members.iter().flat_map(near).collect();
                found.into_iter().collect()
            }
        };

        types.spend(earlier.len());
        earlier.retain(|&index| {
            row.iter()
                .zip(&matcher.taken[index])
                .all(|(&own, &taken)| types.overlaps(own, taken))
        });
        if earlier.is_empty() {
            return Some(row);
        }
        let rest = types.pruned(types.minus(
            self.joined(&row),
            self.union_of_rows(
                earlier.iter().map(|&index| &matcher.taken[index]),
                matcher.key,
            ),
        ));
        let columns: Row = match row.len() {
            _ if rest == Ty::NONE => return None,
            1 => [rest].into_iter().collect(),
            size => (0..size)
                .map(|index| self.types.tuple_column(rest, size, index))
                .collect(),
        };
        columns
            .iter()
            .all(|&column| self.scope.settled(column) != Ty::NONE)
            .then_some(columns)
    }

    /// Binds the variables of the next clause and gives what it takes; `None` if it cannot be reached.
    pub fn enter(&mut self, matcher: &mut Matcher<'a>, head: &'a Head) -> Option<Row> {
        if matcher.is_exhausted || head.patterns.len() != matcher.subjects.len() {
            return None;
        }
        let types = self.types;
        self.digest(matcher);
        matcher.heads.push(head);
        matcher.is_exhausted = is_catch_all(head);

        if matcher.is_exhausted && matcher.taken.is_empty() && !matcher.subjects.contains(&Ty::NONE)
        {
            head.patterns
                .iter()
                .zip(&matcher.subjects)
                .for_each(|(pattern, &ty)| self.bind(pattern, ty));
            matcher.reached += 1;
            return Some(matcher.subjects.clone());
        }

        let mut ways: SmallVec<[(Row, Constraints); 1]> = SmallVec::new();
        for (row, constraints) in self.rows(head, Certainty::Possibly) {
            let part = |(&subject, ty): (&Ty, Ty)| {
                if ty == Ty::TERM {
                    subject
                } else {
                    types.pruned(types.and(self.fitter().exposed(subject), ty))
                }
            };
            let mut row: Row = matcher.subjects.iter().zip(row).map(part).collect();
            for at in (0..row.len()).filter(|&at| matcher.subjects[at] != Ty::DYNAMIC) {
                row[at] = self.with_string_keys(&head.patterns[at], row[at]);
            }
            if !row.contains(&Ty::NONE) {
                ways.extend(self.untaken(matcher, row).map(|row| (row, constraints)));
            }
        }
        let (first, outer) = ways.first()?;
        let taken: Row = (0..first.len())
            .map(|index| types.union(ways.iter().map(|(row, _)| row[index])))
            .collect();
        let asked = |variable| {
            ways.iter()
                .map(|(_, all)| all.iter().find(|one| one.0 == variable).map(|one| one.1))
                .collect::<Option<Vec<Ty>>>()
        };
        head.patterns
            .iter()
            .zip(&taken)
            .for_each(|(pattern, &ty)| self.bind(pattern, ty));
        // Variables from outside, and those of segments and of unknown keys, are in no pattern's type.
        for &(variable, _) in outer {
            if let Some((own, asked)) = self.frame.type_of(variable).zip(asked(variable)) {
                let asked = types.union(asked);
                match if types.is_subtype(own, asked) {
                    own
                } else {
                    self.narrowed(own, asked)
                } {
                    Ty::NONE => return None,
                    narrowed => self.narrow_variable(variable, narrowed),
                }
            }
        }
        if self.fitter().is_fully_strict() {
            head.guards
                .iter()
                .for_each(|guard| self.observe_reads(guard));
        }
        if let ([only], true) = (&head.guards[..], self.narrows_by_equality())
            && !self.assume_equalities(only)
        {
            return None;
        }
        matcher.reached += 1;
        Some(taken.into_iter().map(|ty| self.scope.settled(ty)).collect())
    }

    /// All that the heads which `matcher` has seen may take.
    pub fn taken_by_all(&self, matcher: &Matcher<'a>) -> Ty {
        self.types
            .union(matcher.heads.iter().map(|head| self.taken_by(head)))
    }

    /// All that a head may take.
    pub fn taken_by(&self, head: &'a Head) -> Ty {
        self.taken_with(head, Certainty::Possibly)
    }

    pub(super) fn taken_with(&self, head: &'a Head, certainty: Certainty) -> Ty {
        self.types.union(
            self.rows(head, certainty)
                .iter()
                .map(|(row, _)| self.joined(row)),
        )
    }

    /// The part of a subject that one head may not take.
    pub fn left_by(&self, head: &'a Head, subject: Ty) -> Ty {
        let mut matcher = Matcher {
            heads: vec![head],
            ..Matcher::new(&[subject])
        };
        self.digest(&mut matcher);
        let rest = self.untaken(&matcher, Row::from_slice(&[self.fitter().exposed(subject)]));
        rest.map_or(Ty::NONE, |row| self.scope.settled(row[0]))
    }
}
