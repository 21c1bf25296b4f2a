//! `{:continue, term}` in a callback's result, which the server hands to its `handle_continue/2`.

use crate::demand::Demand;
use crate::libraries::library::Reviewer;
use crate::observation::{Missing, Observation};
use crate::value::{Parts, Value};
use melix_modules::Lookup;
use melix_syntax::ir::Key;
use melix_types::{Ty, Types};

/// The tag and the size of each result that ends in an action.
const WITH_ACTION: [(&str, usize); 3] = [("ok", 3), ("noreply", 3), ("reply", 4)];

pub(super) fn check<'s, 'a: 's>(host: &mut dyn Reviewer<'s, 'a>, result: &Value<'a>) {
    let (fitter, key) = (host.fitter(), Key::new("handle_continue".into(), 2));
    let (scope, types, mut terms) = (fitter.scope, fitter.types, Vec::new());
    each_branch(types, result, &mut |branch| {
        find_terms(types, branch, &mut terms)
    });
    let Some(first) = terms.first() else { return };
    let module = types.members(scope.own_view())[0];
    let want = match scope.function(module, key) {
        Lookup::Undefined => {
            let missing = Missing::Function {
                module,
                key,
                is_literal: false,
                is_tested: false,
            };
            host.observe(first.span, Observation::Missing(missing));
            return;
        }
        Lookup::Typed(spec) if !spec.is_callback => {
            types.union(spec.arrows.iter().map(|&arrow| fitter.domain(arrow)[0]))
        }
        _ => host.taken_by(scope.own().module, key, 0),
    };
    for term in terms {
        host.pass(&term, want, Demand::Use("the term for `handle_continue/2`"));
    }
}

/// The alternatives of a value, as its author wrote them.
fn each_branch<'a>(types: &Types<'a>, value: &Value<'a>, visit: &mut dyn FnMut(&Value<'a>)) {
    match value.parts {
        Parts::Branches(branches) => branches
            .iter()
            .for_each(|branch| types.nested(|| each_branch(types, branch, visit))),
        _ => visit(value),
    }
}

/// An action counts only if it is surely a `{:continue, term}`. A declared type merely allows one.
fn find_terms<'a>(types: &Types<'a>, result: &Value<'a>, terms: &mut Vec<Value<'a>>) {
    let continues = types.tuple(&[types.atom("continue".into()), Ty::TERM]);
    for (tag, size) in WITH_ACTION {
        let mut shape = vec![Ty::TERM; size];
        shape[0] = types.atom(tag.into());
        let results = types.pruned(types.and(result.ty, types.tuple(&shape)));
        let action = match result.parts {
            _ if results == Ty::NONE => continue,
            Parts::Tuple(&[.., written]) => written,
            _ => Value::new(types.tuple_column(results, size, size - 1), result.span),
        };
        each_branch(types, &action, &mut |action| {
            if !action.diverges() && types.is_subtype(action.ty, continues) {
                terms.push(Value::new(types.tuple_column(action.ty, 2, 1), action.span));
            }
        });
    }
}
