//! Finds an item's slot: by hashing, in a plain array for items that are numbered without gaps, or on pages.

use std::collections::hash_map::{Entry, VacantEntry};

use rustc_hash::FxHashMap;

use super::pages::Pages;
use super::slots::Slot;
use super::{ItemId, table_bytes};

const ABSENT: Slot = Slot::MAX;

#[derive(Clone, Default)]
pub(super) struct Index {
    hashed: FxHashMap<ItemId, Slot>,
    /// The item at the array's start, if there is an array.
    first_listed: Option<ItemId>,
    listed: Vec<Slot>,
    /// If there are any, they have all items.
    pages: Option<Box<Pages<Slot>>>,
}

/// Where an absent item's slot would be noted.
pub(super) enum Vacancy<'a> {
    Hashed(VacantEntry<'a, ItemId, Slot>),
    Listed(&'a mut Slot),
    Paged(&'a mut Pages<Slot>, ItemId),
}

impl Vacancy<'_> {
    #[inline(always)]
    pub fn fill(self, slot: Slot) {
        match self {
            Self::Hashed(entry) => _ = entry.insert(slot),
            Self::Listed(place) => *place = slot,
            Self::Paged(pages, item) => pages.insert(item, slot),
        }
    }
}

impl Index {
    pub fn listing_from(first: ItemId) -> Self {
        Self { first_listed: Some(first), ..Self::default() }
    }

    pub fn paged(items: u32) -> Self {
        Self { pages: Some(Box::new(Pages::new(items, ABSENT))), ..Self::default() }
    }

    #[inline]
    fn place(&self, item: ItemId) -> Option<usize> {
        Some(item.checked_sub(self.first_listed?)? as usize)
    }

    #[inline(always)]
    pub fn get(&self, item: ItemId) -> Option<Slot> {
        if let Some(pages) = &self.pages {
            return Some(pages.get(item)).filter(|&slot| slot != ABSENT);
        }
        match self.place(item) {
            Some(place) => self.listed.get(place).copied().filter(|&slot| slot != ABSENT),
            None => self.hashed.get(&item).copied(),
        }
    }

    #[inline(always)]
    pub fn find(&mut self, item: ItemId) -> Result<Slot, Vacancy<'_>> {
        let place = self.place(item);
        if let Some(pages) = &mut self.pages {
            return Some(pages.get(item)).filter(|&slot| slot != ABSENT).ok_or(Vacancy::Paged(pages, item));
        }
        let Some(place) = place else {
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

    pub fn fetch(&self, items: &[ItemId]) {
        self.pages.iter().for_each(|pages| pages.fetch(items));
    }

    /// The item must be here.
    #[inline(always)]
    pub fn remove(&mut self, item: ItemId) {
        if let Some(pages) = &mut self.pages {
            return pages.remove(item);
        }
        match self.place(item) {
            Some(place) => self.listed[place] = ABSENT,
            None => _ = self.hashed.remove(&item),
        }
    }

    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        let listed = (self.first_listed.unwrap_or(0)..=ItemId::MAX).zip(self.listed.iter().copied());
        let unhashed = listed.chain(self.pages.iter().flat_map(|pages| pages.entries()));
        self.hashed.keys().copied().chain(unhashed.filter(|entry| entry.1 != ABSENT).map(|entry| entry.0))
    }

    pub fn bytes(&self) -> usize {
        table_bytes(&self.hashed) + size_of_val(&*self.listed) + self.pages.as_deref().map_or(0, Pages::bytes)
    }
}
