//! What `Enum` does with the elements of its first argument, beyond what its signatures say.

use crate::call::{Call, Operand};
use crate::demand::Demand;

use crate::infer::state::Inference;
use crate::observation::{Conditional, Dead, Observation};
use crate::place::Step;
use crate::value::{Expect, Value};
use melix_modules::Head;
use melix_syntax::ir::{Atom, Key};
use melix_types::{Form, Ty};

impl<'a> Inference<'_, 'a> {
    /// Before the call: its function gets those elements.
    pub(super) fn offer_elements(&mut self, module: Atom, key: Key, call: Call<'_, 'a>) {
        let (Some(source), "Elixir.Enum" | "Elixir.Stream") = (call.value(0), module.as_str())
        else {
            return;
        };
        // A sorter gets the keys, and not the elements.
        let functions = match key.name.as_str() {
            "iterate" | "unfold" | "resource" | "zip_with" | "zip_reduce" => &[],
            name if name.ends_with("_by") && name != "group_by" => {
                call.operands.get(1..2).unwrap_or_default()
            }
            "chunk_while" | "transform" => call.operands.get(2..3).unwrap_or_default(),
            _ => call.operands,
        };
        for operand in functions {
            if let &Operand::Pending(function, arity @ 1..) = operand {
                let (gets, place) = (
                    self.outcomes_at(source.outcomes, Step::Item),
                    self.place_in(source.place, Step::Item),
                );
                let flow = self.frame.lambda_mut(function.span);
                (flow.gets, flow.place) = (gets, place);
                flow.basis =
                    (arity == 1).then(|| source.basis.build_dependent_if(source.is_literal()));
            }
        }
    }

    /// After a call to `Enum` that had no finding.
    pub(super) fn use_elements(&mut self, key: Key, call: Call<'_, 'a>) {
        let (types, Some(source)) = (self.types, call.value(0)) else {
            return;
        };
        let function = match call.operands.last() {
            Some(&Operand::Pending(function, _)) => Some(function),
            _ => None,
        };
        let flow = function
            .map(|function| self.frame.lambda(function.span))
            .unwrap_or_default();
        let (fitter, is_plain) = (self.fitter(), !self.mode.needs_every_value());
        let elements = || {
            Some(fitter.elements(source.ty))
                .filter(|&ty| ty != Ty::NONE)
                .unwrap_or(Ty::DYNAMIC)
        };
        let result = flow.result.map_or(Ty::DYNAMIC, |result| result.ty);
        match (key.name.as_str(), key.arity, function) {
            _ if self.is_silent => {}
            ("sort" | "max" | "min" | "min_max", 1, _) => {
                _ = self.observe(call.span, Observation::Sorted(elements()))
            }
            ("sort_by" | "max_by" | "min_by" | "min_max_by", 2, _) => {
                _ = self.observe(call.span, Observation::Sorted(result))
            }
            (
                "filter" | "reject" | "all?" | "any?" | "count" | "find" | "find_index"
                | "split_with" | "take_while" | "drop_while",
                ..,
            ) => {
                flow.result
                    .into_iter()
                    .for_each(|answer| self.observe_filter(answer));
            }
            ("join", ..) => self.make_text(elements(), call),
            ("map_join", ..) if is_plain => self.make_text(result, call),
            // The function may be a value, or have been checked under several arrows.
            ("map_join", ..) => {
                let parts =
                    self.quietly(|this| this.result_of(call, call.operands.len() - 1, elements()));
                self.make_text(parts, call);
            }
            ("into", 2, _)
                if is_plain
                    && call
                        .value(1)
                        .is_some_and(|target| self.is_plain_map(target.ty)) =>
            {
                let pairs = self
                    .scope
                    .name(Head::Elements, &[types.tuple(&[Ty::TERM; 2])]);
                self.ask(source, pairs, Demand::Use("what is collected into a map"));
            }
            ("reduce", 3, Some(function)) => {
                let (initial, element) = (
                    call.value(1).map_or(Ty::DYNAMIC, |initial| initial.ty),
                    elements(),
                );
                let expect = Expect::Type(Ty::DYNAMIC, types.arena.alloc(call.demand(2)));
                self.check_accumulator(initial, result, flow.returns, |this, accumulator| {
                    this.called_with(function, &[element, accumulator], expect);
                });
            }
            _ => {}
        }
    }

    /// `answer` decides whether an element is kept. One that is always the same is only run for its effect.
    pub fn observe_filter(&mut self, answer: &Value<'a>) {
        if self.types.members(answer.ty).len() > 1 && self.looks_for_dead_code() {
            self.observe(
                answer.span,
                Observation::Dead(Dead::Branch {
                    condition: answer,
                    test: Conditional::Filter,
                    arms: [None; 2],
                }),
            );
        }
    }

    fn make_text(&mut self, part: Ty, call: Call<'_, 'a>) {
        self.implements(
            Value::new(part, call.span),
            "Elixir.String.Chars",
            "to_string",
            call,
        );
    }

    /// Whether all of `ty` is maps that are no structs.
    fn is_plain_map(&self, ty: Ty) -> bool {
        let types = self.types;
        types.members(ty).iter().all(|member| matches!(member.form(), Some(&Form::Map(record)) if types.slot(record, Ty::STRUCT_KEY).value == Ty::NONE))
    }
}
