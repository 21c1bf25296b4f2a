//! What comparing two types needs.

use super::solver::Solver;
use crate::mode::Mode;
use melix_modules::Scope;
use melix_types::Types;

#[derive(Clone, Copy)]
pub(crate) struct Fitter<'s, 'a> {
    pub scope: Scope<'s, 'a>,
    pub types: &'s Types<'a>,
    pub solver: &'s Solver,
    pub mode: Mode,
    /// Lets an opaque type stand for its definition, as a pattern's type test does.
    pub sees_through_opaque: bool,
}

impl Fitter<'_, '_> {
    /// Strict code, without the benefit of the doubt. What is found only then is a warning.
    pub fn is_fully_strict(self) -> bool {
        self.mode.is_strict() && !self.scope.is_lowering_severity()
    }
}
