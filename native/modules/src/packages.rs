//! Packages: data in which one part names a module, and others use its types.

use crate::forget::Lost;
use crate::{Head, Scope};
use melix_types::{Field, Flags, Form, Member, Ty};

impl<'a> Scope<'_, 'a> {
    /// The package that hides `paths` in `body`. Its shape is the body's, widened to forget them.
    pub(crate) fn package(self, body: Ty, paths: &[Head]) -> Ty {
        if paths.is_empty() {
            return body;
        }
        let args: Vec<Ty> = [body]
            .into_iter()
            .chain(paths.iter().map(|&path| self.name(path, &[])))
            .collect();
        self.types.and(
            self.name(Head::Package, &args),
            self.above_without(body, &|id| paths.contains(&self.head(id))),
        )
    }

    pub fn has_package(self, ty: Ty) -> bool {
        self.types
            .members(ty)
            .iter()
            .any(|&member| self.arguments_of(member, Head::Package).is_some())
    }

    /// Opens each package among the members, with abstract types of its own.
    pub fn opened(self, ty: Ty, line: u32) -> Ty {
        if !self.has_package(ty) {
            return ty;
        }
        let types = self.types;
        types.flat_map(ty, |member| {
            let Some([body, paths @ ..]) = self.arguments_of(member, Head::Package) else {
                return types.of_member(member);
            };
            let mut values = Vec::new();
            for hidden in paths.iter().filter_map(|&path| self.only_name(path)) {
                if let Head::Path { name, bound, .. } = self.head(hidden.head) {
                    // The body has the bound as substitutions left it, and the shape what tests showed.
                    let written = self.module_in(*body, hidden.head, *body);
                    let bound = written.map_or(bound, |binder| self.bound_of(binder, hidden.head));
                    let bound = self.substitute(bound, &values);
                    let tested =
                        self.module_in(*body, hidden.head, self.without_names(member, |_| true));
                    let actual = tested.map_or(bound, |tested| types.and(tested, bound));
                    let path = self.name(self.fresh_path(name, actual, line), &[]);
                    values.push((hidden.head, types.and(path, actual)));
                }
            }
            types.and(
                types.dynamic_if(member.is_dynamic(), Ty::TERM),
                self.substitute(*body, &values),
            )
        })
    }

    /// What `actual` has at the place where `body` names the module `path`.
    pub fn module_in(self, body: Ty, path: u32, actual: Ty) -> Option<Ty> {
        let types = self.types;
        let members = types.members(body);
        if members
            .iter()
            .any(|member| member.names().any(|name| name.head == path))
        {
            return Some(actual);
        }
        let ([member], true) = (members, types.flags(body).has(Flags::PATH)) else {
            return None;
        };
        let inside = |part: Ty, actual_part: &dyn Fn(Member<'a>) -> Ty| {
            let holds = types.flags(part).has(Flags::PATH)
                && self.module_in(part, path, Ty::NONE).is_some();
            holds.then(|| self.module_in(part, path, types.flat_map(actual, actual_part)))?
        };
        match *member.form()? {
            Form::Tuple(parts) => parts.iter().enumerate().find_map(|(index, &part)| {
                inside(part, &|member| match member.form() {
                    Some(Form::Tuple(own)) if own.len() == parts.len() => {
                        types.union(types.products(member).iter().map(|row| row[index]))
                    }
                    _ => Ty::DYNAMIC,
                })
            }),
            Form::Map(record) => record.fields.iter().find_map(|field| {
                inside(field.value, &|member| match member.form() {
                    Some(Form::Map(_)) => types.union(
                        types
                            .records(member)
                            .iter()
                            .map(|&own| types.slot(own, field.key).value),
                    ),
                    _ => Ty::DYNAMIC,
                })
            }),
            _ => None,
        }
    }

    /// A type for a value that leaves the scope of the paths made since `first_id`. What holds such
    /// a module beside its types, or takes values of them, becomes a package; anything else widens.
    pub fn closed(self, ty: Ty, first_id: u32) -> Ty {
        let is_local = |path| path >= first_id;
        if !self.types.flags(ty).has(Flags::PATH) {
            return ty;
        }
        match self.minds_variance() {
            true => self.above_without(self.packed(ty, &is_local), &is_local),
            false => self.at_bounds(self.packed(ty, &is_local), &is_local),
        }
    }

    /// The same for a call's result. A call that is written once runs once in its scope, so the
    /// paths that it made may stay, where forgetting them would leave a value that cannot be used.
    pub fn closed_after_call(self, ty: Ty, first_id: u32) -> Ty {
        let stays = self.types.flags(ty).has(Flags::PATH)
            && self.minds_variance()
            && !self.occurrences(ty, &|path| path >= first_id).are_covariant;
        if stays { ty } else { self.closed(ty, first_id) }
    }

    /// Plain code may pass anything for a type that was forgotten.
    fn minds_variance(self) -> bool {
        self.is_strict(self.own()) && !self.is_lowering_severity()
    }

    fn packed(self, ty: Ty, is_local: Lost<'_>) -> Ty {
        let types = self.types;
        match types.node(ty) {
            _ if !types.flags(ty).has(Flags::PATH) => ty,
            melix_types::Node::Chain { element, end } => {
                types.chain(self.packed(element, is_local), end)
            }
            melix_types::Node::Members(_) => {
                types.flat_map(ty, |member| self.packed_member(member, is_local))
            }
            _ if self.minds_variance() && !self.occurrences(ty, is_local).are_covariant => {
                types.flat_map(ty, |member| self.hiding(member, is_local))
            }
            _ => ty,
        }
    }

    /// The package that hides the member's local paths.
    fn hiding(self, member: Member<'a>, is_local: Lost<'_>) -> Ty {
        let (types, whole) = (self.types, self.types.of_member(member));
        let (mut hidden, mut values) = (Vec::new(), Vec::new());
        for path in self.occurrences(whole, is_local).paths {
            if let Head::Path { name, bound, .. } = self.head(path) {
                let bound = self.substitute(bound, &values);
                hidden.push(self.fresh_path(name, bound, 0));
                values.push((
                    path,
                    types.and(self.name(hidden[hidden.len() - 1], &[]), bound),
                ));
            }
        }
        self.package(self.substitute(whole, &values), &hidden)
    }

    fn packed_member(self, member: Member<'a>, is_local: Lost<'_>) -> Ty {
        let (types, whole) = (self.types, self.types.of_member(member));
        let is_module = |part: &Member<'a>| {
            part.names().any(|name| {
                matches!(self.head(name.head), Head::Path { .. }) && is_local(name.head)
            })
        };
        let is_list = member.is_cons();
        if self.minds_variance()
            && !is_list
            && !self.has_name(member, |head| head.is_identity() || head == Head::Package)
            && !self.occurrences(whole, is_local).are_covariant
        {
            return self.hiding(member, is_local);
        }
        let ([shape], false) = (member.shapes(), member.has_names()) else {
            return whole;
        };
        let mut holds_module = false;
        shape
            .form()
            .each_child(|part| holds_module |= types.members(part).iter().any(is_module));
        let pack = |&part: &Ty| self.packed(part, is_local);
        match *shape.form() {
            Form::Tuple(_) | Form::Map(_) if holds_module => self.hiding(member, is_local),
            Form::Tuple(parts) => types.tuple(&parts.iter().map(pack).collect::<Vec<_>>()),
            Form::Cons(parts) => types.cons(pack(&parts[0]), pack(&parts[1])),
            Form::Map(record) => {
                let fields: Vec<_> = record
                    .fields
                    .iter()
                    .map(|field| Field {
                        value: pack(&field.value),
                        ..*field
                    })
                    .collect();
                types.map(
                    fields,
                    &record
                        .domains
                        .iter()
                        .map(|(key, value)| (*key, pack(value)))
                        .collect::<Vec<_>>(),
                )
            }
            _ => whole,
        }
    }
}
