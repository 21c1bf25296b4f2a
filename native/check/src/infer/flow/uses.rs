//! What a variable of unknown type has been used as, on the way to the current expression.

use crate::infer::frame::Used;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::Value;
use melix_syntax::ir::VarId;
use melix_types::{Flags, Ty};

/// A longer function keeps only its first uses.
const MAX_USES: usize = 64;

impl<'a> Inference<'_, 'a> {
    pub fn note_use(&mut self, variable: VarId, value: &Value<'a>, want: Ty) {
        let types = self.types;
        if matches!(want, Ty::TERM | Ty::DYNAMIC)
            || types.flags(want).has(Flags::VARIABLE | Flags::UNKNOWN)
            || self.frame.is_rescued
            || !self.fitter().is_dynamic(value.ty)
        {
            return;
        }
        // A later branch may be the very one that excludes an earlier one.
        let comes_before = |used: &&Used| {
            used.place == value.place
                && used
                    .after_level
                    .is_none_or(|level| self.frame.level <= level)
        };
        let clashes = |used: &&Used| used.want != want && !types.overlaps(used.want, want);
        match self
            .frame
            .uses
            .iter()
            .filter(comes_before)
            .find(clashes)
            .copied()
        {
            Some(Used {
                want: earlier,
                line,
                ..
            }) if types.overlaps(value.ty, want) => {
                self.frame.uses.retain(|used| used.place != value.place);
                let name = self.frame.name(variable);
                self.observe(
                    value.span,
                    Observation::UsedTwice {
                        name,
                        wants: [earlier, want],
                        line,
                    },
                );
            }
            None if self.frame.uses.len() < MAX_USES && types.overlaps(value.ty, want) => {
                self.frame.uses.push(Used {
                    place: value.place,
                    want,
                    line: value.span.line,
                    after_level: None,
                });
            }
            _ => {}
        }
    }

    /// The uses in branches that have just been joined.
    pub(super) fn note_past_uses(&mut self, uses: &[Used]) {
        let (after_level, room) = (
            Some(self.frame.level),
            MAX_USES.saturating_sub(self.frame.uses.len()),
        );
        self.frame
            .uses
            .extend(uses.iter().take(room).map(|&used| Used {
                after_level,
                ..used
            }));
    }
}
