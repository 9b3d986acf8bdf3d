//! Finds an item's slot: by hashing, or in a plain array for items that are numbered without gaps.

use std::collections::hash_map::{Entry, VacantEntry};

use rustc_hash::FxHashMap;

use super::slots::Slot;
use super::{ItemId, table_bytes};

const ABSENT: Slot = Slot::MAX;

#[derive(Clone, Default)]
pub(super) struct Index {
    hashed: FxHashMap<ItemId, Slot>,
    /// The item at the array's start, if there is an array.
    first_listed: Option<ItemId>,
    listed: Vec<Slot>,
}

/// Where an absent item's slot would be noted.
pub(super) enum Vacancy<'a> {
    Hashed(VacantEntry<'a, ItemId, Slot>),
    Listed(&'a mut Slot),
}

impl Vacancy<'_> {
    #[inline]
    pub fn fill(self, slot: Slot) {
        match self {
            Self::Hashed(entry) => _ = entry.insert(slot),
            Self::Listed(place) => *place = slot,
        }
    }
}

impl Index {
    pub fn listing_from(first: ItemId) -> Self {
        Self { first_listed: Some(first), ..Self::default() }
    }

    #[inline]
    fn place(&self, item: ItemId) -> Option<usize> {
        Some(item.checked_sub(self.first_listed?)? as usize)
    }

    #[inline]
    pub fn get(&self, item: ItemId) -> Option<Slot> {
        match self.place(item) {
            Some(place) => self.listed.get(place).copied().filter(|&slot| slot != ABSENT),
            None => self.hashed.get(&item).copied(),
        }
    }

    #[inline]
    pub fn find(&mut self, item: ItemId) -> Result<Slot, Vacancy<'_>> {
        let Some(place) = self.place(item) else {
            return match self.hashed.entry(item) {
                Entry::Occupied(held) => Ok(*held.get()),
                Entry::Vacant(entry) => Err(Vacancy::Hashed(entry)),
            };
        };
        if place >= self.listed.len() {
            self.listed.resize(place + 1, ABSENT);
        }
        match &mut self.listed[place] {
            vacant @ &mut ABSENT => Err(Vacancy::Listed(vacant)),
            slot => Ok(*slot),
        }
    }

    /// The item must be here.
    #[inline]
    pub fn remove(&mut self, item: ItemId) {
        match self.place(item) {
            Some(place) => self.listed[place] = ABSENT,
            None => _ = self.hashed.remove(&item),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        let listed = self.listed.iter().zip(0..).filter(|(slot, _)| **slot != ABSENT);
        self.hashed.keys().copied().chain(listed.filter_map(|(_, place)| Some(self.first_listed? + place)))
    }

    pub fn bytes(&self) -> usize {
        table_bytes(&self.hashed) + size_of_val(&*self.listed)
    }
}
