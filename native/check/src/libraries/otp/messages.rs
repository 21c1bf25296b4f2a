//! A message against the clauses of a server that declares nothing, and the reply that they give.

use crate::call::Call;
use crate::libraries::library::Host;
use crate::observation::Observation;
use crate::outline::{Outline, argument, callback, matched_shape};
use crate::provenance::{Basis, Outcome};
use crate::server_fault::{Channel, Message, ServerFault, Shape};
use crate::summary::{ClauseSummary, Summary};
use crate::value::Value;
use crate::written::static_call;
use melix_syntax::ir::{Atom, Expr, ExprKind, Function, FunctionClause, Key, Pattern, PatternKind};
use melix_types::{Form, Member, Ty, Types};
use std::rc::Rc;

/// One channel of one server.
pub(super) struct Mailbox<'h, 's, 'a> {
    pub host: &'h mut dyn Host<'s, 'a>,
    pub types: &'s Types<'a>,
    pub server: Atom,
    pub channel: Channel,
    /// Of the module that is being checked, if it is the server.
    pub outline: Option<&'a Outline>,
}

struct Handler {
    key: Key,
    /// The position of the message.
    at: usize,
    signature: Rc<Summary<Ty>>,
}

/// What `use GenServer` defines takes every message, and only complains of it.
pub(super) fn is_default(function: &Function) -> bool {
    function.clauses.iter().all(|clause| {
        clause
            .defined_by
            .is_some_and(|module| module == "Elixir.GenServer")
    })
}

fn event_name(channel: Channel) -> &'static str {
    match channel {
        Channel::Call => "call",
        Channel::Cast => "cast",
        Channel::Info => "info",
    }
}

impl<'a> Mailbox<'_, '_, 'a> {
    fn is_state_machine(&self) -> bool {
        self.outline.is_some_and(|outline| outline.is_state_machine)
    }

    /// `None` if the clauses of any are not known.
    fn handlers(&mut self, channel: Channel) -> Option<Vec<Handler>> {
        let mut keys = self
            .outline
            .map_or(vec![(callback(channel), 0)], |outline| {
                outline.handlers(channel)
            });
        if keys.is_empty() {
            return None;
        } else if self.outline.is_some() {
            let functions = self.host.functions();
            keys.retain(|&(key, _)| {
                functions
                    .get(key)
                    .is_some_and(|function| !is_default(function))
            });
        }
        let handler = |(key, at)| {
            Some(Handler {
                key,
                at,
                signature: self.host.inferred(self.server, key)?,
            })
        };
        keys.into_iter().map(handler).collect()
    }

    /// The first argument of a `:gen_statem`'s handlers.
    fn event_type(&self, channel: Channel) -> Ty {
        let name = self.types.atom(event_name(channel).into());
        match channel {
            Channel::Call => self.types.tuple(&[name, Ty::DYNAMIC]),
            _ => name,
        }
    }

    /// The messages with which some clause gets anywhere.
    fn taken(&self, handlers: &[Handler], channel: Channel) -> Ty {
        let is_on_channel = |clause: &&ClauseSummary<Ty>| {
            !self.is_state_machine()
                || self
                    .types
                    .overlaps(clause.takes[0], self.event_type(channel))
        };
        let needs = |handler: &Handler| {
            self.types.union(
                handler
                    .signature
                    .clauses
                    .iter()
                    .filter(is_on_channel)
                    .map(|clause| clause.needs(self.types, handler.at)),
            )
        };
        self.types.union(handlers.iter().map(needs))
    }

    /// False if the message is wrong.
    pub fn takes(&mut self, value: &Value<'a>) -> bool {
        let (types, channel, fitter) = (self.types, self.channel, self.host.fitter());
        let ty = fitter.guessed(value.ty);
        let Some(handlers) = self.handlers(channel).filter(|_| !types.is_empty(ty)) else {
            return true;
        };
        if types.members(ty).iter().any(|it| it.form().is_none()) {
            // A function that only passes a message through leaves it to its callers.
            let taken = self.taken(&handlers, channel);
            self.host.require(value, taken);
            return true;
        }
        let handler = match self.outline {
            Some(outline) if outline.has_state_functions => None,
            Some(outline) => outline.handlers(channel).first().map(|handler| handler.0),
            None => Some(callback(channel)),
        };
        let (taken, message) = (
            self.taken(&handlers, channel),
            Message {
                ty,
                channel,
                server: self.server,
                handler,
            },
        );
        let fault = if types.overlaps(fitter.exposed(ty), taken) {
            self.for_other_size(message, &handlers)
        } else {
            let is_named_there = |&other: &Channel| {
                let taken = self
                    .handlers(other)
                    .map_or(Ty::NONE, |handlers| self.taken(&handlers, other));
                types.overlaps(ty, types.filter(taken, |member| member.tag().is_some()))
            };
            let elsewhere = [Channel::Call, Channel::Cast]
                .into_iter()
                .find(is_named_there);
            Some(ServerFault::NotTaken {
                message,
                taken,
                elsewhere,
            })
        };
        fault.is_none_or(|fault| self.host.observe(value.span, Observation::Server(fault)))
    }

    /// A clause with the message's tag and another size, where the message itself falls to a clause
    /// that ignores it, or is taken in some states only and that clause is for the others.
    fn for_other_size(&self, message: Message, handlers: &[Handler]) -> Option<ServerFault> {
        let (outline, sent, functions) = (
            self.outline?,
            shape_of(self.types, message.ty)?,
            self.host.functions(),
        );
        let is_on_channel = |clause: &&FunctionClause| {
            let event =
                matched_shape(&clause.clause.head.patterns[0]).map(|shape| shape.tag.as_str());
            !outline.is_state_machine || event.is_none_or(|event| event == event_name(self.channel))
        };
        let (at, clauses) = (
            handlers.first()?.at,
            handlers
                .iter()
                .filter_map(|handler| functions.get(handler.key)),
        );
        let clauses = Vec::from_iter(
            clauses
                .flat_map(|function| &function.clauses)
                .filter(is_on_channel),
        );
        let shape = |clause: &FunctionClause| matched_shape(&clause.clause.head.patterns[at]);
        let has_other_size = |clause: &FunctionClause| {
            shape(clause).is_some_and(|other| other.tag == sent.tag && other != sent)
        };
        let mut unshaped = clauses.iter().filter(|clause| shape(clause).is_none());
        let meant = match clauses
            .iter()
            .rposition(|clause| shape(clause) == Some(sent))
        {
            _ if !unshaped.all(|clause| ignores(clause, at)) => return None,
            None => *clauses.iter().find(|clause| has_other_size(clause))?,
            Some(last) => {
                let mut own = clauses.iter().filter(|clause| shape(clause) == Some(sent));
                let next = *clauses
                    .get(last + 1)
                    .filter(|next| has_other_size(next) && !tests_state(next, at))?;
                (own.all(|clause| tests_state(clause, at))
                    && !outline.built.contains(&shape(next)?))
                .then_some(next)?
            }
        };
        Some(ServerFault::OtherSize {
            message,
            clause: shape(meant)?,
            line: meant.clause.span.line,
        })
    }

    /// What a call with this request gives, as far as the clauses that it may reach show.
    pub fn reply(&mut self, request: &Value<'a>, call: Call<'_, 'a>) -> Option<Value<'a>> {
        let (types, handlers) = (self.types, self.handlers(Channel::Call)?);
        let (mut replies, mut outcomes, mut is_build_dependent) = (Vec::new(), Vec::new(), false);
        for Handler { key, at, signature } in handlers {
            let mut args = vec![call.gives(Ty::DYNAMIC); key.arity as usize];
            args[0] = call.gives(self.event_type(Channel::Call));
            // A tag is no literal that decides among its clause's replies.
            args[at] = if request.is_constant {
                *request
            } else {
                call.gives(request.ty)
            };
            if let (Some(state), Some(_)) = (args.last_mut(), self.outline) {
                *state = call.gives(self.host.held());
            }
            let reached = self.host.returns(&signature, &args);
            // A catch-all behind the request's own clauses is for other requests.
            let is_for_it =
                |clause: &ClauseSummary<Ty>| !types.is_subtype(Ty::TERM, clause.takes[at]);
            let last_own = reached.iter().rposition(|one| is_for_it(one.clause));
            for (index, one) in reached.iter().enumerate() {
                replies.push(self.replies(one.ty));
                let whole = one
                    .outcomes
                    .iter()
                    .filter(|it| it.is_whole() && last_own.is_some_and(|last| index <= last));
                let as_replies = whole.map(|it| Outcome {
                    ty: self.replies(it.ty),
                    ..*it
                });
                outcomes.extend(
                    as_replies.filter(
                        |it| matches!(types.members(it.ty), [only] if only.tag().is_some()),
                    ),
                );
            }
            is_build_dependent |= signature.is_build_dependent;
        }
        let ty = Some(types.dynamic(types.union(replies))).filter(|&ty| ty != Ty::NONE)?;
        // Which request it is may decide the reply.
        let outcomes = if shape_of(types, request.ty).is_some() {
            types.slice(&outcomes)
        } else {
            &[]
        };
        let basis =
            Basis::default().build_dependent_if(is_build_dependent || types.label(ty).is_some());
        Some(Value {
            outcomes,
            basis,
            ..call.gives(ty)
        })
    }

    /// Of a handler's results. One that has no reply leaves it to code elsewhere.
    fn replies(&self, results: Ty) -> Ty {
        let types = self.types;
        if self.outline.is_some_and(|outline| outline.throws_results) {
            return Ty::DYNAMIC;
        }
        let reply = |member: Member<'a>| {
            let ty = types.of_member(member);
            let Some(Shape { tag, size }) = shape_of(types, ty) else {
                return Ty::DYNAMIC;
            };
            match (self.is_state_machine(), tag.as_str(), size) {
                (false, "reply", 3 | 4) => types.tuple_column(ty, size, 1),
                (false, "stop", 4) | (true, "reply", 3) => types.tuple_column(ty, size, 2),
                (true, "postpone", _) => Ty::NONE,
                (true, "stop_and_reply", 3 | 4) => {
                    self.replies_among(types.tuple_column(ty, size, 2))
                }
                (true, "next_state", 4)
                | (true, "keep_state" | "repeat_state", 3)
                | (true, "keep_state_and_data" | "repeat_state_and_data", 2) => {
                    self.replies_among(types.tuple_column(ty, size, size - 1))
                }
                _ => Ty::DYNAMIC,
            }
        };
        types.flat_map(results, reply)
    }

    /// Of one action, or of a list of them.
    fn replies_among(&self, actions: Ty) -> Ty {
        let types = self.types;
        let reply = |member: Member<'a>| {
            let one = types.of_member(member);
            let all = if member.is_cons() {
                types.elements(one)
            } else {
                one
            };
            let may_answer = |action| {
                shape_of(types, types.of_member(action))
                    .is_none_or(|shape| matches!(shape.tag.as_str(), "reply" | "postpone"))
            };
            match types.filter(all, may_answer) {
                Ty::NONE => Ty::DYNAMIC,
                answering => self.replies(answering),
            }
        };
        types.flat_map(actions, reply)
    }
}

pub(super) fn shape_of(types: &Types<'_>, ty: Ty) -> Option<Shape> {
    let [only] = types.members(ty) else {
        return None;
    };
    match *only.form()? {
        Form::Atom(tag) => Some(Shape { tag, size: 0 }),
        Form::Tuple(elements) => Some(Shape {
            tag: types.as_atom(*elements.first()?)?,
            size: elements.len(),
        }),
        _ => None,
    }
}

/// Whether the clause neither looks into this argument nor passes it through, other than to show it.
fn ignores(clause: &FunctionClause, at: usize) -> bool {
    let is_it = |expr: &Expr| argument(expr, clause) == Some(at);
    let mut is_used = !matches!(
        clause.clause.head.patterns[at].kind,
        PatternKind::Bind(_) | PatternKind::Wildcard
    );
    for expr in clause.clause.expressions() {
        expr.walk(|expr| {
            let mut children = Vec::new();
            expr.push_children(&mut children);
            let is_shown = match &expr.kind {
                ExprKind::Tuple(elements) => matches!(
                    elements[..],
                    [
                        Expr {
                            kind: ExprKind::Literal(_),
                            ..
                        },
                        _
                    ]
                ),
                _ => matches!(static_call(expr), Some((_, "inspect", _))),
            };
            is_used |= !is_shown && children.into_iter().any(is_it);
        });
    }
    !is_used
}

/// Whether an argument after the message must have a certain value, and not merely certain keys.
fn tests_state(clause: &FunctionClause, at: usize) -> bool {
    fn tests(pattern: &Pattern) -> bool {
        match &pattern.kind {
            PatternKind::Both(left, right) => tests(left) || tests(right),
            PatternKind::Map { entries, is_struct } => entries
                .iter()
                .skip(usize::from(*is_struct))
                .any(|entry| tests(&entry.1)),
            PatternKind::Tuple(elements) => elements.iter().skip(1).any(tests),
            PatternKind::Literal(_) | PatternKind::List { .. } => true,
            _ => false,
        }
    }
    clause.clause.head.patterns[at + 1..].iter().any(tests)
}
