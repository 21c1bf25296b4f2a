use super::*;
use crate::ir::TypeExpr::{Bare, Local, Range};
use crate::ir::{BehaviourUse, Callback, Key, MapField, Spec, TypeDecl, TypeKind};
use crate::overlay;

const FORMAT_1: &[u8] = include_bytes!("format_1.etf");

fn key(name: &str, arity: usize) -> Key {
    Key::new(name.into(), arity)
}

fn local(name: &str, args: Vec<TypeExpr>) -> TypeExpr {
    Local {
        name: name.into(),
        args,
    }
}

fn atom(name: &str) -> TypeExpr {
    TypeExpr::Atom(name.into())
}

fn module(name: &str) -> ModuleExpr {
    ModuleExpr::Module(format!("Elixir.{name}").as_str().into())
}

fn spec(result: &str, line: u32) -> Spec {
    Spec {
        params: Vec::new(),
        result: atom(result),
        vars: Vec::new(),
        from_signature: false,
        line,
    }
}

fn alias(name: &str, line: u32) -> TypeDecl {
    let body = Some(atom("erased"));
    TypeDecl {
        key: key(name, 0),
        vars: Vec::new(),
        kind: TypeKind::Public,
        body,
        from_signature: false,
        line,
    }
}

fn behaviour(name: &str) -> BehaviourUse {
    BehaviourUse {
        module: name.into(),
        args: Vec::new(),
        line: 0,
    }
}

fn frozen_over(mut compiled: Interface) -> Interface {
    compiled.exports.insert(key("peek", 2));
    apply(&mut compiled, decode(FORMAT_1, &Arena::new()).unwrap()).unwrap();
    compiled
}

fn type_names(interface: &Interface) -> Vec<&str> {
    interface
        .types
        .iter()
        .map(|decl| decl.key.name.as_str())
        .collect()
}

#[test]
fn format_1_declarations_stay_readable() {
    let frozen = frozen_over(Interface::default());
    assert_eq!(frozen.mode, Mode::Lenient);

    let params: Vec<_> = frozen
        .params
        .iter()
        .map(|p| (p.name.as_str(), p.default.clone(), p.line))
        .collect();
    assert_eq!(
        params,
        [("elem", None, 4), ("reason", Some(atom("closed")), 5)]
    );
    assert_eq!(
        (frozen.bindings[0].name.as_str(), &frozen.bindings[0].ty),
        ("size", &Range(-1, 9))
    );
    assert_eq!(
        frozen.behaviours[0].args,
        [("item".into(), local("list", vec![Bare("elem".into())]))]
    );
    assert_eq!(frozen.submodules[0].name, "Syntax");
    assert_eq!(
        frozen.submodules[0].ty,
        TypeExpr::Behaviour(module("Parser"))
    );

    let kinds: Vec<_> = frozen
        .types
        .iter()
        .map(|decl| (decl.key, decl.kind, decl.body.is_some()))
        .collect();
    let expected = [
        (key("stack", 1), TypeKind::Abstract, false),
        (key("state", 0), TypeKind::Abstract, true),
        (key("box", 0), TypeKind::Opaque, true),
        (key("node", 0), TypeKind::Private, true),
        (key("pair", 1), TypeKind::Public, true),
    ];
    assert_eq!(kinds, expected);

    let callbacks: Vec<_> = frozen
        .callbacks
        .iter()
        .map(|callback| callback.key)
        .collect();
    assert_eq!(callbacks, [key("new", 2), key("MACRO-build", 2)]);
    let bounds = [
        ("a".into(), None),
        ("b".into(), Some(local("integer", Vec::new()))),
    ];
    assert_eq!(frozen.specs[&key("peek", 2)][0].vars, bounds);
}

#[test]
fn format_1_types_stay_readable() {
    let frozen = frozen_over(Interface::default());
    let body = |index: usize| frozen.types[index].body.clone().unwrap();
    assert_eq!(
        body(2),
        TypeExpr::Tuple(vec![TypeExpr::Bits { base: 4, unit: 8 }, TypeExpr::Nil])
    );

    let value = TypeExpr::Not(Box::new(atom("nil")));
    let fields = vec![MapField {
        key: local("atom", Vec::new()),
        value,
        required: false,
    }];
    let uri = TypeExpr::Struct {
        module: "Elixir.URI".into(),
        fields: vec![("port".into(), Range(80, 80))],
    };
    assert_eq!(
        body(3),
        TypeExpr::Union(vec![TypeExpr::Map { fields, open: true }, uri])
    );

    let any_arity = TypeExpr::Fun {
        params: None,
        result: Box::new(Bare("a".into())),
    };
    let unary = TypeExpr::Fun {
        params: Some(vec![Bare("a".into())]),
        result: Box::new(Bare("node".into())),
    };
    assert_eq!(body(4), TypeExpr::Intersection(vec![any_arity, unary]));

    let new = &frozen.callbacks[0].specs[0];
    let sub = ModuleExpr::Sub(Box::new(ModuleExpr::Variable("m".into())), "Sub".into());
    let binder = TypeExpr::Named {
        name: "m".into(),
        ty: Box::new(TypeExpr::Like(module("Clock"))),
    };
    assert_eq!(new.params, [binder, TypeExpr::Module(sub.clone())]);
    assert_eq!(
        new.result,
        TypeExpr::Remote {
            module: sub,
            name: "t".into(),
            args: vec![Bare("elem".into())]
        }
    );

    let stack = ModuleExpr::Apply(
        Box::new(module("Stack")),
        vec![("elem".into(), Bare("e".into()))],
    );
    let forall = TypeExpr::Forall {
        vars: vec!["e".into()],
        body: Box::new(TypeExpr::Module(stack)),
    };
    assert_eq!(frozen.callbacks[1].specs[0].params[1], forall);
}

#[test]
fn erased_declarations_go_and_those_of_other_macros_stay() {
    let frozen = frozen_over(Interface {
        types: vec![
            alias("injected", 3),
            alias("elem", 4),
            alias("box", 11),
            alias("node_", 12),
        ],
        specs: [(
            key("peek", 2),
            vec![spec("injected", 3), spec("erased", 16)],
        )]
        .into_iter()
        .collect(),
        behaviours: vec![
            behaviour("Elixir.GenServer"),
            behaviour("Elixir.Sink"),
            behaviour("gen_event"),
        ],
        ..Interface::default()
    });
    assert_eq!(
        type_names(&frozen),
        ["injected", "stack", "state", "box", "node", "pair"]
    );
    let specs = &frozen.specs[&key("peek", 2)];
    assert_eq!(
        (specs.len(), &specs[0].result, specs[1].params.len()),
        (2, &atom("injected"), 2)
    );
    let behaviours: Vec<_> = frozen
        .behaviours
        .iter()
        .map(|used| (used.module.as_str(), used.line))
        .collect();
    assert_eq!(
        behaviours,
        [
            ("Elixir.GenServer", 0),
            ("Elixir.Sink", 7),
            ("gen_event", 0)
        ]
    );
}

#[test]
fn a_newer_format_is_refused_by_name() {
    let newer = Term::Tuple(&[Term::Integer(3), Term::Atom("anything")]);
    let refusal = Err(ReadError::NewerAnnotations {
        found: 3,
        supported: 2,
    });
    assert_eq!(apply(&mut Interface::default(), newer), refusal);
}

#[test]
fn an_unknown_declaration_is_damage() {
    let declarations = Term::List(&[Term::Tuple(&[Term::Atom("mystery"), Term::Integer(1)])]);
    let parts = [Term::Integer(1), Term::Atom("strict"), declarations];
    assert_eq!(
        apply(&mut Interface::default(), Term::Tuple(&parts)),
        Err(MALFORMED)
    );
}

#[test]
fn a_signature_replaces_only_what_the_module_has() {
    let callback = |name, result, optional| Callback {
        key: key(name, 0),
        specs: vec![spec(result, 1)],
        optional,
    };
    let specs = |names: &[&str], result| {
        names
            .iter()
            .map(|name| (key(name, 0), vec![spec(result, 1)]))
            .collect()
    };
    let real = Interface {
        has_declarations: true,
        exports: ["wrong", "right", "bare"]
            .map(|name| key(name, 0))
            .into_iter()
            .collect(),
        specs: specs(&["wrong", "right"], "real"),
        callbacks: vec![callback("init", "real", true)],
        types: vec![alias("kept", 1), alias("elem", 2), alias("box", 3)],
        ..Interface::default()
    };
    let signature = Interface {
        specs: specs(&["wrong", "bare", "newer"], "signed"),
        callbacks: vec![
            callback("init", "signed", false),
            callback("newer", "signed", false),
        ],
        ..frozen_over(Interface::default())
    };

    let laid = overlay(Some(real), &signature);
    let result = |name| {
        laid.specs
            .get(&key(name, 0))
            .map(|specs| specs[0].result.clone())
    };
    let expected = [
        Some(atom("signed")),
        Some(atom("real")),
        Some(atom("signed")),
        None,
    ];
    assert_eq!(["wrong", "right", "bare", "newer"].map(result), expected);
    let [init] = &laid.callbacks[..] else {
        panic!("{:?}", laid.callbacks)
    };
    assert_eq!(
        (&init.specs[0].result, init.optional),
        (&atom("signed"), true)
    );
    assert_eq!(
        type_names(&laid),
        ["kept", "stack", "state", "box", "node", "pair"]
    );
    assert_eq!((laid.mode, laid.params.len()), (Mode::Lenient, 2));
}
