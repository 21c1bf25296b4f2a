//! A small core language for the second opinion. It shares nothing with the algebra.

use melix_syntax::ir::Atom;
use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq)]
pub enum Set {
    Atom(Atom),
    AnyAtom,
    /// A type of which nothing is known: any value may be in it or not.
    Rigid(String),
    Pair(Box<Set>, Box<Set>),
    Union(Vec<Set>),
    Intersection(Vec<Set>),
    Not(Box<Set>),
}

/// For each of some sets, whether one value is in it.
type Profile = Vec<bool>;

impl Set {
    pub fn is_within(&self, outer: &Set) -> bool {
        !profiles(&[self, outer]).contains(&vec![true, false])
    }

    pub fn equals(&self, other: &Set) -> bool {
        profiles(&[self, other])
            .iter()
            .all(|profile| profile[0] == profile[1])
    }

    fn leaves<'s>(&'s self, out: &mut Vec<&'s Set>) {
        match self {
            Set::Union(parts) | Set::Intersection(parts) => {
                parts.iter().for_each(|part| part.leaves(out))
            }
            Set::Not(inner) => inner.leaves(out),
            _ if !out.contains(&self) => out.push(self),
            _ => {}
        }
    }

    fn holds(&self, leaves: &[&Set]) -> bool {
        match self {
            Set::Union(parts) => parts.iter().any(|part| part.holds(leaves)),
            Set::Intersection(parts) => parts.iter().all(|part| part.holds(leaves)),
            Set::Not(inner) => !inner.holds(leaves),
            leaf => leaves.contains(&leaf),
        }
    }
}

/// Every profile that some value has. A value is told by the leaves that it is in.
pub fn profiles(sets: &[&Set]) -> BTreeSet<Profile> {
    let mut leaves = Vec::new();
    sets.iter().for_each(|set| set.leaves(&mut leaves));
    let atoms = leaves
        .iter()
        .filter(|leaf| matches!(leaf, Set::Atom(_)))
        .map(|&leaf| vec![leaf, &Set::AnyAtom]);
    let mut values: Vec<Vec<&Set>> = atoms
        .chain([vec![&Set::AnyAtom], vec![]])
        .chain(pairs(&leaves))
        .collect();
    for &rigid in leaves.iter().filter(|leaf| matches!(leaf, Set::Rigid(_))) {
        values = values
            .iter()
            .flat_map(|value| [value.clone(), [&value[..], &[rigid]].concat()])
            .collect();
    }
    values
        .iter()
        .map(|value| sets.iter().map(|set| set.holds(value)).collect())
        .collect()
}

fn pairs<'s>(leaves: &[&'s Set]) -> Vec<Vec<&'s Set>> {
    let parts = |&leaf: &&'s Set| {
        if let Set::Pair(left, right) = leaf {
            Some((leaf, (&**left, &**right)))
        } else {
            None
        }
    };
    let (pairs, (lefts, rights)): (Vec<_>, (Vec<_>, Vec<_>)) =
        leaves.iter().filter_map(parts).unzip();
    if pairs.is_empty() {
        return Vec::new();
    }
    let (lefts, rights) = (profiles(&lefts), profiles(&rights));
    let both = |left: &Profile, right: &Profile| {
        (0..pairs.len())
            .filter(|&index| left[index] && right[index])
            .map(|index| pairs[index])
            .collect()
    };
    lefts
        .iter()
        .flat_map(|left| rights.iter().map(|right| both(left, right)))
        .collect()
}
