//! Declarations and types, as the compiler's debug info would give them.

use melix_syntax::ir::*;

pub fn module_name(name: &str) -> Atom {
    format!("Elixir.{name}").as_str().into()
}

pub fn atom(name: &str) -> TypeExpr {
    TypeExpr::Atom(name.into())
}

pub fn singleton(module: &str) -> TypeExpr {
    TypeExpr::Atom(module_name(module))
}

pub fn bare(name: &str) -> TypeExpr {
    TypeExpr::Bare(name.into())
}

pub fn local(name: &str, args: &[TypeExpr]) -> TypeExpr {
    TypeExpr::Local {
        name: name.into(),
        args: args.to_vec(),
    }
}

/// `M[x: t]`
pub fn path(module: &str, args: &[(&str, TypeExpr)]) -> ModuleExpr {
    let module = ModuleExpr::Module(module_name(module));
    if args.is_empty() {
        module
    } else {
        ModuleExpr::Apply(module.into(), arguments(args))
    }
}

fn arguments(args: &[(&str, TypeExpr)]) -> Vec<(Atom, TypeExpr)> {
    args.iter()
        .map(|(name, ty)| ((*name).into(), ty.clone()))
        .collect()
}

pub fn spec(params: &[TypeExpr], result: TypeExpr) -> Spec {
    Spec {
        params: params.to_vec(),
        result,
        vars: vec![],
        from_signature: false,
        line: 1,
    }
}

/// A strict module, a declaration at a time.
#[derive(Clone, Debug)]
pub struct Module(pub Interface);

impl Module {
    pub fn new(name: &str) -> Self {
        Module(Interface {
            module: module_name(name),
            mode: Mode::Strict,
            has_declarations: true,
            ..Default::default()
        })
    }

    pub fn param(mut self, name: &str, default: Option<TypeExpr>) -> Self {
        self.0.params.push(Param {
            name: name.into(),
            default,
            bound: None,
            line: 1,
        });
        self
    }

    pub fn binding(mut self, name: &str, ty: TypeExpr) -> Self {
        self.0.bindings.push(Binding {
            name: name.into(),
            ty,
            line: 1,
        });
        self
    }

    pub fn behaviour(mut self, name: &str, args: &[(&str, TypeExpr)]) -> Self {
        self.0.behaviours.push(BehaviourUse {
            module: module_name(name),
            args: arguments(args),
            line: 1,
        });
        self
    }

    pub fn ty(mut self, kind: TypeKind, name: &str, vars: &[&str], body: Option<TypeExpr>) -> Self {
        let (key, vars) = (
            Key::new(name.into(), vars.len()),
            vars.iter().map(|&var| var.into()).collect(),
        );
        self.0.types.push(TypeDecl {
            key,
            vars,
            kind,
            body,
            from_signature: false,
            line: 1,
        });
        self
    }

    pub fn callback(mut self, name: &str, spec: Spec, optional: bool) -> Self {
        self.0.callbacks.push(Callback {
            key: Key::new(name.into(), spec.params.len()),
            specs: vec![spec],
            optional,
        });
        self
    }

    pub fn function(mut self, name: &str, arity: usize, specs: Vec<Spec>) -> Self {
        let key = Key::new(name.into(), arity);
        self.0.exports.insert(key);
        if !specs.is_empty() {
            self.0.specs.insert(key, specs);
        }
        self
    }

    pub fn instance(mut self, of: ModuleExpr, generative: bool) -> Self {
        self.0.instance = Some(Instance {
            of,
            generative,
            parent: None,
            filled: Vec::new(),
            line: 1,
        });
        self
    }
}
