//! A product may fit a union although it fits no single member: `{:a | :b, dynamic()}` against
//! `{:a, 1} | {:b, 2}`. It is then cut into pieces, along static parts only.

use super::fitter::Fitter;
use melix_modules::Head;
use melix_types::{Field, Flags, Form, Member, Ty};

/// A recursive type could be cut for ever. Past this depth it gets the benefit of the doubt.
const MAX_CUTS: u32 = 12;
const MAX_NESTING: u32 = 6;

impl<'a> Fitter<'_, 'a> {
    pub(super) fn fits_in_pieces(self, member: Member<'a>, want: Ty) -> bool {
        let (types, have) = (self.types, self.types.of_member(member));
        let has_package = self.scope.has_package(want);
        // Subtyping has already given the exact answer for static types.
        let is_exact = !(types.flags(have) | types.flags(want))
            .has(Flags::UNKNOWN | Flags::VARIABLE)
            && !has_package
            && !self.sees_through_opaque
            && !types.mentions_dynamic(have);
        if is_exact {
            return false;
        }
        let erased = self.erased(want);
        let options: Vec<Ty> = types
            .members_near(erased, member)
            .map(|one| types.of_member(one))
            .filter(|&one| types.overlaps(have, one))
            .collect();
        let pieces = match options.len() {
            0 => None,
            _ if has_package => self
                .by_module(member, want)
                .or_else(|| self.cut(have, &options, MAX_NESTING)),
            1 => None,
            _ => self.cut(have, &options, MAX_NESTING),
        };
        let (Some(pieces), cuts) = (pieces, self.solver.splitting.get()) else {
            return false;
        };
        self.solver.splitting.set(cuts + 1);
        let fits = cuts == MAX_CUTS || pieces.into_iter().all(|piece| self.must_fit(piece, want));
        self.solver.splitting.set(cuts);
        fits
    }

    /// One piece for each module that the value may hold for a wanted package.
    fn by_module(self, member: Member<'a>, want: Ty) -> Option<Vec<Ty>> {
        let (scope, types, have) = (self.scope, self.types, self.types.of_member(member));
        let args = types
            .members(want)
            .iter()
            .find_map(|&one| scope.arguments_of(one, Head::Package))?;
        let path = types.members(args[1]).first()?.names().next()?.head;
        let modules = types.members(scope.module_in(args[0], path, have)?);
        let piece = |&module: &Member<'a>| {
            types.and(have, self.holding(args[0], path, types.of_member(module)))
        };
        (modules.len() > 1).then(|| modules.iter().map(piece).collect())
    }

    /// Smaller types whose union is `ty`, if one of `options` takes only a part of it.
    fn cut(self, ty: Ty, options: &[Ty], nesting: u32) -> Option<Vec<Ty>> {
        let types = self.types;
        let partial = options.iter().copied().find(|&option| {
            types.overlaps(ty, option) && !self.supposing(|| self.must_fit(ty, option))
        })?;
        let members = types.members(types.pruned(ty));
        let known: Vec<_> = members
            .iter()
            .copied()
            .filter(|member| !member.is_dynamic())
            .collect();
        let unknown = types.filter(ty, Member::is_dynamic);
        match known[..] {
            [] => None,
            [only] if unknown == Ty::NONE => match only.form() {
                Some(Form::Tuple(_) | Form::Cons(_)) => {
                    self.cut_product(only, options, nesting.checked_sub(1)?)
                }
                Some(Form::Map(_)) => self.cut_map(only, options, nesting.checked_sub(1)?),
                Some(Form::Arrow(_)) => None,
                _ if self.sees_through_opaque && self.scope.opaque_in(only).is_some() => {
                    Some(vec![self.scope.revealed(only)?])
                }
                _ => Some(vec![types.and(ty, partial), types.minus(ty, partial)])
                    .filter(|pieces| !pieces.contains(&ty) && !types.is_empty(pieces[1])),
            },
            _ => Some(
                known
                    .iter()
                    .map(|&member| types.of_member(member))
                    .chain([unknown])
                    .collect(),
            ),
        }
    }

    fn cut_product(self, member: Member<'a>, options: &[Ty], nesting: u32) -> Option<Vec<Ty>> {
        let types = self.types;
        let is_tuple = matches!(member.form(), Some(Form::Tuple(_)));
        let build = |row: &[Ty]| {
            if is_tuple {
                types.tuple(row)
            } else {
                types.cons(row[0], row[1])
            }
        };
        let rows = types.products(member);
        let &[row] = rows else {
            return Some(rows.iter().map(|row| build(row)).collect());
        };
        let others = self
            .alike(member, options)
            .into_iter()
            .flat_map(|other| types.products(other));
        let others: Vec<&[Ty]> = others
            .copied()
            .filter(|other| other.len() == row.len())
            .collect();
        (0..row.len()).find_map(|index| {
            let pieces = self.cut(
                row[index],
                &others.iter().map(|other| other[index]).collect::<Vec<_>>(),
                nesting,
            )?;
            Some(
                pieces
                    .into_iter()
                    .map(|piece| build(&[&row[..index], &[piece], &row[index + 1..]].concat()))
                    .collect(),
            )
        })
    }

    fn cut_map(self, member: Member<'a>, options: &[Ty], nesting: u32) -> Option<Vec<Ty>> {
        let types = self.types;
        let records = types.records(member);
        let &[record] = records else {
            return Some(
                records
                    .iter()
                    .map(|&record| types.of_form(Form::Map(record)))
                    .collect(),
            );
        };
        let others: Vec<_> = self
            .alike(member, options)
            .into_iter()
            .flat_map(|other| types.records(other))
            .collect();
        let with = |field: Field| {
            types.map(
                [field].into_iter().chain(record.fields.iter().copied()),
                record.domains,
            )
        };
        record.fields.iter().find_map(|&field| {
            let slots: Vec<_> = others
                .iter()
                .map(|&&other| types.slot(other, field.key))
                .collect();
            if !field.required
                && field.value != Ty::NONE
                && slots.iter().any(|slot| !slot.may_be_absent)
            {
                return Some(vec![
                    with(Field {
                        required: true,
                        ..field
                    }),
                    with(Field {
                        value: Ty::NONE,
                        ..field
                    }),
                ]);
            }
            let pieces = self.cut(
                field.value,
                &slots.iter().map(|slot| slot.value).collect::<Vec<_>>(),
                nesting,
            )?;
            Some(
                pieces
                    .into_iter()
                    .map(|value| with(Field { value, ..field }))
                    .collect(),
            )
        })
    }

    /// The members of `options` that are of `member`'s kind and share values with it.
    fn alike(self, member: Member<'a>, options: &[Ty]) -> Vec<Member<'a>> {
        let types = self.types;
        let kind = |member: Member<'a>| member.form().map(std::mem::discriminant);
        let is_alike = |&other: &Member<'a>| {
            kind(other) == kind(member)
                && types.overlaps(types.of_member(other), types.of_member(member))
        };
        options
            .iter()
            .flat_map(|&option| types.members(option))
            .copied()
            .filter(is_alike)
            .collect()
    }
}
