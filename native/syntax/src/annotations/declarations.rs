//! Recorded declarations. `None` means that a term is malformed.

use super::types::{atom, each, either, keyword, named, optional_type, path, tagged, type_expr};
use crate::ir::{
    BehaviourUse, Binding, Callback, Instance, Interface, Key, ModuleExpr, Param, Spec, TypeDecl,
    TypeExpr, TypeKind,
};
use crate::term::Term;

#[derive(Default)]
pub(super) struct Recorded {
    /// The declarations alone. A spec does not say whether it is a macro's, so none has that key.
    pub written: Interface,
    /// Types that erasure added.
    pub helpers: Vec<Key>,
}

impl Recorded {
    pub fn read(declarations: Term) -> Option<Self> {
        let mut recorded = Self::default();
        for declaration in declarations.as_list()? {
            let (tag, [line, parts @ ..]) = tagged(*declaration)? else {
                return None;
            };
            recorded.add(tag, line.as_u32()?, parts)?;
        }
        Some(recorded)
    }

    fn add(&mut self, tag: &str, line: u32, parts: &[Term]) -> Option<()> {
        let written = &mut self.written;
        match (tag, parts) {
            ("type", _) => written.types.push(type_decl(line, parts)?),
            ("spec", _) => {
                let (key, spec) = spec(line, parts)?;
                written.specs.entry(key).or_default().push(spec);
            }
            ("callback", _) => self.add_callback(spec(line, parts)?),
            ("macrocallback", _) => {
                let (key, spec) = spec(line, parts)?;
                self.add_callback((key.compiled_macro(), macro_spec(spec)));
            }
            ("behaviour", &[module, args]) => {
                written.behaviours.push(BehaviourUse {
                    module: atom(module)?,
                    args: named(args)?,
                    line,
                });
            }
            ("param", &[name, default]) => {
                written.params.push(Param {
                    name: atom(name)?,
                    default: optional_type(default)?,
                    bound: None,
                    line,
                });
            }
            ("module_param", &[name, bound]) => {
                written.params.push(Param {
                    name: atom(name)?,
                    default: None,
                    bound: Some(type_expr(bound)?),
                    line,
                });
            }
            ("filled", &[name, arity, positions]) => {
                let key = Key {
                    name: atom(name)?,
                    arity: arity.as_u32()?,
                };
                let positions = each(positions, |at| at.as_u32().filter(|&at| at < key.arity))?;
                positions.is_sorted_by(|a, b| a < b).then_some(())?;
                written.instance.as_mut()?.filled.push((key, positions));
            }
            ("binding", _) => written.bindings.push(binding(line, parts)?),
            ("submodule", _) => written.submodules.push(binding(line, parts)?),
            ("instance", &[origin, generative, parent]) => {
                let generative = either(generative, "true", "false")?;
                let parent = Some(atom(parent)?).filter(|parent| parent != "nil");
                written.instance = Some(Instance {
                    of: path(origin)?,
                    generative,
                    parent,
                    filled: Vec::new(),
                    line,
                });
            }
            ("helper", &[name, arity]) => self.helpers.push(Key {
                name: atom(name)?,
                arity: arity.as_u32()?,
            }),
            _ => return None,
        }
        Some(())
    }

    fn add_callback(&mut self, (key, spec): (Key, Spec)) {
        let callbacks = &mut self.written.callbacks;
        match callbacks.iter_mut().find(|callback| callback.key == key) {
            Some(callback) => callback.specs.push(spec),
            None => callbacks.push(Callback {
                key,
                specs: vec![spec],
                optional: false,
            }),
        }
    }
}

/// The spec of the function that a macro is compiled to.
pub(super) fn macro_spec(mut spec: Spec) -> Spec {
    let module = ModuleExpr::Module("Elixir.Macro.Env".into());
    spec.params.insert(
        0,
        TypeExpr::Remote {
            module,
            name: "t".into(),
            args: Vec::new(),
        },
    );
    spec
}

fn type_decl(line: u32, parts: &[Term]) -> Option<TypeDecl> {
    let &[kind, name, vars, body] = parts else {
        return None;
    };
    let body = optional_type(body)?;
    let kind = match (kind.as_atom()?, &body) {
        ("type", Some(_)) => TypeKind::Public,
        ("typep", Some(_)) => TypeKind::Private,
        ("opaque", Some(_)) => TypeKind::Opaque,
        ("abstract", _) => TypeKind::Abstract,
        _ => return None,
    };
    let vars = each(vars, atom)?;
    Some(TypeDecl {
        key: Key::new(atom(name)?, vars.len()),
        vars,
        kind,
        body,
        from_signature: false,
        line,
    })
}

fn spec(line: u32, parts: &[Term]) -> Option<(Key, Spec)> {
    let &[name, params, result, vars] = parts else {
        return None;
    };
    let params = each(params, type_expr)?;
    let key = Key::new(atom(name)?, params.len());
    let vars = keyword(vars, optional_type)?;
    Some((
        key,
        Spec {
            params,
            result: type_expr(result)?,
            vars,
            from_signature: false,
            line,
        },
    ))
}

fn binding(line: u32, parts: &[Term]) -> Option<Binding> {
    let &[name, ty] = parts else { return None };
    Some(Binding {
        name: atom(name)?,
        ty: type_expr(ty)?,
        line,
    })
}
