//! An array over all items, of which only the pages in use take memory. A run of consecutive items needs no
//! hashing and lies together, but the list of pages is too large to have at thousands of APs at once.

use super::ItemId;

const PAGE: usize = 32;

#[derive(Clone)]
pub(super) struct Pages<T> {
    page_of: Vec<u32>,
    /// The first stays blank, and stands for all that are not in use.
    pages: Vec<[T; PAGE]>,
    /// By page: how many more items were inserted than removed.
    counts: Vec<u8>,
    free: Vec<u32>,
}

impl<T: Copy> Pages<T> {
    pub fn new(items: u32, blank: T) -> Self {
        let page_of = vec![0; (items as usize).div_ceil(PAGE)];
        Self { page_of, pages: vec![[blank; PAGE]], counts: vec![0], free: Vec::new() }
    }

    #[inline]
    fn page_of(&self, item: ItemId) -> usize {
        self.page_of.get(item as usize / PAGE).map_or(0, |&page| page as usize)
    }

    #[inline]
    pub fn get(&self, item: ItemId) -> T {
        self.pages[self.page_of(item)][item as usize % PAGE]
    }

    /// Brings these items near the processor. In a short loop of its own, it waits for many at once.
    pub fn fetch(&self, items: &[ItemId]) {
        let pages: Vec<usize> = items.iter().map(|&item| self.page_of(item)).collect();
        for (page, &item) in pages.into_iter().zip(items) {
            std::hint::black_box(self.pages[page][item as usize % PAGE]);
        }
    }

    #[inline(always)]
    fn page_for(&mut self, item: ItemId) -> usize {
        match self.page_of(item) {
            0 => self.open(item),
            page => page,
        }
    }

    #[inline(never)]
    fn open(&mut self, item: ItemId) -> usize {
        let page = self.free.pop().unwrap_or_else(|| {
            self.pages.push(self.pages[0]);
            self.counts.push(0);
            self.pages.len() as u32 - 1
        });
        self.page_of[item as usize / PAGE] = page;
        page as usize
    }

    /// For an array from which nothing is removed.
    #[inline(always)]
    pub fn get_mut(&mut self, item: ItemId) -> &mut T {
        let page = self.page_for(item);
        &mut self.pages[page][item as usize % PAGE]
    }

    /// The item must be blank.
    #[inline(always)]
    pub fn insert(&mut self, item: ItemId, value: T) {
        let page = self.page_for(item);
        self.pages[page][item as usize % PAGE] = value;
        self.counts[page] += 1;
    }

    /// The item must have been inserted.
    #[inline(always)]
    pub fn remove(&mut self, item: ItemId) {
        let page = self.page_of(item);
        self.pages[page][item as usize % PAGE] = self.pages[0][0];
        self.counts[page] -= 1;
        if self.counts[page] == 0 {
            self.free.push(std::mem::take(&mut self.page_of[item as usize / PAGE]));
        }
    }

    /// All that is on the pages in use, blank or not.
    pub fn entries(&self) -> impl Iterator<Item = (ItemId, T)> {
        let in_use = self.page_of.iter().zip((0..).step_by(PAGE)).filter(|(page, _)| **page != 0);
        in_use.flat_map(|(&page, first)| (first..).zip(self.pages[page as usize]))
    }

    pub fn values_mut(&mut self) -> &mut [T] {
        self.pages[1..].as_flattened_mut()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.page_of) + size_of_val(&*self.pages)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::math::random::Random;

    #[test]
    fn it_agrees_with_a_map_and_uses_freed_pages_again() {
        let (mut pages, mut map, mut random) =
            (Pages::new(1000, 0), BTreeMap::new(), Random::stream(1, "test", 0));
        for value in 1..5000 {
            let item = random.below(1000);
            assert_eq!(pages.get(item), map.get(&item).copied().unwrap_or(0));
            if map.len() == 10 {
                let leaving = *map.keys().nth(random.below(10) as usize).unwrap();
                map.remove(&leaving);
                pages.remove(leaving);
            }
            map.entry(item).or_insert_with(|| {
                pages.insert(item, value);
                value
            });
            assert_eq!(pages.entries().filter(|entry| entry.1 != 0).collect::<BTreeMap<_, _>>(), map);
        }
        assert!(pages.pages.len() <= 11);
    }
}
