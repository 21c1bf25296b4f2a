//! Telling the rules which keys a container may have where one is looked up.

use super::containers::Container;
use crate::call::Call;
use crate::infer::state::Inference;
use crate::observation::Observation;
use melix_report::Code;
use melix_syntax::ir::Span;
use melix_types::{Form, Ty};

impl<'a> Inference<'_, 'a> {
    /// False if the call looks for a key that cannot be there.
    pub(super) fn looks_up(
        &mut self,
        call: Call<'_, 'a>,
        kind: Container,
        [container, key]: [usize; 2],
    ) -> bool {
        let (Some(source), Some(key)) = (call.value(container), call.value(key)) else {
            return true;
        };
        // A constant list is often configuration, which another build may give more keys.
        if source.ty == Ty::DYNAMIC
            || source.is_constant && self.types.overlaps(source.ty, Ty::LIST)
        {
            return true;
        }
        let span = Span {
            generated: call.span.generated,
            ..key.span
        };
        self.container(call, container, kind)
            .is_none_or(|container| self.observe_key(container, key.ty, span))
    }

    /// For a function that raises without the key, as `map.key` does. False if the map cannot have it.
    pub(super) fn needs_key(&mut self, call: Call<'_, 'a>, [map, key]: [usize; 2]) -> bool {
        let types = self.types;
        let (Some(map), Some(key), false) = (
            call.value(map),
            call.value(key).and_then(|key| types.label(key.ty)),
            self.frame.is_rescued,
        ) else {
            return true;
        };
        self.note_precondition(map, Code::BadMatch, || types.open_map([(key, Ty::TERM)]));
        // Strict code has `absent-key` for this.
        let base = types.and(map.ty, Ty::MAP);
        self.mode.knows_every_key() || types.is_empty(base)
// Code adds keys to an exception on its way up, and this is how it reads them.
|| types.is_subtype(base, types.open_map([(self.atom("__exception__"), Ty::TERM)]))
            || types
                .as_atom(key)
                .is_none_or(|name| self.observe(call.span, Observation::Field { base, name }))
                && self.observe(
                    call.span,
                    Observation::Fields {
                        base,
                        needed: &[(key, Ty::TERM)],
                    },
                )
    }

    pub(super) fn observe_key(&mut self, container: Ty, key: Ty, span: Span) -> bool {
        // A helper may be written for more than this call gives it.
        if self.helpers.is_following()
            || self.is_silent
            || self.mode.knows_every_key() && self.fitter().is_dynamic(container)
        {
            return true;
        }
        let types = self.types;
        let known = types.flat_map(container, |member| match member.form() {
            Some(Form::Map(_)) => types.union(types.records(member).iter().flat_map(|record| {
                let fields = record.fields.iter().filter(|field| field.value != Ty::NONE);
                fields
                    .map(|field| field.key)
                    .chain(record.domains.iter().map(|domain| domain.0))
            })),
            Some(Form::Cons(_)) => {
                let entries = types.and(
                    types.elements(types.of_member(member)),
                    types.tuple(&[Ty::TERM, Ty::TERM]),
                );
                types.tuple_column(entries, 2, 0)
            }
            None => Ty::TERM,
            _ => Ty::NONE,
        });
        self.observe(
            span,
            Observation::Key {
                container,
                key,
                known,
            },
        )
    }
}
