//! What `use Melix` recorded in a beam, and signature files. `docs/signatures.md` has the format.

mod declarations;
pub(crate) mod merge;
mod types;

#[cfg(test)]
mod tests;

use crate::ReadError;
use crate::beam::Beam;
use crate::ir::{Atom, Interface, Mode, ModuleExpr, TypeExpr};
use crate::term::{Arena, Term, decode};
use declarations::Recorded;

/// The persisted module attribute that holds a module's annotations.
const ATTRIBUTE: &str = "__melix__";

/// The key, in the metadata of a `case`, that marks it as an `assume`, a `typed` or an `instance`.
pub const MARK: &str = "melix";

/// The newest version. Each one only adds forms to the one before.
const VERSION: u32 = 2;

const MALFORMED: ReadError = ReadError::Damaged("its Melix annotations are malformed");

/// What a marked `case` stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    Assume(TypeExpr),
    Typed(TypeExpr, Vec<(Atom, Option<TypeExpr>)>),
    Instance(ModuleExpr),
}

/// Replaces the erased declarations by those that were written, if the module says `use Melix`.
pub(crate) fn annotate(mut interface: Interface, beam: &Beam<'_>) -> Result<Interface, ReadError> {
    let arena = Arena::new();
    if let Some(Term::List([value])) = Term::List(beam.attributes(&arena)?).get(ATTRIBUTE) {
        apply(&mut interface, *value)?;
    }
    Ok(interface)
}

fn apply(interface: &mut Interface, value: Term) -> Result<(), ReadError> {
    let [mode, declarations] = open(value)? else {
        return Err(MALFORMED);
    };
    let recorded = Recorded::read(*declarations).ok_or(MALFORMED)?;
    interface.mode = match mode {
        Term::Atom("strict") => Mode::Strict,
        Term::Atom("lenient") => Mode::Lenient,
        _ => return Err(MALFORMED),
    };
    merge::unerase(interface, recorded);
    Ok(())
}

/// Reads the value under [`MARK`].
pub fn read_mark(value: Term) -> Result<Mark, ReadError> {
    let mark = match open(value)? {
        [Term::Atom("assume"), written] => types::type_expr(*written).map(Mark::Assume),
        [Term::Atom("typed"), written, vars] => types::type_expr(*written)
            .zip(types::keyword(*vars, types::optional_type))
            .map(|(ty, vars)| Mark::Typed(ty, vars)),
        [Term::Atom("instance"), written] => types::path(*written).map(Mark::Instance),
        _ => None,
    };
    mark.ok_or(MALFORMED)
}

/// Reads what `Melix.Signatures` made of a signature file. Each result is for [`crate::overlay`].
pub fn read_signatures(bytes: &[u8]) -> Result<Vec<Interface>, ReadError> {
    let arena = Arena::new();
    let [modules] = open(decode(bytes, &arena)?)? else {
        return Err(MALFORMED);
    };
    types::each(*modules, signature).ok_or(MALFORMED)
}

fn signature(term: Term) -> Option<Interface> {
    let [module, file, line, declarations] = term.as_tuple()? else {
        return None;
    };
    let mut interface = Recorded::read(*declarations)?.written;
    interface.module = types::atom(*module)?;
    interface.file = file.to_text()?;
    interface.line = line.as_u32()?;
    interface.mode = Mode::Lenient;
    interface.has_declarations = true;
    interface.exports = interface.specs.keys().copied().collect();

    let callbacks = interface
        .callbacks
        .iter_mut()
        .flat_map(|callback| &mut callback.specs);
    interface
        .specs
        .values_mut()
        .flatten()
        .chain(callbacks)
        .for_each(|spec| spec.from_signature = true);
    interface
        .types
        .iter_mut()
        .for_each(|decl| decl.from_signature = true);
    Some(interface)
}

/// The elements after the version, if this release reads that version.
fn open<'a>(envelope: Term<'a>) -> Result<&'a [Term<'a>], ReadError> {
    let Term::Tuple([version, rest @ ..]) = envelope else {
        return Err(MALFORMED);
    };
    match version.as_u32() {
        Some(1..=VERSION) => Ok(rest),
        Some(found) if found > VERSION => Err(ReadError::NewerAnnotations {
            found,
            supported: VERSION,
        }),
        _ => Err(MALFORMED),
    }
}
