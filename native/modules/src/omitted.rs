//! Functions that hand their arguments to a longer one, and supply the rest: the shorter arities of
//! default arguments, and the functions of an instance that fills in a module.

use crate::{Head, Scope, Signature};
use melix_syntax::ir::{DefaultValue, Defaulted, Interface, Key};
use melix_types::{Arrow, Flags, Form, Ty};

impl<'a> Scope<'_, 'a> {
    /// A shorter arity has the longest one's specs or callback, at the defaults.
    pub(crate) fn defaulted_signature(
        self,
        module: &'a Interface,
        view: Ty,
        key: Key,
    ) -> Option<Signature<'a>> {
        let defaulted = module.defaults.get(&key)?;
        let longest = Key {
            arity: defaulted.arity,
            ..key
        };
        let full = self.spec_signature(module, view, longest).or_else(|| {
            let is_own_callback = self.implemented(module, view, key).is_some();
            self.implemented(module, view, longest)
                .filter(|_| !is_own_callback)
        })?;
        if full
            .arrows
            .iter()
            .any(|arrow| arrow.params.len() != defaulted.arity as usize)
        {
            return None;
        }
        let exact =
            (self.is_strict(module) && full.is_intersection && !self.is_lowering_severity())
                .then(|| self.at_defaults(module, full.arrows, defaulted))
                .flatten();
        let passed = |at: u32| defaulted.passed.contains(&at);
        let arrows = exact.as_deref().unwrap_or(full.arrows).iter();
        Some(Signature {
            arrows: self.types.slice(&Vec::from_iter(
                arrows.map(|&arrow| self.keeping(arrow, passed)),
            )),
            // Otherwise, which arrow applies may hang on an argument that was left out.
            is_intersection: exact.is_some(),
            ..full
        })
    }

    /// What a shorter arity's body must meet, where its defaults decide what the spec promises.
    pub(crate) fn defaulted_contract(self, key: Key) -> Option<Signature<'a>> {
        let (own, view) = (self.own(), self.own_view());
        let full = self.spec_signature(
            own,
            view,
            Key {
                arity: own.defaults.get(&key)?.arity,
                ..key
            },
        )?;
        let is_simple = matches!(full.arrows, [only] if only.binds.is_empty());
        self.defaulted_signature(own, view, key)
            .filter(|short| short.is_intersection && !is_simple)
    }

    /// The signature without the arguments at these positions, each of which has one value.
    pub(crate) fn filled_signature(self, full: Signature<'a>, positions: &[u32]) -> Signature<'a> {
        let filled = |&arrow: &Arrow<'a>| {
            let named = positions.iter().fold(arrow, |arrow, &at| {
                let param = arrow.params.get(at as usize).copied().unwrap_or(Ty::NONE);
                match self.path_bound_by(arrow, at as usize) {
                    Some(path) => self.given(arrow, path, self.bound_of(param, path)),
                    None => arrow,
                }
            });
            self.keeping(named, |at| !positions.contains(&at))
        };
        Signature {
            arrows: self
                .types
                .slice(&Vec::from_iter(full.arrows.iter().map(filled))),
            ..full
        }
    }

    fn keeping(self, arrow: Arrow<'a>, is_kept: impl Fn(u32) -> bool) -> Arrow<'a> {
        let kept = (0..).zip(arrow.params).filter(|&(at, _)| is_kept(at));
        Arrow {
            params: self
                .types
                .slice(&Vec::from_iter(kept.map(|(_, &param)| param))),
            ..arrow
        }
    }

    /// `None` if the defaults do not show which arrows apply, and their results cannot be joined.
    fn at_defaults(
        self,
        module: &'a Interface,
        arrows: &[Arrow<'a>],
        defaulted: &Defaulted,
    ) -> Option<Vec<Arrow<'a>>> {
        let types = self.types;
        let (mut arrows, mut is_decided) = (arrows.to_vec(), true);
        for (at, default) in &defaulted.omitted {
            let at = *at as usize;
            match default {
                DefaultValue::Constant(written) => {
                    let value = self
                        .elaborator(module, types.atom(module.module), false)
                        .simple(written);
                    arrows.retain(|arrow| types.overlaps(arrow.params[at], value));
                    arrows
                        .iter_mut()
                        .for_each(|arrow| *arrow = self.at_constant(*arrow, at, value));
                }
                DefaultValue::Identity => arrows
                    .iter_mut()
                    .for_each(|arrow| *arrow = self.at_identity(*arrow, at)),
                DefaultValue::Computed => {
                    is_decided &= arrows
                        .iter()
                        .all(|arrow| arrow.params[at] == arrows[0].params[at]);
                    arrows
                        .iter_mut()
                        .for_each(|arrow| *arrow = self.at_some_module(*arrow, at));
                }
            }
        }
        if arrows.is_empty() || !is_decided && arrows.iter().any(|arrow| !arrow.binds.is_empty()) {
            return None;
        } else if is_decided {
            return Some(arrows);
        }
        let meets = |one: &Arrow<'a>, other: &Arrow<'a>| {
            let passed = defaulted.passed.iter().map(|&at| at as usize);
            passed
                .into_iter()
                .all(|at| types.overlaps(one.params[at], other.params[at]))
        };
        let joined = |one: &Arrow<'a>| {
            let results = arrows
                .iter()
                .filter(|other| meets(one, other))
                .map(|other| other.result);
            Arrow {
                result: types.union(results),
                ..*one
            }
        };
        Some(arrows.iter().map(joined).collect())
    }

    /// The path that the parameter at this position names.
    fn path_bound_by(self, arrow: Arrow<'a>, at: usize) -> Option<u32> {
        let has = |param: Ty, path: u32| {
            self.types
                .members(param)
                .iter()
                .any(|member| member.names().any(|name| name.head == path))
        };
        arrow.binds.iter().copied().find(|&head| {
            matches!(self.head(head), Head::Path { .. })
                && arrow.params.iter().position(|&param| has(param, head)) == Some(at)
        })
    }

    fn changed(
        self,
        arrow: Arrow<'a>,
        param: impl Fn(Ty) -> Ty,
        result: impl Fn(Ty) -> Ty,
    ) -> Arrow<'a> {
        Arrow {
            params: self
                .types
                .slice(&Vec::from_iter(arrow.params.iter().copied().map(param))),
            result: result(arrow.result),
            ..arrow
        }
    }

    fn substituted(self, arrow: Arrow<'a>, head: u32, value: Ty) -> Arrow<'a> {
        let change = |ty| self.substitute(ty, &[(head, value)]);
        self.changed(arrow, change, change)
    }

    fn without_binder(self, arrow: Arrow<'a>, head: u32) -> Arrow<'a> {
        let others = arrow.binds.iter().copied().filter(|&other| other != head);
        Arrow {
            binds: self.types.slice(&Vec::from_iter(others)),
            ..arrow
        }
    }

    fn given(self, arrow: Arrow<'a>, path: u32, module: Ty) -> Arrow<'a> {
        self.without_binder(self.substituted(arrow, path, module), path)
    }

    /// The variable also stands for `values`, whatever the caller's arguments give it.
    fn including(self, arrow: Arrow<'a>, variable: u32, values: Ty) -> Arrow<'a> {
        let own = self.name(self.head(variable), &[]);
        self.substituted(arrow, variable, self.types.or(own, values))
    }

    fn at_constant(self, arrow: Arrow<'a>, at: usize, value: Ty) -> Arrow<'a> {
        let (types, param) = (self.types, arrow.params[at]);
        if let Some(path) = self.path_bound_by(arrow, at) {
            return self.given(arrow, path, value);
        }
        let mut variables = Vec::new();
        types.each_name(param, Flags::VARIABLE, &mut |name| {
            let is_own = matches!(self.head(name.head), Head::Variable { .. })
                && arrow.binds.contains(&name.head);
            variables.extend(is_own.then_some(name.head));
        });
        variables.sort_unstable();
        variables.dedup();
        let holds_it = |&each: &Ty| {
            let values = Vec::from_iter(variables.iter().map(|&variable| (variable, each)));
            types.is_subtype(value, self.substitute(param, &values))
        };
        match [Ty::NONE, value, types.elements(value), Ty::TERM]
            .into_iter()
            .find(holds_it)
        {
            None | Some(Ty::NONE) => arrow,
            Some(each) => variables.iter().fold(arrow, |arrow, &variable| {
                self.including(arrow, variable, each)
            }),
        }
    }

    fn at_identity(self, arrow: Arrow<'a>, at: usize) -> Arrow<'a> {
        let function = self
            .types
            .members(arrow.params[at])
            .iter()
            .find_map(|member| match member.form() {
                Some(&Form::Arrow(Arrow {
                    params: &[from],
                    result,
                    ..
                })) if from != result => Some((from, self.only_name(result)?.head)),
                _ => None,
            });
        match function {
            Some((from, variable)) if arrow.binds.contains(&variable) => {
                self.without_binder(self.substituted(arrow, variable, from), variable)
            }
            _ => arrow,
        }
    }

    /// A caller has no values of the types of a module that it does not know.
    fn at_some_module(self, arrow: Arrow<'a>, at: usize) -> Arrow<'a> {
        let Some(path) = self.path_bound_by(arrow, at) else {
            return arrow;
        };
        let is_lost = |head: u32| head == path;
        let forgotten = self.changed(
            arrow,
            |ty| self.below_without(ty, &is_lost),
            |ty| self.above_without(ty, &is_lost),
        );
        self.without_binder(forgotten, path)
    }
}
