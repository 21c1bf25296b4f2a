//! Giving a pattern's variables their types.

use crate::infer::extent::Extent;
use crate::infer::places::Certainty;
use crate::infer::state::Inference;
use crate::observation::Observation;
use crate::value::Value;
use melix_syntax::ir::{Literal, Pattern, PatternKind, Segment, SegmentKind, VarId};
use melix_types::{Flags, Form, Member, Ty};

impl<'a> Inference<'_, 'a> {
    /// Binds a variable. A package is opened, and a module value gets a path, here.
    pub fn bind_variable(&mut self, variable: VarId, value: Value<'a>, line: u32) {
        let mut ty = value.ty;
        if ty != Ty::DYNAMIC {
            ty = self.scope.strengthened(
                self.scope.opened(ty, line),
                self.frame.name(variable),
                line,
                self.mode.tracks_modules(),
            );
        }
        if self.types.flags(ty).has(Flags::PATH) {
            self.scope.nickname(ty, self.frame.name(variable));
        }
        self.frame.bind(
            variable,
            if ty == value.ty {
                value
            } else {
                Value {
                    ty,
                    parts: crate::value::Parts::Whole,
                    ..value
                }
            },
        );
    }

    /// `ty` is the part of the subject that the pattern may take.
    pub fn bind(&mut self, pattern: &'a Pattern, ty: Ty) {
        self.note_reached(pattern.span);
        match &pattern.kind {
            PatternKind::Wildcard | PatternKind::Unknown => {}
            PatternKind::Pin(variable) => self.assume_pinned(*variable, ty),
            PatternKind::Bind(variable) if ty == Ty::DYNAMIC => {
                self.frame.bind(*variable, Value::new(ty, pattern.span))
            }
            PatternKind::Bind(variable) => {
                let ty = self.completed_struct(self.trusted_lists(self.scope.settled(ty)));
                self.bind_variable(*variable, Value::new(ty, pattern.span), pattern.span.line);
            }
            PatternKind::Both(left, right) => {
                let ty = self.scope.opened(ty, pattern.span.line);
                self.bind(left, ty);
                self.bind(right, ty);
                self.note_sides(left, right);
            }
            _ => {
                let ty = self.inspected(pattern, ty);
                let ty = self.fitter().linked(ty, pattern.span.line);
                self.types.nested(|| self.bind_parts(pattern, ty));
            }
        }
    }

    /// What the pattern sees. To match where only an opaque type could is to look inside it.
    fn inspected(&mut self, pattern: &Pattern, ty: Ty) -> Ty {
        let (types, scope) = (self.types, self.scope);
        if !types.members(ty).iter().any(|member| member.has_names()) {
            return ty;
        }
        let ty = types.pruned(scope.opened(self.fitter().exposed(ty), pattern.span.line));
        let is_sealed = |member: Member<'a>| scope.opaque_in(member).is_some();
        let visible = types.filter(ty, |member| !is_sealed(member));
        if visible != Ty::NONE {
            self.observe(
                pattern.span,
                Observation::OpaqueAmong {
                    pattern,
                    subject: ty,
                },
            );
            return visible;
        }
        self.observe(
            pattern.span,
            Observation::OpaqueMatch {
                pattern,
                subject: ty,
            },
        );
        types.dynamic(self.pattern_type(pattern, &[], Certainty::Possibly))
    }

    fn bind_parts(&mut self, pattern: &'a Pattern, ty: Ty) {
        let is_cons = |form: &Form<'a>| matches!(form, Form::Cons(_));
        let is_inert = |pattern: &Pattern| matches!(pattern.kind, PatternKind::Wildcard);
        match &pattern.kind {
            PatternKind::Tuple(elements) => {
                for (index, element) in elements
                    .iter()
                    .enumerate()
                    .filter(|(_, element)| !is_inert(element))
                {
                    self.bind(element, self.types.tuple_column(ty, elements.len(), index));
                }
            }
            PatternKind::List { items, tail } => {
                let mut rest = self.trusted_lists(ty);
                for item in items {
                    self.bind(item, self.types.column(rest, 0, is_cons));
                    rest = self.types.column(rest, 1, is_cons);
                }
                tail.iter().for_each(|tail| self.bind(tail, rest));
            }
            PatternKind::Map { entries, .. } => {
                let ty = self.with_unsaid_fields(ty);
                for (key, value) in entries.iter().filter(|(_, value)| !is_inert(value)) {
                    let taken = self.pattern_type(value, &[], Certainty::Possibly);
                    let key = self
                        .pattern_key(key)
                        .unwrap_or_else(|| self.pattern_type(key, &[], Certainty::Covering));
                    match self
                        .types
                        .pruned(self.types.and(self.fitter().lookup(ty, key).value, taken))
                    {
                        Ty::NONE => self.bind(value, self.types.dynamic(taken)),
                        found => self.bind(value, found),
                    }
                }
            }
            PatternKind::Bits(segments) => self.bind_segments(segments, ty),
            _ => {}
        }
    }

    pub fn bind_segments(&mut self, segments: &'a [Segment<Pattern>], subject: Ty) {
        let types = self.types;
        let mut before = Extent::EMPTY;
        let is_plain = types.is_subtype(types.bits(1 << 20, 8), subject);
        for segment in segments {
            self.check_size(segment);
            let is_rest = segment.size.is_none()
                && matches!(segment.kind, SegmentKind::Binary | SegmentKind::Bitstring);
            let ty = match segment.kind {
                SegmentKind::Bitstring
                    if is_rest && before.is_aligned() && types.is_subtype(subject, Ty::BINARY) =>
                {
                    Ty::BINARY
                }
                _ => self.segment_type(segment),
            };
            // What is left of a subject of known size is smaller than this type says.
            let is_rough = is_rest && (!is_plain || self.fitter().is_dynamic(subject))
                || !Extent::has_static_size(segment) && ty != Ty::BINARY;
            self.bind(
                &segment.value,
                self.fitter().computed(types.dynamic_if(is_rough, ty)),
            );
            before = before.then(Extent::of_segment(
                segment,
                matches!(segment.value.kind, PatternKind::Literal(Literal::Binary(_)))
                    .then_some(Extent::EMPTY),
            ));
        }
    }
}
