//! The tests under which code runs, or under which a function gives a result.
//!
//! ```elixir
//! def dock(port), do: if(open?(port), do: %{berth: 1})   # `nil` where `open?(port)` is false
//! def arrive(port), do: if(open?(port), do: dock(port).berth)
//! ```
//!
//! The *path condition* is the list of tests that hold at a point of a body. At `.berth` it says that
//! `open?(port)` is true, which contradicts the condition of the `nil`, so the `nil` is impossible.
//! Each comparison is one overlap of two types, and no solver is needed.

use crate::fit::Fitter;
use crate::place::{Path, Place, Places, Step};
use melix_modules::Head;
use melix_types::{Form, Ty};
use serde::{Deserialize, Serialize};

/// The value at `place` is in `ty`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Test<T = Ty> {
    pub place: Place,
    pub ty: T,
    /// Every value of the type passes. A test for one string does not have such a type.
    pub is_exact: bool,
    pub kind: TestKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum TestKind {
    /// It chooses among branches.
    Choice,
    /// It chooses by the function's input alone, of which a caller may know more than types show.
    Input,
    /// It chooses a last catch-all clause on such input, or it reads an option.
    Fallback,
    /// It asks for an input that nobody has said can come, such as `nil` in `def wrap(nil), do: nil`.
    Guess,
    /// The code raises unless it holds.
    Assertion,
    /// The code is in a `fn` or a `for`, which may never run.
    Repeat,
    /// It says which result a call gave.
    Result,
    /// That result has been reported, so the code after that place does not meet it again.
    Reported,
}

impl Test {
    pub fn exact(place: Place, ty: Ty, kind: TestKind) -> Self {
        Test {
            place,
            ty,
            is_exact: true,
            kind,
        }
    }

    /// Whether it picks one branch of several.
    pub fn chooses(&self) -> bool {
        matches!(
            self.kind,
            TestKind::Choice | TestKind::Input | TestKind::Fallback | TestKind::Guess
        )
    }

    /// The code has looked at the place in a way that types do not show.
    pub fn unknown(place: Place) -> Self {
        Test {
            place,
            ty: Ty::TERM,
            is_exact: false,
            kind: TestKind::Choice,
        }
    }
}

/// Whether a run brings a value to a point. The better evidence comes first.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub(crate) enum Reach {
    #[default]
    Reachable,
    /// Only a last catch-all or an option gives it, which no caller may ever reach or pass.
    Fallback,
    /// The path has tested something that the condition reads.
    Uncertain,
    /// The condition asks for an argument that nothing suggests.
    Guessed,
    /// A literal argument decides the condition, in a way that types do not show.
    DecidedByLiteral,
    Impossible,
}

/// A few tests that all hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Condition<T = Ty> {
    tests: [Option<Test<T>>; 5],
    /// What earlier paths and calls have shown, and the tests no longer do.
    pub reach: Reach,
}

impl<T> Default for Condition<T> {
    fn default() -> Self {
        Condition {
            tests: Default::default(),
            reach: Reach::Reachable,
        }
    }
}

impl<T> Condition<T> {
    pub fn tests(&self) -> impl Iterator<Item = &Test<T>> + Clone {
        self.tests.iter().flatten()
    }

    pub fn map<U>(&self, mut change: impl FnMut(&Test<T>) -> Test<U>) -> Condition<U> {
        Condition {
            tests: self
                .tests
                .each_ref()
                .map(|test| test.as_ref().map(&mut change)),
            reach: self.reach,
        }
    }

    pub fn map_types<U>(&self, change: &dyn Fn(&T) -> U) -> Condition<U> {
        self.map(|test| Test {
            place: test.place,
            ty: change(&test.ty),
            is_exact: test.is_exact,
            kind: test.kind,
        })
    }
}

impl Condition {
    pub const ALWAYS: Condition = Condition {
        tests: [None; 5],
        reach: Reach::Reachable,
    };

    pub fn at_most(self, reach: Reach) -> Self {
        Condition {
            reach: self.reach.max(reach),
            ..self
        }
    }

    /// Where there is no room, the test that matters least is forgotten. One on an argument might have
    /// ruled the value out, so without it the value is uncertain.
    pub fn add(&mut self, test: Test, places: &Places) {
        let weight = |test: &Option<Test>| match test {
            None => 0,
            Some(test) if test.kind == TestKind::Result => 1,
            Some(test) if places.arguments(test.place) == Default::default() => 2,
            Some(test) if places.is_opaque(test.place) => 3,
            Some(_) => 4,
        };
        let is_known =
            |known: &Test| known.ty == test.ty && places.is_same(known.place, test.place);
        if self.tests().any(is_known) {
            return;
        }
        if let Some(slot) = self.tests.iter_mut().min_by_key(|slot| weight(slot)) {
            if weight(slot) == 4 {
                self.reach = self.reach.max(Reach::Uncertain);
            }
            *slot = Some(test);
        }
    }

    pub fn and(mut self, other: &Condition, places: &Places) -> Self {
        other.tests().for_each(|&test| self.add(test, places));
        self.at_most(other.reach)
    }

    pub fn without(mut self, is_dropped: impl Fn(&Test) -> bool) -> Self {
        self.tests
            .iter_mut()
            .for_each(|slot| _ = slot.take_if(|test| is_dropped(test)));
        self.tests.sort_by_key(Option::is_none);
        self
    }

    pub fn reads_arguments(&self, places: &Places) -> bool {
        self.tests()
            .any(|test| places.arguments(test.place) != Default::default())
    }

    /// Once no caller is left to decide the tests.
    pub fn final_reach(&self) -> Reach {
        let of_test = |test: &Test| match test.kind {
            TestKind::Guess => Reach::Guessed,
            TestKind::Fallback => Reach::Fallback,
            _ => Reach::Reachable,
        };
        self.tests().map(of_test).fold(self.reach, Reach::max)
    }

    /// What is left of it where the tests of `path` hold.
    pub fn on_path(self, path: &[Test], places: &Places, fitter: Fitter<'_, '_>) -> Self {
        let results = || self.tests().filter(|test| test.kind == TestKind::Result);
        let each = path.iter().flat_map(|known| {
            // A test of a call's result reads the call's arguments only through that result.
            let is_of_result =
                results().any(|it| places.path_between(it.place, known.place).is_some());
            let tests = self.tests().filter(move |test| {
                !is_of_result
                    || test.kind == TestKind::Result
                    || places.path_between(test.place, known.place).is_some()
            });
            tests.map(move |test| compare(known, test, places, fitter))
        });
        self.at_most(each.max().unwrap_or_default())
    }
}

/// What a test of the path, `known`, says about a test of a condition.
fn compare(known: &Test, test: &Test, places: &Places, fitter: Fitter<'_, '_>) -> Reach {
    let types = fitter.types;
    let uncertain_if = |is_so| {
        if is_so {
            Reach::Uncertain
        } else {
            Reach::Reachable
        }
    };
    let is_data = types.is_subtype(known.ty, types.union([Ty::TUPLE, Ty::MAP, Ty::LIST]));
    if known.kind == TestKind::Repeat {
        return Reach::Reachable;
    } else if known.kind == TestKind::Reported {
        let is_it = places.is_same(known.place, test.place) && types.is_subtype(test.ty, known.ty);
        return if is_it {
            Reach::Impossible
        } else {
            Reach::Reachable
        };
    } else if let Some(path) = places.path_between(test.place, known.place) {
        let part = part_type(fitter, test.ty, path);
        return match types.overlaps(part, known.ty) {
            false => Reach::Impossible,
            true if !known.chooses() => Reach::Reachable,
            true if path == Path::WHOLE => uncertain_if(!known.is_exact && !is_data),
            true => uncertain_if(!known.is_exact || !types.is_subtype(part, known.ty)),
        };
    } else if let Some(path) = places.path_between(known.place, test.place)
        && !types.overlaps(part_type(fitter, known.ty, path), test.ty)
    {
        return Reach::Impossible;
    }
    if known.kind == TestKind::Assertion
        && (places.is_given(known.place) || known.is_exact && !places.is_opaque(known.place))
    {
        Reach::Reachable
    } else if test.kind == TestKind::Result {
        uncertain_if(places.is_computed_from(known.place, test.place))
    } else if places.is_computed_from(test.place, known.place) {
        // A value that was tested to be one atom or string decides as a literal does.
        uncertain_if(!is_data && (!known.is_exact || types.label(known.ty).is_some()))
    } else {
        uncertain_if(places.are_related(known.place, test.place))
    }
}

/// What the values of `ty` hold at the end of `path`.
pub(crate) fn part_type(fitter: Fitter<'_, '_>, ty: Ty, path: Path) -> Ty {
    let types = fitter.types;
    let is_cons = |form: &Form<'_>| matches!(form, Form::Cons(_));
    path.steps().fold(ty, |whole, step| {
        let whole = fitter.exposed(whole);
        let part = match step {
            Step::Field(name) => fitter.lookup(whole, types.atom(name)).value,
            Step::Element { index, size } => types.tuple_column(whole, size.into(), index.into()),
            Step::Head => types.column(whole, 0, is_cons),
            Step::Tail => types.column(whole, 1, is_cons),
            Step::Item => fitter.elements(whole),
            Step::Result => Ty::NONE,
        };
        let is_unknown = types.members(whole).iter().any(|it| it.form().is_none());
        if part == Ty::NONE || is_unknown {
            Ty::DYNAMIC
        } else {
            part
        }
    })
}

/// The values that hold a `part` at the end of `path`. Types cannot say that of a function's result.
pub(crate) fn whole_type(fitter: Fitter<'_, '_>, part: Ty, path: Path) -> Option<Ty> {
    let types = fitter.types;
    path.steps().rev().try_fold(part, |part, step| match step {
        Step::Field(name) => Some(types.open_map([(types.atom(name), part)])),
        Step::Element { index, size } => {
            let element = |at| if at == index { part } else { Ty::TERM };
            Some(types.tuple(&Vec::from_iter((0..size).map(element))))
        }
        Step::Head => Some(types.cons(part, Ty::TERM)),
        Step::Tail => Some(types.cons(Ty::TERM, part)),
        Step::Item => Some(fitter.scope.name(Head::Elements, &[part])),
        Step::Result => None,
    })
}
