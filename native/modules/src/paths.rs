//! Module values and their identity: paths, submodules, and the instantiation of a `forall`.

use crate::elaborate::Stratum;
use crate::world::{is_alias, is_behaviour};
use crate::{Head, Part, Scope};
use melix_syntax::ir::{Atom, Interface, Mode, TypeKind};
use melix_types::{Member, Ty};

impl<'a> Scope<'_, 'a> {
    /// The name that says which module value this is.
    pub fn identity(self, member: Member<'a>) -> Option<Ty> {
        self.names(member)
            .find(|name| name.0.is_identity())
            .map(|(head, args)| self.name(head, args))
    }

    /// The name under which a module has its types: its identity, or the unknown that stands for it.
    pub(crate) fn owner_name(self, member: Member<'a>) -> Option<Ty> {
        self.identity(member).or_else(|| {
            let unknown = self
                .names(member)
                .find(|name| matches!(name.0, Head::Unknown(_)));
            unknown
                .filter(|_| member.form().is_none())
                .map(|(head, _)| self.name(head, &[]))
        })
    }

    /// The type of the module that `binder` names `path`, as substitutions have left it.
    pub fn bound_of(self, binder: Ty, path: u32) -> Ty {
        self.types.flat_map(binder, |member| {
            self.without_names(member, |head| head == self.head(path))
        })
    }

    /// Strengthening: ties the abstract types of a module value to a new path, unless it has one.
    /// With `of_known_modules`, a choice among known modules gets a path too.
    pub fn strengthened(self, ty: Ty, name: Atom, line: u32, of_known_modules: bool) -> Ty {
        let types = self.types;
        let members = types.members(ty);
        let is_named_module = |member: &Member<'a>| member.atom().is_some_and(is_alias);
        let is_choice = of_known_modules
            && members
                .iter()
                .filter(|member| is_named_module(member))
                .count()
                > 1;
        let is_module = |member: &Member<'a>| self.has_name(*member, Head::describes_module);
        if !is_choice && !members.iter().any(is_module) {
            return ty;
        }
        let needs_path = |member: &Member<'a>| is_module(member) || is_named_module(member);
        let mut identities = members
            .iter()
            .filter(|member| needs_path(member))
            .map(|&member| self.identity(member));
        let first = identities.next().flatten();
        if first.is_some() && identities.all(|identity| identity == first) {
            return ty;
        }
        let anonymous = |member| self.without_names(member, Head::is_identity);
        let bound = types.flat_map(types.filter(ty, |member| needs_path(&member)), anonymous);
        let path = self.name(self.fresh_path(name, bound, line), &[]);
        types.or(
            types.and(path, bound),
            types.filter(ty, |member| !needs_path(&member)),
        )
    }

    /// The modules that a value may be, each as the member through which to read it.
    ///
    /// A path that holds one of several known modules has abstract types of its own: those of a
    /// behaviour that they share and that `is_wanted` accepts, or else each module's opaque ones.
    pub fn views(self, owner: Ty, is_wanted: impl Fn(&'a Interface) -> bool) -> Vec<Member<'a>> {
        let types = self.types;
        // A module that is not known at all takes nothing from the others.
        let is_unknown = |member| types.members(Ty::DYNAMIC).contains(&member);
        if types.members(owner).len() > 2 && types.filter(owner, is_unknown) != Ty::NONE {
            let known = self.views(types.filter(owner, |member| !is_unknown(member)), is_wanted);
            return [&known, types.members(Ty::DYNAMIC)].concat();
        }
        let members = types.members(owner);
        let identity = members
            .first()
            .and_then(|&first| self.identity(first))
            .filter(|_| members.len() > 1);
        let Some(identity) = identity.filter(|_| {
            members
                .iter()
                .all(|&member| self.identity(member) == identity)
        }) else {
            return members.to_vec();
        };
        let behaviours = |member: Member<'a>| match member.atom() {
            Some(_) => self.declared_behaviours(member),
            None => self.without_names(member, |head| !matches!(head, Head::Behaviour(_))),
        };
        let first = types.members(behaviours(members[0])).first().copied();
        let shared = first
            .into_iter()
            .flat_map(|first| self.names(first))
            .find_map(|(head, args)| {
                let Head::Behaviour(module) = head else {
                    return None;
                };
                let (behaviour, ty) = (self.interface(module)?, self.behaviour_type(module, args));
                let is_shared = behaviour.mode != Mode::Plain
                    && is_wanted(behaviour)
                    && types.is_subtype(owner, ty);
                (is_shared && self.has_types_of_kind(behaviour, TypeKind::Abstract)).then_some(ty)
            });
        let is_tested = |&(head, _): &(Head, &[Ty])| {
            matches!(head, Head::Exports(_))
                && members
                    .iter()
                    .all(|&member| self.arguments_of(member, head).is_some())
        };
        let path = self
            .names(members[0])
            .filter(is_tested)
            .fold(identity, |path, (head, _)| {
                types.and(path, self.name(head, &[]))
            });
        let view = |ty: Ty| types.members(types.and(path, ty))[0];
        let alone = |&member: &Member<'a>| match self.known(member) {
            Some(known)
                if known.interface.mode != Mode::Plain
                    && !is_behaviour(known.interface)
                    && self.has_types_of_kind(known.interface, TypeKind::Opaque) =>
            {
                view(types.and(
                    behaviours(member),
                    self.name(Head::Like(known.interface.module), &[known.view]),
                ))
            }
            _ => member,
        };
        shared.map_or_else(
            || members.iter().map(alone).collect(),
            |shared| vec![view(shared)],
        )
    }

    fn has_types_of_kind(self, interface: &'a Interface, kind: TypeKind) -> bool {
        self.reading(interface, Part::Members)
            .types
            .iter()
            .any(|decl| decl.kind == kind)
    }

    /// `m.Sub`, and `Module.concat(m, Sub)`.
    pub fn submodule(self, owner: Ty, name: Atom) -> Option<Ty> {
        let declares =
            |behaviour: &Interface| behaviour.submodules.iter().any(|sub| sub.name == name);
        let found: Option<Vec<Ty>> = self
            .views(owner, declares)
            .into_iter()
            .map(|member| self.submodule_through(member, name))
            .collect();
        found.map(|found| self.types.union(found))
    }

    fn submodule_through(self, member: Member<'a>, name: Atom) -> Option<Ty> {
        let types = self.types;
        if let Some(parent) = member.atom() {
            let below = |parent: Atom| Atom::from(&format!("{parent}.{name}"));
            // An instance's submodule delegates to its origin's, which alone can be instantiated.
            let origin = self
                .known(member)
                .map(|known| below(known.interface.module));
            let parametric = origin.filter(|&origin| self.parametric(origin).is_some());
            return Some(types.atom(parametric.unwrap_or(below(parent))));
        }
        let declared = self.names(member).find_map(|(head, _)| {
            let (Head::Behaviour(model) | Head::Like(model)) = head else {
                return None;
            };
            self.submodule_type(self.interface(model)?, self.read_as(member, model), name)
        });
        let path = self
            .owner_name(member)
            .map(|parent| self.name(Head::Sub(name), &[parent]));
        match (declared, member.form()) {
            (Some(declared), _) => Some(types.and(path.unwrap_or(Ty::TERM), declared)),
            (None, _) if member.is_dynamic() => Some(Ty::DYNAMIC),
            (None, None) => path,
            (None, Some(_)) => None,
        }
    }

    pub(crate) fn submodule_type(
        self,
        behaviour: &'a Interface,
        view: Ty,
        name: Atom,
    ) -> Option<Ty> {
        let declared = behaviour.submodules.iter().find(|sub| sub.name == name)?;
        Some(
            self.elaborator(behaviour, view, false)
                .ty(&declared.ty, Stratum::ModuleSystem),
        )
    }

    /// The body and the variables of the member's `forall`.
    pub fn forall_in(self, member: Member<'a>) -> Option<(Ty, Vec<(Atom, u32)>)> {
        let (&body, variables) = self.arguments_of(member, Head::Forall)?.split_first()?;
        let named = |name: melix_types::Name<'a>| match self.head(name.head) {
            Head::Variable { name: written, .. } => Some((written, name.head)),
            _ => None,
        };
        Some((
            body,
            variables
                .iter()
                .filter_map(|&variable| self.only_name(variable).and_then(named))
                .collect(),
        ))
    }

    /// The names that `m[x: t]` may give; `None` if nothing is known about `m`.
    pub(crate) fn parameters_of(self, module: Ty) -> Option<Vec<Atom>> {
        let member = *self.types.members(module).first()?;
        match (
            self.forall_in(member),
            member.atom().and_then(|atom| self.parametric(atom)),
        ) {
            (Some((_, variables)), _) => {
                Some(variables.iter().map(|variable| variable.0).collect())
            }
            (_, Some(interface)) => Some(interface.params.iter().map(|param| param.name).collect()),
            _ => (!member.is_dynamic()).then(Vec::new),
        }
    }

    /// `m[x: t]`. It is applicative: equivalent arguments give the same abstract types.
    pub fn instantiate(self, module: Ty, given: &[(Atom, Ty)]) -> Ty {
        let types = self.types;
        let mut given = given.to_vec();
        given.sort_unstable();
        types.flat_map(module, |member| {
            if let Some(interface) = member.atom().and_then(|atom| self.parametric(atom)) {
                return self.instance_of(interface, &self.with_defaults(interface, &given));
            }
            let applied = self.identity(member).map_or(Ty::TERM, |owner| {
                let args = given.iter().flat_map(|&(name, ty)| [types.atom(name), ty]);
                self.name(
                    Head::Applied,
                    &[owner].into_iter().chain(args).collect::<Vec<_>>(),
                )
            });
            match self.forall_in(member) {
                Some((body, variables)) => {
                    let value = |name| {
                        given
                            .iter()
                            .find(|given| given.0 == name)
                            .map_or(Ty::DYNAMIC, |given| given.1)
                    };
                    let values: Vec<_> = variables
                        .iter()
                        .map(|&(name, head)| (head, value(name)))
                        .collect();
                    types.and(applied, self.substitute(body, &values))
                }
                None if member.form().is_none() && !member.is_dynamic() => applied,
                None => types.of_member(member),
            }
        })
    }
}
