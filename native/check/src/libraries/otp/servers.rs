//! The clients of a `GenServer`.

use crate::call::Call;
use crate::demand::Demand;
use crate::fit::Fitter;
use crate::libraries::library::Host;
use crate::observation::Observation;
use crate::value::Value;
use melix_modules::{Head, Lookup};
use melix_syntax::ir::Key;
use melix_types::{Member, Ty};

const BEHAVIOUR: &str = "Elixir.GenServer";

pub(super) struct Servers<'h, 's, 'a> {
    pub host: &'h mut dyn Host<'s, 'a>,
    pub fitter: Fitter<'s, 'a>,
}

impl<'a> Servers<'_, '_, 'a> {
    /// What a module binds one of the behaviour's parameters to, if it is a `GenServer`.
    fn server_parameter(&self, module: Member<'a>, name: &str) -> Option<Ty> {
        let index = self
            .fitter
            .scope
            .interface(BEHAVIOUR.into())?
            .params
            .iter()
            .position(|param| param.name == name)?;
        self.fitter
            .scope
            .arguments_for(module, Head::Behaviour(BEHAVIOUR.into()))
            .first()?
            .get(index)
            .copied()
    }

    /// For each thing that `server` may be, the module that runs there, if that is known.
    fn running(&self, server: Ty) -> Vec<Option<Member<'a>>> {
        let types = self.fitter.types;
        let modules =
            |&member: &Member<'a>| match self.fitter.scope.arguments_of(member, Head::Runs) {
                Some(module) => types.members(self.fitter.exposed(module[0])).to_vec(),
                None => vec![member],
            };
        let all = types
            .members(types.pruned(self.fitter.exposed(server)))
            .iter()
            .flat_map(modules);
        all.map(|module| self.server_parameter(module, "request").map(|_| module))
            .collect()
    }

    /// Strict code must suit every module; plain code is judged where there is only one.
    fn suits(
        &mut self,
        modules: &[Option<Member<'a>>],
        value: &Value<'a>,
        parameter: &'static str,
    ) -> bool {
        let is_judged = self.fitter.mode.needs_every_value() || modules.len() == 1;
        modules
            .iter()
            .flatten()
            .filter(|_| is_judged)
            .all(|&module| {
                let demand = Demand::Message {
                    server: self.fitter.types.of_member(module),
                    parameter,
                };
                self.server_parameter(module, parameter)
                    .is_none_or(|want| self.host.pass(value, want, demand))
            })
    }

    pub(super) fn start_server(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let (types, scope, module, arg) = (
            self.fitter.types,
            self.fitter.scope,
            *call.value(0)?,
            *call.value(1)?,
        );
        let result = self.host.declared(call).ty;
        let members = types.members(types.pruned(self.fitter.exposed(module.ty)));
        if result == Ty::DYNAMIC {
            return Some(result);
        } else if !self
            .host
            .observe(module.span, Observation::Started(members))
        {
            return Some(Ty::DYNAMIC);
        }
        let modules = self.running(module.ty);
        if !self.suits(&modules, &arg, "init_arg") {
            return Some(Ty::DYNAMIC);
        }
        let Some(modules) = modules.into_iter().collect::<Option<Vec<Member<'a>>>>() else {
            return Some(result);
        };
        let server = types.of_members(
            modules
                .into_iter()
                .map(|module| types.with_dynamic(module, false)),
        );
        let started = |pid| types.tuple(&[types.atom("ok".into()), pid]);
        let pid = types.and(Ty::PID, scope.name(Head::Runs, &[server]));
        Some(types.or(types.minus(result, started(Ty::TERM)), started(pid)))
    }

    pub(super) fn cast_to_server(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let (modules, message) = (self.running(call.value(0)?.ty), *call.value(1)?);
        let result = self.host.declared(call).ty;
        Some(
            if result != Ty::DYNAMIC && self.suits(&modules, &message, "message") {
                result
            } else {
                Ty::DYNAMIC
            },
        )
    }

    pub(super) fn call_server(&mut self, call: Call<'_, 'a>) -> Option<Ty> {
        let (modules, request, first_finding) = (
            self.running(call.value(0)?.ty),
            *call.value(1)?,
            self.host.findings_so_far(),
        );
        self.host.declared(call);
        if self.host.findings_so_far() > first_finding || !self.suits(&modules, &request, "request")
        {
            return Some(Ty::DYNAMIC);
        }
        let reply = |module: &Option<Member<'a>>| {
            let module = (*module)?;
            self.reply_by_spec(module, request.ty)
                .or_else(|| self.server_parameter(module, "reply"))
        };
        Some(
            self.fitter.types.union(
                modules
                    .iter()
                    .map(|module| reply(module).unwrap_or(Ty::DYNAMIC)),
            ),
        )
    }

    /// The reply that the specs of `handle_call/3` give, if those for this request only ever reply.
    fn reply_by_spec(&self, module: Member<'a>, request: Ty) -> Option<Ty> {
        let (types, fitter) = (self.fitter.types, self.fitter);
        let Lookup::Typed(signature) = self
            .fitter
            .scope
            .function(module, Key::new("handle_call".into(), 3))
        else {
            return None;
        };
        let takes_it = |arrow: &&melix_types::Arrow<'a>| {
            !signature.is_callback && types.overlaps(fitter.domain(**arrow)[0], request)
        };
        let results = types.union(
            signature
                .arrows
                .iter()
                .filter(takes_it)
                .map(|arrow| fitter.unbound(arrow.result, arrow.binds)),
        );
        let forms = [("reply", 3, 1), ("reply", 4, 1), ("stop", 4, 2)].map(|(tag, size, index)| {
            let shape = Vec::from_iter((0..size).map(|at| {
                if at == 0 {
                    types.atom(tag.into())
                } else {
                    Ty::TERM
                }
            }));
            (
                types.pruned(types.and(results, types.tuple(&shape))),
                size,
                index,
            )
        });
        if results == Ty::NONE || !types.is_subtype(results, types.union(forms.map(|form| form.0)))
        {
            return None;
        }
        let replies = forms
            .iter()
            .filter(|form| form.0 != Ty::NONE)
            .map(|&(ty, size, index)| self.fitter.types.tuple_column(ty, size, index));
        let is_vague = !signature.is_intersection
            || self.fitter.mode.needs_every_value() && fitter.is_dynamic(request);
        Some(types.dynamic_if(is_vague, types.union(replies)))
    }
}
