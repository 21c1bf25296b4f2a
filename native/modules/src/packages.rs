//! Packages: data in which one part names a module, and others use its types.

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
            self.forgetting(body, &|head| paths.contains(&head)),
        )
    }

    /// Widens `ty` to a type that mentions none of the paths that `is_lost` picks.
    fn forgetting(self, ty: Ty, is_lost: &dyn Fn(Head) -> bool) -> Ty {
        let mut kept = Vec::new();
        self.types.each_name(ty, Flags::PATH, &mut |name| {
            if let (Head::Package, [_, paths @ ..]) = (self.head(name.head), name.args) {
                kept.extend(
                    paths
                        .iter()
                        .filter_map(|&path| Some(self.only_name(path)?.head)),
                )
            }
        });
        self.substitute_with(ty, Flags::PATH, &mut |id| match self.head(id) {
            head @ Head::Path { bound, .. } if is_lost(head) && !kept.contains(&id) => {
                Some(self.forgetting(bound, is_lost))
            }
            _ => None,
        })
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
                    let bound = self.substitute(bound, &values);
                    let actual = self
                        .module_in(*body, hidden.head, self.without_names(member, |_| true))
                        .unwrap_or(bound);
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

    /// A type for a value that leaves the scope of the paths made since `first_id`. Data that holds
    /// such a module beside its types becomes a package; anything else widens.
    pub fn closed(self, ty: Ty, first_id: u32) -> Ty {
        let is_local = |head| matches!(head, Head::Path { id, .. } if id >= first_id);
        if !self.types.flags(ty).has(Flags::PATH) {
            return ty;
        }
        self.forgetting(self.packed(ty, &is_local), &is_local)
    }

    fn packed(self, ty: Ty, is_local: &dyn Fn(Head) -> bool) -> Ty {
        let types = self.types;
        match types.node(ty) {
            _ if !types.flags(ty).has(Flags::PATH) => ty,
            melix_types::Node::Chain { element, end } => {
                types.chain(self.packed(element, is_local), end)
            }
            melix_types::Node::Members(_) => {
                types.flat_map(ty, |member| self.packed_member(member, is_local))
            }
            _ => ty,
        }
    }

    fn packed_member(self, member: Member<'a>, is_local: &dyn Fn(Head) -> bool) -> Ty {
        let types = self.types;
        let (whole, mut paths) = (types.of_member(member), Vec::new());
        let ([shape], false) = (member.shapes(), member.has_names()) else {
            return whole;
        };
        shape.form().each_child(|part| {
            let heads = types
                .members(part)
                .iter()
                .flat_map(|&member| self.names(member));
            paths.extend(heads.map(|name| name.0).filter(|&head| is_local(head)));
        });
        paths.dedup();
        let pack = |&part: &Ty| self.packed(part, is_local);
        match *shape.form() {
            Form::Tuple(_) | Form::Map(_) if !paths.is_empty() => {
                let bound = |path| {
                    if let Head::Path { name, bound, .. } = path {
                        Some((name, bound))
                    } else {
                        None
                    }
                };
                let renamed: Vec<_> = paths
                    .iter()
                    .filter_map(|&path| Some((path, bound(path)?)))
                    .collect();
                let hidden: Vec<Head> = renamed
                    .iter()
                    .map(|&(_, (name, bound))| self.fresh_path(name, bound, 0))
                    .collect();
                let value = |(&(old, (_, bound)), &new): (&(Head, (_, Ty)), &Head)| {
                    (self.head_id(old), types.and(self.name(new, &[]), bound))
                };
                self.package(
                    self.substitute(
                        whole,
                        &renamed.iter().zip(&hidden).map(value).collect::<Vec<_>>(),
                    ),
                    &hidden,
                )
            }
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
