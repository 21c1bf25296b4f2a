//! Types and values in Elixir's syntax, under the names that the user wrote.

mod atoms;
mod examples;
mod names;

pub use atoms::atom_text;

use crate::{Head, Scope};
use melix_types::{Arrow, Form, Member, Node, Record, Ty};

const MAX_CHARS: usize = 200;
const MAX_DEPTH: u32 = 5;
const MAX_PARTS: usize = 10;

#[derive(Clone, Copy)]
struct Printer<'s, 'a> {
    scope: Scope<'s, 'a>,
    depth: u32,
    max_parts: usize,
    /// The type is that of an expression: the sizes of literals are left out.
    of_value: bool,
    /// The type is what some patterns take: the sizes of their strings are left out.
    of_pattern: bool,
    /// `dynamic() and t` is spelt out, which tells the reader of a message nothing.
    is_exact: bool,
    /// No constructor or name is around this part.
    is_top: bool,
}

impl<'s, 'a> Scope<'s, 'a> {
    fn printer(self, of_value: bool) -> Printer<'s, 'a> {
        Printer {
            scope: self,
            depth: MAX_DEPTH,
            max_parts: MAX_PARTS,
            of_value,
            of_pattern: false,
            is_exact: false,
            is_top: true,
        }
    }

    /// A declared type, cut short where it is large.
    pub fn type_text(self, ty: Ty) -> String {
        self.type_within(MAX_CHARS, ty)
    }

    /// The same, with as much left out as it takes to be this short.
    pub fn type_within(self, chars: usize, ty: Ty) -> String {
        self.printer(false).within(chars, ty)
    }

    /// The type of an expression, cut short where it is large.
    pub fn value_type_text(self, ty: Ty) -> String {
        self.value_type_within(MAX_CHARS, ty)
    }

    /// With as much left out as it takes to be this short, if that can be done.
    pub fn value_type_within(self, chars: usize, ty: Ty) -> String {
        self.printer(true).within(chars, ty)
    }

    /// What patterns and guards take, cut short where it is large.
    pub fn pattern_type_text(self, ty: Ty) -> String {
        Printer {
            of_pattern: true,
            ..self.printer(false)
        }
        .within(MAX_CHARS, ty)
    }

    /// A declared type in full.
    pub fn full_type_text(self, ty: Ty) -> String {
        Printer {
            depth: 8 * MAX_DEPTH,
            max_parts: usize::MAX,
            is_exact: true,
            ..self.printer(false)
        }
        .ty(ty)
    }
}

fn constant_text(ty: Ty) -> Option<&'static str> {
    Some(match ty {
        Ty::NONE => "none()",
        Ty::TERM => "term()",
        Ty::BOOLEAN => "boolean()",
        Ty::NUMBER => "number()",
        Ty::LIST => "maybe_improper_list()",
        Ty::CONS => "nonempty_maybe_improper_list()",
        _ => return None,
    })
}

fn range_text(low: i128, high: i128) -> String {
    match (low, high) {
        (i128::MIN, i128::MAX) => "integer()".into(),
        (0, i128::MAX) => "non_neg_integer()".into(),
        (1, i128::MAX) => "pos_integer()".into(),
        (i128::MIN, -1) => "neg_integer()".into(),
        (0, crate::MAX_CODEPOINT) => "char()".into(),
        _ if low == high => low.to_string(),
        (2.., i128::MAX) => format!("(non_neg_integer() and not 0..{})", low - 1),
        (_, i128::MAX) => format!("{low}..-1 | non_neg_integer()"),
        (i128::MIN, 0) => "neg_integer() | 0".into(),
        (i128::MIN, 1..) => format!("neg_integer() | 0..{high}"),
        (i128::MIN, _) => format!("(neg_integer() and not {}..-1)", high + 1),
        _ => format!("{low}..{high}"),
    }
}

fn is_any(ty: Ty) -> bool {
    ty == Ty::TERM || ty == Ty::DYNAMIC
}

fn parenthesised(text: String) -> String {
    if text.contains(" | ") || text.contains(" and ") {
        format!("({text})")
    } else {
        text
    }
}

impl<'a> Printer<'_, 'a> {
    fn deeper(self) -> Self {
        Printer {
            depth: self.depth.saturating_sub(1),
            is_top: false,
            ..self
        }
    }

    /// Code without `use Melix` has no `dynamic()`: it wrote `term()`, or nothing.
    fn unknown(self) -> &'static str {
        if self.is_exact || self.scope.uses_melix(self.scope.own()) {
            "dynamic()"
        } else {
            "term()"
        }
    }

    fn within(self, chars: usize, ty: Ty) -> String {
        let shorter = [
            (self.depth, self.max_parts),
            (4, 6),
            (3, 6),
            (2, 6),
            (2, 3),
            (1, 3),
        ];
        let mut texts = shorter.into_iter().map(|(depth, max_parts)| {
            Printer {
                depth,
                max_parts,
                ..self
            }
            .ty(ty)
        });
        texts
            .find(|text| text.chars().count() <= chars)
            .unwrap_or_else(|| {
                Printer {
                    depth: 1,
                    max_parts: 2,
                    ..self
                }
                .ty(ty)
            })
    }

    fn joined(self, parts: impl IntoIterator<Item = String>, separator: &str) -> String {
        let mut shown: Vec<String> = Vec::new();
        for part in parts {
            if shown.len() == self.max_parts {
                shown.push("...".into());
                break;
            } else if separator == ", " || !shown.contains(&part) {
                shown.push(part);
            }
        }
        shown.join(separator)
    }

    fn all(self, types: &[Ty]) -> String {
        self.joined(types.iter().map(|&ty| self.deeper().ty(ty)), ", ")
    }

    fn operand(self, ty: Ty) -> String {
        parenthesised(self.ty(ty))
    }

    /// Whether its text is hardly longer than the dots that would stand for it.
    fn is_leaf(self, ty: Ty) -> bool {
        let Node::Members([only]) = self.scope.types.node(ty) else {
            return false;
        };
        let has_parts = matches!(
            only.form(),
            Some(Form::Tuple(_) | Form::Cons(_) | Form::Map(_) | Form::Arrow(_))
        );
        only.atom().is_some()
            || !has_parts && !only.has_names() && (self.of_value || only.excluded().is_empty())
    }

    fn ty(self, ty: Ty) -> String {
        let types = self.scope.types;
        if ty == Ty::DYNAMIC {
            return self.unknown().into();
        } else if ty == Ty::LIST && self.of_pattern {
            return "list()".into();
        } else if let Some(text) = constant_text(ty) {
            return text.into();
        } else if self.depth == 0 && !self.is_leaf(ty) {
            return "...".into();
        }
        match types.node(ty) {
            Node::Alias { head, args } => self.alias(ty, self.scope.head(head), args),
            Node::Chain {
                element,
                end: Ty::EMPTY_LIST,
            } => format!("[{}]", self.deeper().ty(element)),
            Node::Chain { element, end } => {
                format!("maybe_improper_list({})", self.all(&[element, end]))
            }
            Node::Union(parts) if parts.contains(&Ty::TERM) => self.ty(Ty::TERM),
            Node::Union(parts) => self.alternatives(parts.iter().map(|&part| self.ty(part))),
            Node::Intersection(&[Ty::DYNAMIC, bound]) if !self.is_exact => self.ty(bound),
            Node::Intersection(parts) => {
                self.joined(parts.iter().map(|&part| self.operand(part)), " and ")
            }
            Node::Complement(inner) => format!("not {}", self.operand(inner)),
            Node::Members(members) => match types.alias_of(ty) {
                Some(alias) if self.is_worth_a_name(members, alias) => self.ty(alias),
                _ => self.members(members),
            },
        }
    }

    /// A small type is clearer as itself than under whichever alias happens to equal it.
    fn is_worth_a_name(self, members: &[Member<'a>], alias: Ty) -> bool {
        let is_struct = matches!(members, [only] if only.tag().is_some() && only.is_map());
        let Node::Alias { head, .. } = self.scope.types.node(alias) else {
            return false;
        };
        (members.len() > 3 || is_struct) && !matches!(self.scope.head(head), Head::Binding { .. })
    }

    /// Without those that have no value.
    fn alternatives(self, parts: impl IntoIterator<Item = String>) -> String {
        let is_shown = |part: &String| {
            self.is_exact || !matches!(part.as_str(), "" | "none()" | "no_return()")
        };
        Some(self.joined(parts.into_iter().filter(is_shown), " | "))
            .filter(|text| !text.is_empty())
            .unwrap_or_else(|| "none()".into())
    }

    fn members(self, members: &[Member<'a>]) -> String {
        let shown = members.iter().take(self.max_parts.saturating_add(1));
        self.merged(shown.map(|&member| self.member(member)).collect())
    }

    /// A union, with one name for the parts that have one.
    fn merged(self, mut parts: Vec<String>) -> String {
        let mut merge = |pair: [&str; 2], merged: &str| {
            if pair.iter().all(|one| parts.iter().any(|part| part == one)) {
                parts.retain(|part| !pair.contains(&part.as_str()));
                parts.push(merged.into());
            }
        };
        merge(["true", "false"], "boolean()");
        merge(["integer()", "float()"], "number()");
        merge(["String.t()", "binary()"], "String.t()");
        if let Some(nonempty) = parts
            .iter()
            .find(|part| part.starts_with('[') && part.ends_with(", ...]"))
            .cloned()
            && parts.iter().any(|part| part == "[]")
        {
            parts.retain(|part| part != "[]" && *part != nonempty);
            parts.push(format!("{}]", nonempty.trim_end_matches(", ...]")));
        }
        parts.sort_by_key(|part| part == "nil");
        self.alternatives(parts)
    }

    fn member(self, member: Member<'a>) -> String {
        let types = self.scope.types;
        if let Some(text) = self.enumerable_list(member) {
            return text;
        }
        let (names, hides_shape) = self.names(member);
        let shapes = match member.form() {
            _ if hides_shape => Vec::new(),
            Some(Form::Tuple(_) | Form::Cons(_))
                if member.shapes().len() + member.excluded().len() > 1 =>
            {
                let is_tuple = matches!(member.form(), Some(Form::Tuple(_)));
                let rows = types.products(member).iter().map(|row| {
                    self.form(if is_tuple {
                        Form::Tuple(row)
                    } else {
                        Form::Cons(row)
                    })
                });
                return self.joined(rows, " | ");
            }
            Some(Form::Map(_)) => {
                vec![
                    self.joined(
                        types
                            .records(member)
                            .iter()
                            .map(|&record| self.record(record)),
                        " | ",
                    ),
                ]
            }
            _ => member
                .shapes()
                .iter()
                .map(|shape| self.form(*shape.form()))
                .collect(),
        };
        let is_vague = names.is_empty() && shapes.is_empty();
        // What earlier tests have ruled out of an unknown value is seldom what is wrong with it.
        let hides_excluded =
            self.of_value && (member.is_dynamic() || shapes.is_empty()) || member.is_map();
        let excluded = if hides_excluded {
            Vec::new()
        } else {
            self.excluded(member)
        };
        let is_top = is_vague && excluded.is_empty();
        let top = match member.is_dynamic() {
            true => (is_top || self.is_exact).then(|| self.unknown().to_string()),
            false => is_top.then(|| "term()".to_string()),
        };
        self.joined(
            top.into_iter().chain(names).chain(shapes).chain(excluded),
            " and ",
        )
    }

    fn excluded(self, member: Member<'a>) -> Vec<String> {
        let mut parts = Vec::from_iter(
            member
                .excluded()
                .iter()
                .map(|shape| self.form(*shape.form())),
        );
        if !self.is_exact && parts.len() > 1 {
            parts = vec![self.merged(parts)];
        }
        Vec::from_iter(
            parts
                .into_iter()
                .map(|part| format!("not {}", parenthesised(part))),
        )
    }

    /// A list that is also asked to be enumerable is a list of those elements.
    fn enumerable_list(self, member: Member<'a>) -> Option<String> {
        let asked = self
            .scope
            .arguments_of(member, Head::Elements)
            .filter(|_| !self.is_exact)?[0];
        match *member.form()? {
            Form::Nil => Some("[]".into()),
            Form::Cons(&[head, _]) if is_any(head) => {
                Some(format!("[{}, ...]", self.deeper().ty(asked)))
            }
            form @ Form::Cons(_) => Some(self.form(form)),
            _ => None,
        }
    }

    fn form(self, form: Form<'a>) -> String {
        match form {
            Form::Atom(atom) => atom_text(atom),
            Form::AnyAtom => "atom()".into(),
            Form::Range(low, high) => range_text(low, high),
            Form::Float => "float()".into(),
            Form::Pid => "pid()".into(),
            Form::Port => "port()".into(),
            Form::Reference => "reference()".into(),
            Form::Nil => "[]".into(),
            Form::Bits { base: 0, unit: 1 } => "bitstring()".into(),
            Form::Bits { base, unit }
                if base % 8 == 0
                    && unit % 8 == 0
                    && (self.of_value || self.of_pattern || (base, unit) == (0, 8)) =>
            {
                "binary()".into()
            }
            Form::Bits { base: 0, unit: 0 } => "<<>>".into(),
            Form::Bits { base, unit: 0 } => format!("<<_::{base}>>"),
            Form::Bits { base: 0, unit } => format!("<<_::_*{unit}>>"),
            Form::Bits { base, unit } => format!("<<_::{base}, _::_*{unit}>>"),
            Form::Tuple(elements) => format!("{{{}}}", self.all(elements)),
            Form::AnyTuple => "tuple()".into(),
            Form::Cons(_) => self.cons(self.scope.types.of_form(form)),
            Form::Map(record) => self.record(record),
            Form::Arrow(arrow) => self.arrow(arrow),
            Form::AnyFun => "fun()".into(),
            Form::Name(name) => self.name(self.scope.head(name.head), name.args),
        }
    }

    fn cons(self, ty: Ty) -> String {
        let types = self.scope.types;
        if let Some(items) = self.literal_list(ty) {
            return format!("[{}]", self.all(&items));
        }
        let (elements, ends) = types.elements_and_ends(ty);
        if types.is_subtype(ends, Ty::EMPTY_LIST)
            || types
                .members(ends)
                .iter()
                .all(|end| (end.is_dynamic() || !self.is_exact) && end.form().is_none())
        {
            format!("[{}, ...]", self.deeper().ty(elements))
        } else {
            let kind = if types.overlaps(ends, Ty::EMPTY_LIST) {
                "nonempty_maybe_improper_list"
            } else {
                "nonempty_improper_list"
            };
            format!(
                "{kind}({})",
                self.all(&[elements, types.minus(ends, Ty::EMPTY_LIST)])
            )
        }
    }

    /// The items of a short list whose length is known.
    fn literal_list(self, mut list: Ty) -> Option<Vec<Ty>> {
        let mut items = Vec::new();
        while let (&[only], true) = (
            self.scope.types.members(list),
            items.len() <= self.max_parts.min(MAX_PARTS),
        ) {
            match *only.form()? {
                Form::Nil => return Some(items).filter(|_| self.of_value || self.of_pattern),
                Form::Cons(&[head, tail]) => {
                    items.push(head);
                    list = tail;
                }
                _ => break,
            }
        }
        None
    }

    fn arrow(self, arrow: Arrow<'a>) -> String {
        if arrow.result == Ty::TERM
            && !arrow.params.is_empty()
            && arrow.params.iter().all(|&param| param == Ty::NONE)
        {
            return format!("({} -> term())", vec!["_"; arrow.params.len()].join(", "));
        }
        let params = self.joined(
            arrow
                .params
                .iter()
                .map(|&param| self.deeper().binder(param, arrow.binds)),
            ", ",
        );
        format!(
            "({params}{}-> {})",
            if params.is_empty() { "" } else { " " },
            self.deeper().ty(arrow.result)
        )
    }

    fn record(self, record: Record<'a>) -> String {
        let (types, inner) = (self.scope.types, self.deeper());

        let is_open = matches!(record.domains, [(key, value)] if is_any(*key) && is_any(*value));
        let name = record
            .field(Ty::STRUCT_KEY)
            .filter(|field| field.required)
            .and_then(|field| types.as_atom(field.value));
        if is_open && record.fields.is_empty() {
            return "map()".into();
        } else if let ([field], [(Ty::ATOM, value)]) = (record.fields, record.domains)
            && (field.key, field.value, field.required) == (Ty::STRUCT_KEY, Ty::ATOM, true)
            && is_any(*value)
            && !self.is_exact
        {
            return "struct()".into();
        }
        let is_shown = |field: &&melix_types::Field| {
            (name.is_none() || field.key != Ty::STRUCT_KEY && !is_any(field.value))
                && (field.required || is_open || field.value != Ty::NONE)
        };
        let mut fields: Vec<_> = record
            .fields
            .iter()
            .filter(is_shown)
            .filter(|_| name.is_none() || inner.depth > 0)
            .collect();
        fields.sort_by_key(|field| {
            (
                field.required && types.as_atom(field.key).is_some(),
                types.as_atom(field.key),
            )
        });
        let field_text = |field: &&melix_types::Field| match types.as_atom(field.key) {
            Some(key) if field.required => {
                format!("{} {}", atoms::key_text(key), inner.ty(field.value))
            }
            _ if field.required => format!("{} => {}", inner.ty(field.key), inner.ty(field.value)),
            _ => format!(
                "optional({}) => {}",
                inner.ty(field.key),
                inner.ty(field.value)
            ),
        };
        let shows_domains = !is_open
            && (self.is_exact
                || name.is_none()
                    && (inner.depth > 0
                        || record.domains.iter().all(|domain| self.is_leaf(domain.0))));
        let domains = record
            .domains
            .iter()
            .filter(|_| shows_domains)
            .map(|&(key, value)| format!("optional({}) => {}", inner.ty(key), inner.ty(value)));
        let has_dots = name.is_none() && !shows_domains;
        let dots = has_dots.then(|| "...".to_string());
        let parts = self.joined(
            dots.into_iter()
                .chain(domains)
                .chain(fields.iter().map(field_text)),
            ", ",
        );
        let parts = if has_dots {
            parts.strip_suffix(", ...").unwrap_or(&parts)
        } else {
            &parts
        };
        format!("%{}{{{parts}}}", name.map(atom_text).unwrap_or_default())
    }
}
