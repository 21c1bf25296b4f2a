//! The clients of a `GenServer`.

use super::messages::Mailbox;
use crate::call::Call;
use crate::demand::Demand;
use crate::fit::Fitter;
use crate::libraries::library::Host;
use crate::libraries::reading::implements;
use crate::observation::Observation;
use crate::server_fault::Channel;
use crate::value::Value;
use melix_modules::{Head, Lookup};
use melix_syntax::ir::{Key, Mode};
use melix_types::{Form, Member, Ty};

pub(super) const BEHAVIOUR: &str = "Elixir.GenServer";

pub(super) struct Servers<'h, 's, 'a> {
    pub host: &'h mut dyn Host<'s, 'a>,
    pub fitter: Fitter<'s, 'a>,
}

impl<'s, 'a> Servers<'_, 's, 'a> {
    /// What a module binds one of the behaviour's parameters to, if it is a `GenServer`.
    fn server_parameter(&self, module: Member<'a>, name: &str) -> Option<Ty> {
        let scope = self.fitter.scope;
        let mut params = scope.interface(BEHAVIOUR.into())?.params.iter();
        let index = params.position(|param| param.name == name)?;
        let arguments = scope.arguments_for(module, Head::Behaviour(BEHAVIOUR.into()));
        arguments.first()?.get(index).copied()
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

    /// The modules that run where this call's first argument leads.
    fn receivers(&self, call: Call<'_, 'a>) -> Option<Vec<Option<Member<'a>>>> {
        let (scope, types, address) = (self.fitter.scope, self.fitter.types, call.value(0)?.ty);
        let known = self.running(address);
        if scope.is_lowering_severity() || known.iter().all(Option::is_some) {
            return Some(known);
        }
        let named = types
            .members(address)
            .iter()
            .map(|&name| self.named_in(name, 3))
            .collect::<Option<Vec<Ty>>>();
        let is_own = self
            .host
            .functions()
            .server()
            .own_sends
            .contains(&call.span.id);
        Some(match named {
            Some(modules) => self.running(types.union(modules)),
            None if is_own => self.running(scope.own_view()),
            None => known,
        })
    }

    /// The server's module in `{:global, M}`, `{M, node}` or `{:via, Registry, {registry, {M, id}}}`,
    /// or in the type `GenServer.server(M)`.
    fn named_in(&self, name: Member<'a>, depth: u32) -> Option<Ty> {
        let (scope, types) = (self.fitter.scope, self.fitter.types);
        let inside = |ty: Ty| match types.members(ty) {
            &[only] => self.named_in(only, depth.checked_sub(1)?),
            _ => None,
        };
        let marked = scope
            .arguments_of(name, Head::Phantom)
            .or(scope.arguments_of(name, Head::Runs));
        match (marked, name.form()?) {
            (Some(module), _) => Some(module[0]),
            (_, Form::Atom(_)) => self
                .server_parameter(name, "request")
                .map(|_| types.of_member(name)),
            (_, &Form::Tuple(&[tag, registry, key])) if types.is_atom(tag, "via") => {
                inside(if types.is_atom(registry, "global") {
                    key
                } else {
                    types.tuple_column(key, 2, 1)
                })
            }
            (_, &Form::Tuple(&[tag, key])) if types.is_atom(tag, "global") => inside(key),
            (_, &Form::Tuple(&[first, ..])) => inside(first),
            _ => None,
        }
    }

    /// What the pid of a server of one of these modules is marked with.
    fn server_type(&self, modules: Vec<Member<'a>>) -> Ty {
        let types = self.fitter.types;
        types.of_members(modules.into_iter().map(|it| types.with_dynamic(it, false)))
    }

    /// The pid that is found under a server's name is that server's.
    pub(super) fn find_server(&mut self, call: Call<'_, 'a>) -> Option<Value<'a>> {
        let (scope, types) = (self.fitter.scope, self.fitter.types);
        let modules = self
            .receivers(call)?
            .into_iter()
            .collect::<Option<Vec<_>>>()
            .filter(|_| !scope.is_lowering_severity())?;
        let module = self.server_type(modules);
        let found = self.host.declared(call);
        let marked = |member: Member<'a>| match member.form() {
            Some(Form::Pid) => {
                types.and(types.of_member(member), scope.name(Head::Runs, &[module]))
            }
            Some(Form::Port) => Ty::NONE,
            _ => types.of_member(member),
        };
        Some(Value {
            ty: types.flat_map(found.ty, marked),
            ..found
        })
    }

    /// The clauses of the one server that gets a message, if its `parameter` says nothing.
    fn mailbox(
        &mut self,
        call: Call<'_, 'a>,
        modules: &[Option<Member<'a>>],
        channel: Channel,
        parameter: &str,
    ) -> Option<Mailbox<'_, 's, 'a>> {
        let Fitter { scope, types, .. } = self.fitter;
        let outline = self.host.functions().server();
        let server = match *modules {
            [Some(module)]
                if types.members(self.server_parameter(module, parameter)?)
                    == types.members(Ty::DYNAMIC) =>
            {
                module.atom()?
            }
            [Some(_), ..] => return None,
            _ => (outline.is_state_machine && outline.own_sends.contains(&call.span.id))
                .then_some(scope.own().module)?,
        };
        let outline = (server == scope.own().module).then_some(outline);
        (!scope.is_lowering_severity()).then_some(Mailbox {
            host: &mut *self.host,
            types,
            server,
            channel,
            outline,
        })
    }

    /// A message that is sent in another way than through `GenServer`, which only the server's own module does.
    pub(super) fn send_to_own(
        &mut self,
        call: Call<'_, 'a>,
        channel: Channel,
        at: usize,
    ) -> Option<Value<'a>> {
        let Fitter { scope, types, .. } = self.fitter;
        let outline = self.host.functions().server();
        let is_server = outline.is_state_machine || implements(scope, BEHAVIOUR);
        let message = *call.value(at).filter(|_| {
            is_server && !scope.is_lowering_severity() && outline.own_sends.contains(&call.span.id)
        })?;
        let result = self.host.declared(call);
        let mut mailbox = Mailbox {
            host: &mut *self.host,
            types,
            server: scope.own().module,
            channel,
            outline: Some(outline),
        };
        Some(match mailbox.takes(&message) {
            true if channel == Channel::Call => mailbox.reply(&message, call).unwrap_or(result),
            _ => result,
        })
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
        let result = self.without_needless_ignore(result, module.ty);
        let modules = self.running(module.ty);
        if !self.suits(&modules, &arg, "init_arg") {
            return Some(Ty::DYNAMIC);
        }
        let Some(modules) = modules.into_iter().collect::<Option<Vec<Member<'a>>>>() else {
            return Some(result);
        };
        let server = self.server_type(modules);
        let started = |pid| types.tuple(&[types.atom("ok".into()), pid]);
        let pid = types.and(Ty::PID, scope.name(Head::Runs, &[server]));
        Some(types.or(types.minus(result, started(Ty::TERM)), started(pid)))
    }

    /// A start gives `:ignore` only if `init/1` does, which few do.
    fn without_needless_ignore(&mut self, result: Ty, module: Ty) -> Ty {
        let (types, ignore) = (self.fitter.types, self.fitter.types.atom("ignore".into()));
        let init = types
            .as_atom(module)
            .and_then(|module| self.host.inferred(module, Key::new("init".into(), 1)));
        let never_ignores = init.is_some_and(|init| {
            init.clauses
                .iter()
                .flat_map(|clause| &clause.returns)
                .all(|one| !types.overlaps(one.ty, ignore))
        });
        if never_ignores {
            types.minus(result, ignore)
        } else {
            result
        }
    }

    pub(super) fn cast_to_server(&mut self, call: Call<'_, 'a>) -> Option<Value<'a>> {
        let (modules, message) = (self.receivers(call)?, *call.value(1)?);
        let result = self.host.declared(call).ty;
        let is_taken = result != Ty::DYNAMIC
            && self.suits(&modules, &message, "message")
            && self
                .mailbox(call, &modules, Channel::Cast, "message")
                .is_none_or(|mut mailbox| mailbox.takes(&message));
        Some(call.gives(if is_taken { result } else { Ty::DYNAMIC }))
    }

    pub(super) fn call_server(&mut self, call: Call<'_, 'a>) -> Option<Value<'a>> {
        let (types, modules, request) = (self.fitter.types, self.receivers(call)?, *call.value(1)?);
        let first_finding = self.host.findings_so_far();
        self.host.declared(call);
        let is_taken = self.host.findings_so_far() == first_finding
            && self.suits(&modules, &request, "request")
            && self
                .mailbox(call, &modules, Channel::Call, "request")
                .is_none_or(|mut mailbox| mailbox.takes(&request));
        if !is_taken {
            return Some(call.gives(Ty::DYNAMIC));
        }
        let reply = |module: &Option<Member<'a>>| {
            let module = (*module)?;
            self.reply_by_spec(module, request.ty)
                .or_else(|| self.server_parameter(module, "reply"))
        };
        let declared = types.union(
            modules
                .iter()
                .map(|module| reply(module).unwrap_or(Ty::DYNAMIC)),
        );
        let mailbox = self
            .mailbox(call, &modules, Channel::Call, "reply")
            .filter(|_| types.members(declared) == types.members(Ty::DYNAMIC));
        Some(
            mailbox
                .and_then(|mut mailbox| mailbox.reply(&request, call))
                .unwrap_or(call.gives(declared)),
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
        // A module that `--strict` alone makes strict often has one spec for all requests.
        let is_plain = fitter
            .scope
            .interface(signature.module)
            .is_some_and(|module| module.mode == Mode::Plain);
        let is_vague = !signature.is_intersection
            || is_plain
            || self.fitter.mode.needs_every_value() && fitter.is_dynamic(request);
        Some(types.dynamic_if(is_vague, types.union(replies)))
    }
}
