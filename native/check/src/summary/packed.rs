//! Many signatures as plain data, with each type spelt once and then named by its position.

use super::portable::{Constructor, Portable};
use super::shape::{StoredSummary, Summary};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use std::cell::{Cell, RefCell};

#[derive(Serialize, Deserialize)]
pub struct PackedSignatures {
    /// Each comes after its parts.
    types: Vec<(Constructor, Vec<u32>)>,
    signatures: Vec<Option<Summary<u32>>>,
}

#[derive(Default)]
struct Packer {
    types: Vec<(Constructor, Vec<u32>)>,
    positions: FxHashMap<u64, u32>,
}

impl Packer {
    fn position(&mut self, ty: &Portable) -> u32 {
        if let Some(&known) = self.positions.get(&ty.digest()) {
            return known;
        }
        let parts = ty.parts().iter().map(|part| self.position(part)).collect();
        let position = self.types.len() as u32;
        self.types.push((ty.constructor().clone(), parts));
        self.positions.insert(ty.digest(), position);
        position
    }
}

impl PackedSignatures {
    pub fn new<'s>(signatures: impl Iterator<Item = Option<&'s StoredSummary>>) -> Self {
        let packer = RefCell::new(Packer::default());
        let position = |ty: &Portable| packer.borrow_mut().position(ty);
        let signatures = signatures
            .map(|it| Some(it?.0.map(&position, &position)))
            .collect();
        PackedSignatures {
            types: packer.into_inner().types,
            signatures,
        }
    }

    /// `None` if the data is damaged.
    pub fn unpack(self) -> Option<Vec<Option<StoredSummary>>> {
        let (mut types, is_damaged) = (Vec::<Portable>::new(), Cell::new(false));
        let at = |types: &[Portable], position: u32| {
            types.get(position as usize).cloned().unwrap_or_else(|| {
                is_damaged.set(true);
                Portable::default()
            })
        };
        for (constructor, parts) in self.types {
            types.push(constructor.of(parts.into_iter().map(|part| at(&types, part))));
        }
        let ty = |&position: &u32| at(&types, position);
        let unpack = |it: &Option<Summary<u32>>| Some(StoredSummary(it.as_ref()?.map(&ty, &ty)));
        Some(self.signatures.iter().map(unpack).collect()).filter(|_| !is_damaged.get())
    }
}
