//! Fitting a member to the names of a wanted one.

use super::fitter::Fitter;
use melix_modules::Head;
use melix_syntax::ir::Atom;
use melix_types::{Flags, Form, Member, Ty};

impl<'a> Fitter<'_, 'a> {
    pub(super) fn has_name(self, member: Member<'a>, head: Head, wanted: &[Ty]) -> bool {
        let scope = self.scope;
        let related = |have: &Vec<Ty>| {
            let relate =
                |(index, (&have, &want))| match scope.is_covariant(head, wanted.len(), index) {
                    true => self.must_fit(have, want),
                    false => self.must_match(have, want),
                };
            have.len() == wanted.len()
                && self.attempt(|| have.iter().zip(wanted).enumerate().all(relate))
        };
        match head {
            Head::Elements => self
                .member_elements(member)
                .is_some_and(|elements| self.must_fit(elements, wanted[0])),
            Head::Phantom if scope.arguments_of(member, head).is_none() => {
                self.make_dynamic(wanted[0]);
                true
            }
            Head::Shares(name) if self.is_own_type(member, name, wanted[0]) => true,
            _ if (head.describes_module() || matches!(head, Head::Shares(_)))
                && member
                    .atom()
                    .is_some_and(|atom| scope.is_absent_module(atom)) =>
            {
                true
            }
            Head::Like(model) if self.is_module(member) => {
                scope.lack(&self, member, model, wanted[0]).is_none()
            }
            // A parametric module meets the body at types that nothing is known about.
            Head::Forall => self.supposing(|| self.must_fit(self.generalised(member), wanted[0])),
            _ => scope.arguments_for(member, head).iter().any(related),
        }
    }

    /// A test may have told which module a path is, whose types still go by the path.
    fn is_own_type(self, member: Member<'a>, name: Atom, ty: Ty) -> bool {
        self.scope
            .identity(member)
            .is_some_and(|owner| self.scope.name(Head::Abstract(name), &[owner]) == ty)
    }

    fn is_module(self, member: Member<'a>) -> bool {
        member
            .atom()
            .is_some_and(|atom| self.scope.interface(atom).is_some())
            || self.scope.has_name(member, Head::describes_module)
    }

    /// A parametric module that no one has instantiated can still be any instance.
    fn generalised(self, member: Member<'a>) -> Ty {
        let module = member.atom().and_then(|atom| self.scope.parametric(atom));
        match module.filter(|module| {
            self.scope
                .arguments_of(member, Head::Instance(module.module))
                .is_none()
        }) {
            Some(module) => self.at_unknown_arguments(module),
            None => self.types.of_member(member),
        }
    }

    /// The package's modules are read from the value, one member of a union at a time.
    pub(super) fn fits_package(self, member: Member<'a>, body: Ty, paths: &[Ty]) -> bool {
        let (scope, types) = (self.scope, self.types);
        let have = types.of_member(member);
        let heads = paths
            .iter()
            .flat_map(|&path| types.members(path))
            .flat_map(|member| member.names())
            .map(|name| name.head);
        let mut values = Vec::new();
        for head in heads {
            let [Some(module), Some(binder)] =
                [have, body].map(|holder| scope.module_in(body, head, holder))
            else {
                return false;
            };
            let module = self.with_instances(module);
            if !self.must_fit(
                module,
                scope.substitute(scope.bound_of(binder, head), &values),
            ) {
                return false;
            }
            values.push((head, scope.strengthened(module, "module".into(), 0, true)));
        }
        // The parts that hold the modules have been checked, and need not have the new paths.
        let mut with_paths = have;
        for &(head, module) in &values {
            with_paths = types.and(with_paths, self.holding(body, head, module));
        }
        self.must_fit(with_paths, scope.substitute(body, &values))
    }

    /// A union without the members that a package among them already holds, so that opening it
    /// keeps each module with its own types.
    pub fn packed(self, ty: Ty) -> Ty {
        let (types, is_package) = (self.types, |member| {
            self.scope.arguments_of(member, Head::Package).is_some()
        });
        match types.filter(ty, is_package) {
            Ty::NONE => ty,
            packages => types.filter(ty, |member| {
                is_package(member)
                    || !self.supposing(|| self.must_fit(types.of_member(member), packages))
            }),
        }
    }

    /// Whether a type with packages adds nothing to `known`. Subtyping alone cannot tell, since two
    /// packages name their modules differently.
    pub fn is_among_packages(self, ty: Ty, known: Ty) -> bool {
        let types = self.types;
        let is_closed = |ty| {
            let flags = types.flags(ty);
            flags.has(Flags::PATH) && !flags.has(Flags::UNKNOWN) && !types.mentions_dynamic(ty)
        };
        if !self.mode.tracks_modules() || !is_closed(ty) {
            return false;
        }
        let known = types.filter(known, |member| {
            !types.mentions_dynamic(types.of_member(member))
        });
        is_closed(known) && self.supposing(|| self.must_fit(ty, known))
    }

    /// The values that have `module` at the place where `body` names `path`.
    pub(super) fn holding(self, body: Ty, path: u32, module: Ty) -> Ty {
        let types = self.types;
        let members = types.members(body);
        let part = |ty: Ty| {
            self.scope
                .module_in(ty, path, Ty::NONE)
                .map_or(Ty::TERM, |_| self.holding(ty, path, module))
        };
        match members.first().and_then(|member| member.form()) {
            Some(Form::Tuple(parts)) if members[0].names().all(|name| name.head != path) => {
                types.tuple(&parts.iter().map(|&ty| part(ty)).collect::<Vec<_>>())
            }
            Some(Form::Map(record)) if members[0].names().all(|name| name.head != path) => types
                .open_map(
                    record
                        .fields
                        .iter()
                        .filter(|field| field.required)
                        .map(|field| (field.key, part(field.value))),
                ),
            _ => module,
        }
    }

    /// Plain mode, where overlap says too little: functions, structural module types and packages.
    pub(super) fn may_be(self, member: Member<'a>, want: Member<'a>) -> bool {
        let (types, scope, have) = (self.types, self.scope, self.types.of_member(member));
        let has_name = |(head, args): (Head, &[Ty])| match head {
            Head::Like(model) if self.is_module(member) => {
                scope.lack(&self, member, model, args[0]).is_none()
            }
            Head::Forall if self.is_module(member) => {
                let variables = scope
                    .forall_in(want)
                    .map_or(Vec::new(), |(_, variables)| variables);
                self.fits(
                    have,
                    self.unbound(
                        args[0],
                        &Vec::from_iter(variables.iter().map(|variable| variable.1)),
                    ),
                )
            }
            Head::Package if !scope.has_name(member, |head| head == Head::Package) => {
                let heads = args[1..]
                    .iter()
                    .flat_map(|&path| types.members(path))
                    .flat_map(|member| member.names());
                let module = |head| Some((head, scope.module_in(args[0], head, have)?));
                self.fits(
                    have,
                    scope.substitute(
                        args[0],
                        &heads
                            .filter_map(|name| module(name.head))
                            .collect::<Vec<_>>(),
                    ),
                )
            }
            _ => true,
        };
        types.overlaps(have, types.of_member(want))
            && scope.names(want).all(has_name)
            && (member.arrows().is_empty()
                || want
                    .arrows()
                    .into_iter()
                    .all(|arrow| self.has_arrow(member, arrow)))
    }
}
