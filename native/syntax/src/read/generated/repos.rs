//! The functions of an Ecto repo, and of a module that stands in front of one.

use super::quoted::{Clause, atom, clauses};
use crate::ir::{Atom, Key};
use crate::lower::Definition;
use crate::term::Term::{self, List, Tuple};

/// The names under which all functions are as `use Ecto.Repo` wrote them.
pub fn untouched(definitions: &[Definition<'_>]) -> Vec<Atom> {
    let is_by_ecto = |clause: Clause<'_>| {
        let by_ecto = Tuple(&[Term::Atom("context"), Term::Atom("Elixir.Ecto.Repo")]);
        clause
            .meta
            .as_list()
            .is_some_and(|meta| meta.contains(&by_ecto))
    };
    let public = definitions.iter().filter(|it| it.public);
    let (by_ecto, own): (Vec<&Definition<'_>>, Vec<_>) =
        public.partition(|it| clauses(**it).all(is_by_ecto));
    let mut names = Vec::from_iter(by_ecto.iter().map(|it| it.key.name));
    names.retain(|&name| own.iter().all(|other| other.key.name != name));
    names.sort_unstable();
    names.dedup();
    names
}

pub fn delegates(definitions: &[Definition<'_>]) -> Vec<(Key, Atom)> {
    let public = definitions.iter().filter(|it| it.public);
    let mut all = Vec::from_iter(public.filter_map(|it| Some((it.key, target(*it)?))));
    all.sort_unstable();
    all
}

fn target(definition: Definition<'_>) -> Option<Atom> {
    let [only] = Vec::from_iter(clauses(definition))[..] else {
        return None;
    };
    let last = match only.body {
        Tuple([Term::Atom("__block__"), _, List(steps)]) => *steps.last()?,
        body => body,
    };
    let Tuple(
        [
            Tuple([Term::Atom("."), _, List([module, name])]),
            _,
            List(args),
        ],
    ) = last
    else {
        return None;
    };
    let is_passed = |(param, arg): (&Term<'_>, &Term<'_>)| {
        variable(*param).is_some() && variable(*param) == variable(*arg)
    };
    let is_passed_through =
        args.len() >= only.params.len() && only.params.iter().zip(*args).all(is_passed);
    atom(*module).filter(|_| is_passed_through && atom(*name) == Some(definition.key.name))
}

/// Its name, and which binding of that name it is.
fn variable(term: Term<'_>) -> Option<(Atom, Option<u32>)> {
    let Tuple([name, meta, Term::Atom(_)]) = term else {
        return None;
    };
    Some((atom(*name)?, meta.get("version").and_then(|it| it.as_u32())))
}
