//! What a test for a struct tells of its fields.

use crate::infer::state::Inference;
use melix_types::{Field, Form, Member, Record, Ty};

impl<'a> Inference<'_, 'a> {
    /// A `term()` that has turned out to be a struct is a bare `%Struct{}` or `struct()`: what it holds
    /// is left unsaid.
    pub(super) fn with_unsaid_fields(&self, ty: Ty) -> Ty {
        let types = self.types;
        let was_tested = |record: &Record<'a>| {
            record.domains == [(Ty::TERM, Ty::TERM)]
                && record
                    .field(Ty::STRUCT_KEY)
                    .is_some_and(|name| name.required)
        };
        let is_tested = |member: Member<'a>| {
            matches!(member.form(), Some(Form::Map(record)) if was_tested(record))
                && !member.is_dynamic()
                && !member.has_names()
        };
        if !self.mode.completes_structs() || !types.members(ty).iter().copied().any(is_tested) {
            return ty;
        }
        let field = |&field: &Field| {
            let is_any = |member: &Member<'a>| match member.form() {
                Some(form) => field.key == Ty::STRUCT_KEY && *form == Form::AnyAtom,
                None => !member.has_names(),
            };
            Field {
                value: types.dynamic_if(types.members(field.value).iter().any(is_any), field.value),
                ..field
            }
        };
        let unsaid = |&record: &Record<'a>| match was_tested(&record) {
            true => types.map(
                record.fields.iter().map(field),
                &[(Ty::DYNAMIC, Ty::DYNAMIC)],
            ),
            false => types.of_form(Form::Map(record)),
        };
        types.flat_map(ty, |member| match is_tested(member) {
            true => types.union(types.records(member).iter().map(unsaid)),
            false => types.of_member(member),
        })
    }

    /// A value that has a struct's name has that struct's fields, or is its opaque type.
    pub fn completed_struct(&self, ty: Ty) -> Ty {
        let (types, scope, ty) = (self.types, self.scope, self.with_unsaid_fields(ty));
        let is_bare = |member: Member<'a>| {
            member.tag().is_some()
                && !member.is_dynamic()
                && matches!(member.form(), Some(Form::Map(_)))
        };
        if !self.mode.completes_structs()
            || !types.members(ty).iter().any(|&member| is_bare(member))
        {
            return ty;
        }
        types.flat_map(ty, |member| {
            let whole = types.of_member(member);
            let is_open = |record: &&melix_types::Record<'a>| !record.domains.is_empty();
            let record = is_bare(member)
                .then(|| types.records(member).first().filter(is_open))
                .flatten();
            let Some(name) =
                record.and_then(|record| types.as_atom(record.field(Ty::STRUCT_KEY)?.value))
            else {
                return whole;
            };
            let is_opaque = scope.interface(name).is_some_and(|module| {
                name != scope.own().module
                    && scope
                        .types_named(module, "t".into())
                        .any(|decl| decl.kind == melix_syntax::ir::TypeKind::Opaque)
            });
            match types.pruned(types.and(whole, scope.struct_type(name, &[], Ty::TERM))) {
                // It has a key that the struct lacks, and was meant for another.
                Ty::NONE
                    if types
                        .members(ty)
                        .iter()
                        .any(|&other| other != member && other.tag() == member.tag()) =>
                {
                    Ty::NONE
                }
                Ty::NONE => whole,
                complete => types.dynamic_if(is_opaque, complete),
            }
        })
    }
}
