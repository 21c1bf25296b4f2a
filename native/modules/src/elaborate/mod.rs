//! From written types to types of the algebra. What is not well formed becomes `dynamic()`.

mod binders;
mod builtins;
mod in_body;
mod module_arguments;
mod module_types;
mod sharing;
mod spec;
mod submodules;

pub(crate) use builtins::ANY_ARITY;
pub use builtins::MAX_CODEPOINT;
pub use in_body::NamesInBody;

use crate::{Core, Defect, Head, LargeType, Scope};
use melix_syntax::ir::{Atom, Interface, Key, MapField, TypeExpr};
use melix_types::{Field, Node, Ty};

/// The paper's strata: where a module-system type may stand, and where only a simple one may.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stratum {
    Simple,
    ModuleSystem,
}

pub(crate) struct Elaborator<'s, 'a> {
    scope: Scope<'s, 'a>,
    /// The module that wrote the type.
    writer: &'a Interface,
    view: Ty,
    /// What `term()` means here.
    top: Ty,
    variables: Vec<(Atom, Ty)>,
    /// Named arguments, and the modules of packages.
    modules: Vec<(Atom, Ty)>,
    /// Set when defects are wanted.
    reports: bool,
    /// The first, and each other name that leads nowhere. Any other may only follow from the first.
    defects: Vec<Defect>,
    /// Modules that must be of a type, each with the defect if it is not.
    obligations: Vec<(Ty, Ty, Defect)>,
}

impl<'s, 'a> Scope<'s, 'a> {
    pub(crate) fn elaborator(
        self,
        writer: &'a Interface,
        view: Ty,
        from_signature: bool,
    ) -> Elaborator<'s, 'a> {
        let top = if self.is_strict(writer) && !from_signature {
            Ty::TERM
        } else {
            Ty::DYNAMIC
        };
        let (variables, modules) = (Vec::new(), Vec::new());
        Elaborator {
            scope: self,
            writer,
            view,
            top,
            variables,
            modules,
            reports: false,
            defects: Vec::new(),
            obligations: Vec::new(),
        }
    }

    /// For a declaration of the module being checked.
    pub(crate) fn reporting_elaborator(self) -> Elaborator<'s, 'a> {
        self.elaborator(self.own(), self.own_view(), false)
            .reporting()
    }
}

fn find(names: &[(Atom, Ty)], name: Atom) -> Option<Ty> {
    names
        .iter()
        .rev()
        .find_map(|&(bound, ty)| (bound == name).then_some(ty))
}

impl<'a> Elaborator<'_, 'a> {
    pub(crate) fn with_variables(mut self, names: &[Atom], types: &[Ty]) -> Self {
        self.variables
            .extend(names.iter().copied().zip(types.iter().copied()));
        self
    }

    pub(crate) fn reporting(self) -> Self {
        Elaborator {
            reports: true,
            ..self
        }
    }

    pub(crate) fn into_defects(mut self, core: &dyn Core<'a>) -> Vec<Defect> {
        if self.defects.is_empty() {
            let mut obligations = self.obligations.into_iter();
            self.defects.extend(
                obligations
                    .find(|&(have, want, _)| !core.is_below(have, want))
                    .map(|unmet| unmet.2),
            );
        }
        self.defects
    }

    pub(crate) fn into_defect(self, core: &dyn Core<'a>) -> Option<Defect> {
        self.into_defects(core).into_iter().next()
    }

    /// Whether to report a type that is only `dynamic()` for want of a meaning.
    fn wants_meaning(&self) -> bool {
        self.reports && self.scope.is_strict(self.writer) && !self.scope.is_lowering_severity()
    }

    /// The defect is built only when it is wanted, as its hints read more of other modules.
    fn fail<T>(&mut self, defect: impl FnOnce() -> Defect) -> Option<T> {
        if self.reports {
            let defect = defect();
            let is_new = |name| {
                self.defects
                    .iter()
                    .all(|known| known.missing_name().is_some_and(|other| other != name))
            };
            if self.defects.is_empty() || defect.missing_name().is_some_and(is_new) {
                self.defects.push(defect);
            }
        }
        None
    }

    pub(crate) fn simple(&mut self, expr: &TypeExpr) -> Ty {
        self.ty(expr, Stratum::Simple)
    }

    fn all_simple(&mut self, exprs: &[TypeExpr]) -> Vec<Ty> {
        exprs.iter().map(|expr| self.simple(expr)).collect()
    }

    /// WFType-Core, WFType-Union, WFType-Times, WFType-Function and WFType-Record.
    pub(crate) fn ty(&mut self, expr: &TypeExpr, stratum: Stratum) -> Ty {
        let types = self.scope.types;
        types
            .nested(|| self.try_ty(expr, stratum))
            .unwrap_or(Ty::DYNAMIC)
    }

    fn try_ty(&mut self, expr: &TypeExpr, stratum: Stratum) -> Option<Ty> {
        let types = self.scope.types;
        Some(match expr {
            TypeExpr::Atom(atom) => types.atom(*atom),
            TypeExpr::Range(low, high) => types.range(*low, *high),
            TypeExpr::Bits { base, unit } => types.bits(*base, *unit),
            TypeExpr::Nil => Ty::EMPTY_LIST,
            TypeExpr::Tuple(_) | TypeExpr::Map { .. } | TypeExpr::Struct { .. } => {
                self.package_or_data(expr)
            }
            TypeExpr::Fun {
                params: None,
                result,
            } => self
                .scope
                .alias(Head::Builtin(ANY_ARITY.into()), &[self.simple(result)]),
            TypeExpr::Fun {
                params: Some(params),
                result,
            } => self.function(params, result, stratum)?,
            TypeExpr::Union(parts) => match self.all_simple(parts) {
                // OTP writes `term() | [term()]` to show what may come, and says no more than `term()`.
                all if all.contains(&Ty::DYNAMIC) && !crate::is_alias(self.writer.module) => {
                    Ty::DYNAMIC
                }
                all => types.lazy_union(&all),
            },
            TypeExpr::Intersection(parts) => types.lazy_intersection(
                &parts
                    .iter()
                    .map(|part| self.ty(part, stratum))
                    .collect::<Vec<_>>(),
            ),
            TypeExpr::Not(inner) => self.complement(inner)?,
            TypeExpr::Bare(name) => self.bare(*name)?,
            TypeExpr::Local { name, args } => {
                let args = self.all_simple(args);
                self.local(*name, &args)
                    .or_else(|| self.unknown_local(Key::new(*name, args.len())))?
            }
            TypeExpr::Remote { module, name, args } => {
                let args = self.all_simple(args);
                self.projection(module, *name, &args)?
            }
            TypeExpr::Module(path) => self.module(path)?,
            TypeExpr::Behaviour(path) => self.behaviour(path)?,
            TypeExpr::Like(path) => self
                .large(stratum, LargeType::Like)
                .and_then(|()| self.like(path))?,
            TypeExpr::Forall { vars, body } => self
                .large(stratum, LargeType::Forall)
                .map(|()| self.forall(vars, body))?,
            TypeExpr::Named { ty, .. } => self.ty(ty, stratum),
        })
    }

    fn large(&mut self, stratum: Stratum, what: LargeType) -> Option<()> {
        if stratum == Stratum::ModuleSystem {
            Some(())
        } else {
            self.fail(|| Defect::Stratification(what))
        }
    }

    fn complement(&mut self, inner: &TypeExpr) -> Option<Ty> {
        let inner = self.simple(inner);
        if self.reports && self.scope.has_package(inner) {
            return self.fail(|| Defect::Stratification(LargeType::NegatedPackage));
        }
        Some(self.scope.types.intern(Node::Complement(inner)))
    }

    fn bare(&mut self, name: Atom) -> Option<Ty> {
        let known = find(&self.variables, name)
            .or_else(|| self.local(name, &[]))
            .or_else(|| find(&self.modules, name));
        known.or_else(|| self.unknown_local(Key::new(name, 0)))
    }

    /// WFType-Name.
    fn local(&self, name: Atom, args: &[Ty]) -> Option<Ty> {
        self.scope
            .reserved_type(name, args, self.top)
            .or_else(|| self.scope.local_type(self.writer, self.view, name, args))
            .or_else(|| self.scope.default_type(name, args))
    }

    /// In compiled typespecs such a name is a built-in type of a newer release.
    fn unknown_local(&mut self, key: Key) -> Option<Ty> {
        if self.writer.mode == melix_syntax::ir::Mode::Plain {
            return None;
        }
        let (scope, writer) = (self.scope, self.writer);
        self.fail(|| scope.unknown_type(writer, key))
    }

    /// A tuple, map or struct. `part` gives the type of each element or value.
    fn data(&mut self, expr: &TypeExpr, part: &mut dyn FnMut(&mut Self, &TypeExpr) -> Ty) -> Ty {
        let types = self.scope.types;
        match expr {
            TypeExpr::Tuple(parts) => {
                types.tuple(&parts.iter().map(|one| part(self, one)).collect::<Vec<_>>())
            }
            TypeExpr::Map {
                fields: written,
                open,
            } => {
                let (mut fields, mut domains) = (Vec::new(), Vec::new());
                for MapField {
                    key: written_key,
                    value,
                    required,
                } in written
                {
                    let (key, value) = (self.simple(written_key), part(self, value));
                    match written_key {
                        TypeExpr::Atom(_) => fields.push(Field {
                            key,
                            value,
                            required: *required,
                        }),
                        TypeExpr::Range(low, high) if low == high => fields.push(Field {
                            key,
                            value,
                            required: *required,
                        }),
                        // `%{String.t() => t}` is written for maps that may be empty.
                        _ => domains.push((key, value)),
                    }
                }
                // Its uses are spared: the one mistake is the type.
                let is_closed_struct = !open
                    && domains.is_empty()
                    && written.iter().any(is_any_struct)
                    && !self.scope.is_lowering_severity();
                if is_closed_struct {
                    self.fail::<()>(|| crate::Defect::ClosedStruct);
                }
                domains.extend((*open || is_closed_struct).then_some((self.top, self.top)));
                types.map(fields, &domains)
            }
            TypeExpr::Struct { module, fields } => {
                let written: Vec<_> = fields
                    .iter()
                    .map(|(name, ty)| (*name, part(self, ty)))
                    .collect();
                self.scope.struct_type(*module, &written, Ty::DYNAMIC)
            }
            _ => part(self, expr),
        }
    }
}

impl Scope<'_, '_> {
    /// A type that holds the field's default, if that is a tuple.
    pub fn tuple_default(self, module: Atom, field: Atom) -> Option<Ty> {
        let owner = self.reading(self.interface(module)?, crate::Part::Struct);
        let (_, default) = owner
            .struct_defaults
            .iter()
            .find(|default| default.0 == field)?;
        Some(
            self.elaborator(owner, self.types.atom(module), false)
                .simple(default),
        )
    }

    /// The struct with these fields, and `others` in the rest. An unknown struct may have any fields.
    pub fn struct_type(self, module: Atom, given: &[(Atom, Ty)], others: Ty) -> Ty {
        let types = self.types;
        let declared = self.struct_fields(module);
        let default = |&name: &Atom| {
            (
                name,
                if name == "__exception__" {
                    Ty::TRUE
                } else {
                    others
                },
            )
        };
        let named = given
            .iter()
            .copied()
            .chain(declared.unwrap_or_default().iter().map(default));
        let fields = named
            .map(|(name, value)| (types.atom(name), value))
            .chain([(Ty::STRUCT_KEY, types.atom(module))]);
        let domains = if declared.is_some() {
            &[][..]
        } else {
            &[(Ty::DYNAMIC, Ty::DYNAMIC)]
        };
        types.map(
            fields.map(|(key, value)| Field::required(key, value)),
            domains,
        )
    }
}

/// `__struct__: atom()`, as against the name of one struct.
fn is_any_struct(field: &MapField) -> bool {
    let is_any = matches!(&field.value, TypeExpr::Local { name, .. } if matches!(name.as_str(), "atom" | "module" | "any" | "term"));
    is_any && matches!(field.key, TypeExpr::Atom(key) if key == "__struct__")
}
