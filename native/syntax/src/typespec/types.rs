//! One type or spec in Erlang's abstract format, to a [`TypeExpr`] or a [`Spec`].

use super::integer::evaluate;
use super::{Attribute, MALFORMED, line_of};
use crate::intern::intern;
use crate::ir::{Atom, Key, MapField, ModuleExpr, Spec, TypeExpr, UNSAID};
use crate::limits::MAX_TERMS;
use crate::term::Term::{self, List, Tuple};
use crate::unknown::UnknownForms;
use crate::{Limit, ReadError};
use rustc_hash::FxHashMap;

pub struct Types<'a> {
    /// The line of the declaration at hand.
    pub line: u32,
    pub unknown_forms: UnknownForms,
    records: FxHashMap<&'a str, &'a [Term<'a>]>,
    /// The variables met so far in a spec, or the parameters of a type.
    vars: Vec<&'a str>,
    in_spec: bool,
    /// Set inside a record's own fields, where inlining again might never end.
    in_record: bool,
    /// Inlined records can make the output larger than the input.
    steps_left: usize,
}

pub fn record_name(record: &str) -> Atom {
    intern(&format!("#{record}"))
}

fn built_in(name: &str) -> TypeExpr {
    TypeExpr::Local {
        name: intern(name),
        args: Vec::new(),
    }
}

impl<'a> Types<'a> {
    pub fn new(attributes: &[Attribute<'a>]) -> Self {
        let records =
            attributes
                .iter()
                .filter_map(|attribute| match (attribute.name, attribute.value) {
                    ("record", Tuple([Term::Atom(name), List(fields)])) => Some((*name, *fields)),
                    _ => None,
                });
        Self {
            line: 0,
            unknown_forms: UnknownForms::default(),
            records: records.collect(),
            vars: Vec::new(),
            in_spec: false,
            in_record: false,
            steps_left: MAX_TERMS,
        }
    }

    pub fn definition(
        &mut self,
        params: &[Term<'a>],
        form: Term<'a>,
    ) -> Result<(Vec<Atom>, TypeExpr), ReadError> {
        self.in_spec = false;
        self.vars = params
            .iter()
            .map(|param| variable(*param))
            .collect::<Result<_, _>>()?;
        Ok((
            self.vars.iter().copied().map(intern).collect(),
            self.lower(form)?,
        ))
    }

    pub fn record_definition(&mut self, name: &str) -> Result<TypeExpr, ReadError> {
        self.in_spec = false;
        self.vars.clear();
        let fields = *self.records.get(name).ok_or(MALFORMED)?;
        self.record_tuple(name, fields, &[], false)
    }

    pub fn specs(&mut self, key: Key, forms: &[Term<'a>]) -> Result<Vec<Spec>, ReadError> {
        let specs = forms
            .iter()
            .map(|form| self.spec(*form))
            .collect::<Result<Vec<_>, _>>()?;
        let fits = !specs.is_empty()
            && specs
                .iter()
                .all(|spec| spec.params.len() == key.arity as usize);
        if fits { Ok(specs) } else { Err(MALFORMED) }
    }

    fn spec(&mut self, form: Term<'a>) -> Result<Spec, ReadError> {
        let (arrow, constraints) = match form {
            Tuple(
                [
                    _,
                    _,
                    Term::Atom("bounded_fun"),
                    List([arrow, List(constraints)]),
                ],
            ) => (*arrow, *constraints),
            arrow => (arrow, &[][..]),
        };
        let Tuple(
            [
                _,
                anno,
                Term::Atom("fun"),
                List([Tuple([.., List(params)]), result]),
            ],
        ) = arrow
        else {
            return Err(MALFORMED);
        };
        self.in_spec = true;
        self.vars.clear();
        let (params, result) = (self.all(params)?, self.lower(*result)?);
        let mut bounds = self.bounds(constraints)?;
        let vars = self
            .vars
            .iter()
            .map(|name| (intern(name), bounds.remove(name)))
            .collect();
        let line = Some(line_of(*anno))
            .filter(|line| *line != 0)
            .unwrap_or(self.line);
        Ok(Spec {
            params,
            result,
            vars,
            from_signature: false,
            line,
        })
    }

    fn bounds(
        &mut self,
        constraints: &[Term<'a>],
    ) -> Result<FxHashMap<&'a str, TypeExpr>, ReadError> {
        let mut bounds = FxHashMap::default();
        for constraint in constraints {
            let Tuple([.., List([_is_subtype, List([var, form])])]) = constraint else {
                return Err(MALFORMED);
            };
            let name = variable(*var)?;
            self.mention(name)?;
            let bound = match (bounds.remove(name), self.lower(*form)?) {
                (None, bound) => bound,
                (Some(TypeExpr::Intersection(mut all)), bound) => {
                    all.push(bound);
                    TypeExpr::Intersection(all)
                }
                (Some(first), bound) => TypeExpr::Intersection(vec![first, bound]),
            };
            bounds.insert(name, bound);
        }
        Ok(bounds)
    }

    fn all(&mut self, forms: &[Term<'a>]) -> Result<Vec<TypeExpr>, ReadError> {
        let mut types = Vec::with_capacity(forms.len());
        for form in forms {
            types.push(self.lower(*form)?);
        }
        Ok(types)
    }

    fn lower(&mut self, form: Term<'a>) -> Result<TypeExpr, ReadError> {
        self.spend(1)?;
        let Tuple([Term::Atom(tag), _anno, parts @ ..]) = form else {
            return Err(MALFORMED);
        };
        Ok(match (*tag, parts) {
            ("type", [Term::Atom(name), List(args)]) => self.constructor(name, args)?,
            ("type", [Term::Atom(name), Term::Atom("any")]) => built_in(name),
            ("atom", [Term::Atom(name)]) => TypeExpr::Atom(intern(name)),
            ("user_type", [Term::Atom(name), List(args)]) => self.local(name, args)?,
            (
                "remote_type",
                [
                    List(
                        [
                            Tuple([.., Term::Atom(module)]),
                            Tuple([.., Term::Atom(name)]),
                            List(args),
                        ],
                    ),
                ],
            ) => self.remote(module, name, args)?,
            ("var", [Term::Atom(name)]) => self.mention(name)?,
            ("ann_type", [List([name, ty])]) => TypeExpr::Named {
                name: intern(variable(*name)?),
                ty: Box::new(self.lower(*ty)?),
            },
            ("paren_type", [List([ty])]) => self.lower(*ty)?,
            _ => evaluate(form)
                .map_or_else(|| self.unknown(tag), |value| TypeExpr::Range(value, value)),
        })
    }

    fn constructor(&mut self, name: &str, args: &[Term<'a>]) -> Result<TypeExpr, ReadError> {
        let size = |form: &Term<'_>| u64::try_from(evaluate(*form)?).ok();
        Ok(match (name, args) {
            ("union", [_, ..]) => TypeExpr::Union(self.all(args)?),
            ("tuple", _) => TypeExpr::Tuple(self.all(args)?),
            ("nil", []) => TypeExpr::Nil,
            ("map", _) => {
                let fields = args.iter().map(|field| self.map_field(*field));
                TypeExpr::Map {
                    fields: fields.collect::<Result<_, _>>()?,
                    open: false,
                }
            }
            ("range", [low, high]) => match (evaluate(*low), evaluate(*high)) {
                (Some(low), Some(high)) => TypeExpr::Range(low, high),
                _ => self.unknown(name),
            },
            ("binary", [base, unit]) => match (size(base), size(unit)) {
                (Some(base), Some(unit)) => TypeExpr::Bits { base, unit },
                _ => self.unknown(name),
            },
            ("fun", [params, result]) => {
                let params = match params {
                    Tuple([_, _, Term::Atom("product"), List(params)]) => Some(self.all(params)?),
                    _ => None,
                };
                TypeExpr::Fun {
                    params,
                    result: Box::new(self.lower(*result)?),
                }
            }
            ("record", [name, overrides @ ..]) => self.record(*name, overrides)?,
            _ => self.local(name, args)?,
        })
    }

    fn local(&mut self, name: &str, args: &[Term<'a>]) -> Result<TypeExpr, ReadError> {
        Ok(TypeExpr::Local {
            name: intern(name),
            args: self.all(args)?,
        })
    }

    fn remote(
        &mut self,
        module: &str,
        name: &str,
        args: &[Term<'a>],
    ) -> Result<TypeExpr, ReadError> {
        match (module, name) {
            // Elixir's own built-in types are compiled to these.
            (
                "elixir",
                "as_boolean" | "charlist" | "char_list" | "keyword" | "nonempty_charlist"
                | "struct",
            ) => self.local(name, args),
            _ => Ok(TypeExpr::Remote {
                module: ModuleExpr::Module(intern(module)),
                name: intern(name),
                args: self.all(args)?,
            }),
        }
    }

    fn map_field(&mut self, form: Term<'a>) -> Result<MapField, ReadError> {
        let Tuple([_, _, Term::Atom(kind), List([key, value])]) = form else {
            return Err(MALFORMED);
        };
        let value = match value {
            // The compiler has filled it in: a `term()` that was written has a line.
            Tuple([_, anno, Term::Atom("term"), List([])]) if line_of(*anno) == 0 => {
                built_in(UNSAID)
            }
            _ => self.lower(*value)?,
        };
        Ok(MapField {
            key: self.lower(*key)?,
            value,
            required: *kind == "map_field_exact",
        })
    }

    fn mention(&mut self, name: &'a str) -> Result<TypeExpr, ReadError> {
        self.spend(self.vars.len())?;
        let is_known = self.vars.contains(&name);
        if name == "_" || !(is_known || self.in_spec) {
            return Ok(built_in("term"));
        }
        if !is_known {
            self.vars.push(name);
        }
        Ok(TypeExpr::Bare(intern(name)))
    }

    fn record(&mut self, name: Term<'a>, overrides: &[Term<'a>]) -> Result<TypeExpr, ReadError> {
        let known = match name {
            Tuple([Term::Atom("atom"), _, Term::Atom(name)]) => self.records.get_key_value(name),
            _ => None,
        };
        // Any other is one of OTP 29's native records, which are no tuples.
        let Some((&name, &fields)) = known else {
            return Ok(built_in("dynamic"));
        };
        if overrides.is_empty() || self.in_record {
            return Ok(built_in(&record_name(name)));
        }
        self.record_tuple(name, fields, overrides, true)
    }

    fn record_tuple(
        &mut self,
        name: &str,
        fields: &[Term<'a>],
        overrides: &[Term<'a>],
        inlined: bool,
    ) -> Result<TypeExpr, ReadError> {
        let mut elements = vec![TypeExpr::Atom(intern(name))];
        for field in fields {
            self.spend(1 + overrides.len())?;
            let (field, declared) = match field {
                Tuple([Term::Atom("typed_record_field"), field, ty]) => (field, Some(*ty)),
                untyped => (untyped, None),
            };
            let Tuple([_, _, Tuple([.., Term::Atom(field)]), ..]) = field else {
                return Err(MALFORMED);
            };
            let overridden = overrides.iter().find_map(|form| match form {
                Tuple([.., List([Tuple([.., Term::Atom(name)]), ty])]) if name == field => {
                    Some(*ty)
                }
                _ => None,
            });
            self.in_record = inlined && overridden.is_none();
            let element = overridden
                .or(declared)
                .map_or_else(|| Ok(built_in("term")), |ty| self.lower(ty));
            self.in_record = false;
            elements.push(element?);
        }
        Ok(TypeExpr::Tuple(elements))
    }

    fn unknown(&mut self, name: &str) -> TypeExpr {
        self.unknown_forms
            .note(format!("the type form {name}"), self.line);
        built_in("dynamic")
    }

    fn spend(&mut self, steps: usize) -> Result<(), ReadError> {
        self.steps_left = self
            .steps_left
            .checked_sub(steps)
            .ok_or(ReadError::PastLimit(Limit::Terms))?;
        Ok(())
    }
}

fn variable(form: Term<'_>) -> Result<&str, ReadError> {
    match form {
        Tuple([Term::Atom("var"), _, Term::Atom(name)]) => Ok(name),
        _ => Err(MALFORMED),
    }
}
