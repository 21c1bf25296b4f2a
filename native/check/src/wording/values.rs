//! A type as a part of a sentence.

use super::words::{MAX_INLINE, inline, one_of};
use super::writer::Writer;
use crate::demand::Demand;
use melix_modules::{Head, atom_text};
use melix_syntax::ir::Atom;
use melix_types::{Form, Node, Ty, Types};

/// More kinds than these say too little of a type.
const MAX_KINDS: usize = 3;

/// A type with no shorter description is cut to this many characters.
const MAX_OUTLINE: usize = 72;

const KINDS: [(Ty, &str); 10] = [
    (Ty::MAP, "a map"),
    (Ty::LIST, "a list"),
    (Ty::BITSTRING, "a string"),
    (Ty::NUMBER, "a number"),
    (Ty::TUPLE, "a tuple"),
    (Ty::ATOM, "an atom"),
    (Ty::FUN, "a function"),
    (Ty::PID, "a pid"),
    (Ty::PORT, "a port"),
    (Ty::REFERENCE, "a reference"),
];

/// A kind of value, with what it holds left unsaid.
fn unsaid(types: &Types<'_>, kind: Ty) -> Ty {
    match kind {
        Ty::MAP => types.dynamic_map(),
        Ty::LIST => types.list(Ty::DYNAMIC),
        Ty::BITSTRING => Ty::BINARY,
        _ => kind,
    }
}

impl<'a> Writer<'_, 'a> {
    /// What a place has. If that is cut short, a note has the rest.
    pub(super) fn found(&self, ty: Ty, notes: &mut Vec<String>) -> String {
        if self.is_stream(ty) {
            return "a stream".into();
        }
        let (sketch, full) = (
            self.scope.value_type_within(MAX_INLINE, ty),
            self.scope.value_type_text(ty),
        );
        notes.extend((sketch != full).then(|| format!("found: {full}")));
        // A sketch that starts with dots says less than a word.
        match sketch.as_str() {
            "%{...}" => "a map".into(),
            _ if sketch.starts_with("{...") && self.types.is_subtype(ty, Ty::TUPLE) => {
                "a tuple".into()
            }
            _ if sketch.starts_with("[...") && self.types.is_subtype(ty, Ty::LIST) => {
                "a list".into()
            }
            _ => format!("`{sketch}`"),
        }
    }

    /// What a place asks for in place of `have`. A long type goes in a note, and then only its
    /// kind is given, if that is what `have` lacks.
    pub(super) fn expected(
        &self,
        have: Ty,
        want: Ty,
        demand: Demand<'a>,
        notes: &mut Vec<String>,
    ) -> Option<String> {
        if self.needs_string_keys(want) {
            return Some("a map with string keys".into());
        }
        let text = match demand {
            Demand::Needed { .. } => self.scope.pattern_type_text(want),
            _ => self.scope.type_text(want),
        };
        if let (Some(rest), [_], true) = (
            text.strip_prefix("not "),
            self.types.members(want),
            text.len() <= MAX_INLINE,
        ) {
            let bare = rest
                .strip_prefix('(')
                .and_then(|rest| rest.strip_suffix(')'));
            return Some(format!(
                "anything but `{}`",
                bare.filter(|bare| !bare.contains("->")).unwrap_or(rest)
            ));
        }
        let (own, wanted) = (self.kinds(have), self.kinds(want));
        let is_informative = (1..=MAX_KINDS).contains(&wanted.len())
            && own.iter().all(|kind| !wanted.contains(kind));
        let otherwise = match self.only_struct(want) {
            _ if !is_informative => String::new(),
            Some(name) => format!("`%{}{{}}`", atom_text(name)),
            None => one_of(&wanted),
        };
        Some(inline(text, "expected", &otherwise, notes)).filter(|text| !text.is_empty())
    }

    /// A long type in few words: its kinds if it takes most of each, and else how it begins.
    pub(super) fn outline(&self, want: Ty) -> String {
        let types = self.types;
        let whole = |&(kind, words): &(Ty, &'static str)| match types.and(want, kind) {
            part if types.is_subtype(part, Ty::NIL) => Some("`nil`"),
            part => self
                .fitter
                .supposing(|| self.fitter.must_fit(unsaid(types, kind), part))
                .then_some(words),
        };
        let own = KINDS.iter().filter(|kind| types.overlaps(kind.0, want));
        match own.map(whole).collect::<Option<Vec<_>>>() {
            Some(kinds) if (1..=MAX_KINDS).contains(&kinds.len()) => one_of(&kinds),
            _ => format!("`{}`", self.scope.type_within(MAX_OUTLINE, want)),
        }
    }

    fn only_struct(&self, ty: Ty) -> Option<Atom> {
        let mut names = self
            .types
            .members(ty)
            .iter()
            .map(|&member| self.fitter.struct_name(member));
        let first = names.next()?;
        first.filter(|_| names.all(|name| name == first))
    }

    pub(super) fn kinds(&self, ty: Ty) -> Vec<&'static str> {
        let own = KINDS.iter().filter(|kind| self.types.overlaps(kind.0, ty));
        own.map(|kind| kind.1).collect()
    }

    pub(super) fn is_stream(&self, ty: Ty) -> bool {
        matches!(self.types.members(ty), &[only] if self.scope.arguments_of(only, Head::Elements).is_some())
            && !self.types.overlaps(ty, Ty::LIST)
    }

    /// Whether it may be of any kind, but for what tests have ruled out.
    pub(super) fn is_vague(&self, ty: Ty) -> bool {
        let mut members = self.types.members(ty).iter();
        members.any(|member| member.form().is_none() && !member.has_names())
    }

    /// Whether it is only what tests have ruled out of `have` that keeps it from being a `want`.
    pub(super) fn is_ruled_out(&self, have: Ty, want: Ty) -> bool {
        self.is_vague(have) && want != Ty::NONE && !self.types.overlaps(have, want)
    }

    pub(super) fn needs_string_keys(&self, ty: Ty) -> bool {
        !self.types.is_empty(ty) && self.types.is_subtype(ty, self.types.map_with_string_key())
    }

    /// Such as "3 or 5 bytes", for a type with strings of certain sizes.
    pub(super) fn sizes(&self, ty: Ty) -> Option<String> {
        let forms = self
            .types
            .members(ty)
            .iter()
            .filter_map(|member| member.form());
        let mut sizes: Vec<(u64, u64)> = forms
            .filter_map(|form| match *form {
                Form::Bits { base, unit } => Some((base, unit)),
                _ => None,
            })
            .collect();
        sizes.sort_unstable();
        sizes.dedup();
        let text = |&(base, unit): &(u64, u64)| match (base % 8, unit) {
            (0, 0) => Some((base / 8).to_string()),
            (0, 8) if base > 0 => Some(format!("at least {}", base / 8)),
            _ => None,
        };
        let plural = if matches!(sizes[..], [(8, _)]) {
            ""
        } else {
            "s"
        };
        let texts: Vec<String> = sizes.iter().map(text).collect::<Option<_>>()?;
        (1..=2 * MAX_KINDS)
            .contains(&texts.len())
            .then(|| format!("{} byte{plural}", one_of(&texts)))
    }

    /// What a named type stands for, or each of the few that a union names.
    pub(super) fn unfolded(&self, ty: Ty) -> Vec<String> {
        match self.types.node(ty) {
            Node::Union(parts @ [_, _]) => parts
                .iter()
                .filter_map(|&part| self.meaning(part))
                .collect(),
            _ => Vec::from_iter(self.meaning(ty)),
        }
    }

    fn meaning(&self, ty: Ty) -> Option<String> {
        let Node::Alias { head, args } = self.types.node(ty) else {
            return None;
        };
        let Head::Declared { module, key } = self.scope.head(head) else {
            return None;
        };
        let definition = self.scope.definition(module, key, args[0], &args[1..])?;
        let (name, meaning) = (self.scope.type_text(ty), self.scope.type_text(definition));
        let is_struct = meaning
            .strip_prefix('%')
            .is_some_and(|rest| rest.starts_with(name.trim_end_matches(".t()")));
        (name != meaning
            && !matches!(module.as_str(), "Elixir.String" | "Elixir.Enumerable")
            && !is_struct)
            .then(|| format!("`{name}` is `{meaning}`"))
    }
}
