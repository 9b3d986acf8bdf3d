//! The part of a cache that all policies share: what it holds, and when room must be made.

use super::index::Index;
use super::policies::{AnyRule, Arrival, Lru, NEVER, Policy, Rule};
use super::slots::{Slot, Slots};
use super::{Access, Contents, ItemId, SlotCache};
use crate::view::Section;

/// Sizes and the capacity are in any one unit: bytes, say, or 1 for each item. No size counts as less than 1.
/// An item larger than the whole cache is refused, and evicts nothing.
///
/// [`Policy::cache`] makes one.
#[derive(Clone)]
pub struct Cache<R = AnyRule> {
    policy: &'static Policy,
    capacity: u64,
    slot_of: Index,
    slots: Slots,
    evicted: Vec<ItemId>,
    rule: R,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Held {
    pub item: ItemId,
    pub size: u64,
    /// For a policy that counts.
    pub count: Option<u32>,
}

impl Cache<Lru> {
    /// The policy `lru` without indirect calls.
    pub fn lru(capacity: u64) -> Self {
        Self::new(Policy::LRU, capacity, Lru::default())
    }
}

impl<R: Rule + Clone> Cache<R> {
    pub(super) fn new(policy: &'static Policy, capacity: u64, rule: R) -> Self {
        Self {
            policy,
            capacity,
            slot_of: Index::default(),
            slots: Slots::default(),
            evicted: Vec::new(),
            rule,
        }
    }

    /// For an empty cache whose items from `first` up are numbered without gaps. It then finds those without
    /// hashing, for four bytes each, held or not.
    pub fn with_dense_items_from(self, first: ItemId) -> Self {
        debug_assert!(self.is_empty());
        Self { slot_of: Index::listing_from(first), ..self }
    }

    /// A look-up that refreshes the item on a hit, and admits it on a miss.
    #[inline]
    pub fn request(&mut self, item: ItemId, size: u64) -> Access {
        self.request_foreseeing(item, size, NEVER)
    }

    /// For a policy that needs the future: `next_use` is when this cache is next asked for the item.
    #[inline]
    pub fn request_foreseeing(&mut self, item: ItemId, size: u64, next_use: u64) -> Access {
        self.receive(Arrival { item, size: size.max(1), count: 1, next_use })
    }

    /// A look-up that refreshes the item on a hit, and changes nothing on a miss.
    pub fn touch(&mut self, item: ItemId) -> bool {
        self.touch_slot(item).is_some()
    }

    #[inline]
    pub fn touch_slot(&mut self, item: ItemId) -> Option<Slot> {
        let slot = self.slot_of.get(item)?;
        self.rule.hit(slot, NEVER, &self.slots);
        Some(slot)
    }

    /// Admits an item, which LFU and LRU* start at `count`. One that is here already stays as it is.
    pub fn insert(&mut self, item: ItemId, size: u64, count: u32) -> Access {
        if self.contains(item) {
            self.evicted.clear();
            return Access::Hit;
        }
        self.receive(Arrival { item, size: size.max(1), count, next_use: NEVER })
    }

    #[inline]
    fn receive(&mut self, arrival: Arrival) -> Access {
        self.evicted.clear();
        let place = match self.slot_of.find(arrival.item) {
            Ok(slot) => {
                self.rule.hit(slot, arrival.next_use, &self.slots);
                return Access::Hit;
            }
            Err(place) => place,
        };
        let Some(room_for_others) = self.capacity.checked_sub(arrival.size) else {
            self.rule.overlook();
            return Access::Refused;
        };
        if !self.rule.accept(&arrival) {
            if self.rule.evicts_in_vain(&arrival) {
                make_room(&mut self.rule, &mut self.slots, &mut self.evicted, room_for_others);
                self.evicted.iter().for_each(|&item| self.slot_of.remove(item));
            }
            return Access::Refused;
        }
        // The usual case, in short: one item leaves, and the new one takes its slot.
        if arrival.size == 1
            && self.slots.are_units()
            && self.slots.used() == self.capacity
            && let Some(slot) = self.rule.evict(&self.slots)
        {
            let evicted = self.slots.replace(slot, arrival.item);
            place.fill(slot);
            self.rule.admit(slot, &arrival);
            self.slot_of.remove(evicted);
            self.evicted.push(evicted);
            return Access::Admitted { slot, evicted: Some(evicted) };
        }
        make_room(&mut self.rule, &mut self.slots, &mut self.evicted, room_for_others);
        let slot = self.slots.fill(arrival.item, arrival.size);
        place.fill(slot);
        self.rule.admit(slot, &arrival);
        for &item in &self.evicted {
            self.slot_of.remove(item);
        }
        Access::Admitted { slot, evicted: self.evicted.last().copied() }
    }

    /// What the last `request` or `insert` evicted, in order.
    pub fn evicted(&self) -> &[ItemId] {
        &self.evicted
    }

    #[inline]
    pub fn contains(&self, item: ItemId) -> bool {
        self.slot_of.get(item).is_some()
    }

    /// The item's count, if it is here and the policy counts.
    pub fn count(&self, item: ItemId) -> Option<u32> {
        self.rule.count(self.slot_of.get(item)?)
    }

    /// In the order in which they would be evicted if no more were asked for. It copies the policy's notes.
    pub fn contents(&self) -> impl Iterator<Item = Held> {
        let mut rule = self.rule.clone();
        std::iter::from_fn(move || rule.evict(&self.slots)).map(|slot| Held {
            item: self.slots.item(slot),
            size: self.slots.size(slot),
            count: self.rule.count(slot),
        })
    }

    /// What an own policy adds to the inspector.
    pub fn own_sections(&self) -> Vec<Section> {
        self.rule.own_sections(&self.slots)
    }

    /// Cheaper than `contents`, but in an order that no result may depend on.
    pub fn items(&self) -> impl Iterator<Item = ItemId> {
        self.slot_of.items()
    }

    /// The number of items.
    pub fn len(&self) -> usize {
        self.slots.count()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The sum of the items' sizes.
    pub fn used(&self) -> u64 {
        self.slots.used()
    }

    pub fn policy(&self) -> &'static Policy {
        self.policy
    }

    pub fn capacity(&self) -> u64 {
        self.capacity
    }

    /// Roughly the memory that a copy takes.
    pub fn bytes(&self) -> usize {
        self.slot_of.bytes() + self.slots.bytes() + self.rule.bytes(self.slots.items().len())
    }
}

#[inline(always)]
fn make_room(rule: &mut impl Rule, slots: &mut Slots, evicted: &mut Vec<ItemId>, room_for_others: u64) {
    while slots.used() > room_for_others
        && let Some(slot) = rule.evict(slots)
    {
        evicted.push(slots.item(slot));
        slots.release(slot);
    }
}

impl<R: Rule + Clone + 'static> SlotCache for Cache<R> {
    #[inline]
    fn request(&mut self, item: ItemId, _second: u32) -> Access {
        Cache::request(self, item, 1)
    }

    fn expect_runs_below(&mut self, items: u32) {
        debug_assert!(self.is_empty());
        self.slot_of = Index::paged(items);
    }

    fn expect(&self, items: &[ItemId]) {
        self.slot_of.fetch(items);
    }

    fn evicts(&self) -> &'static str {
        self.policy.evicts
    }

    fn duplicate(&self) -> Box<dyn SlotCache> {
        Box::new(self.clone())
    }
}

impl<R: Rule + Clone> Contents for Cache<R> {
    fn contains(&self, item: ItemId) -> bool {
        Cache::contains(self, item)
    }

    fn slots(&self) -> &[ItemId] {
        self.slots.items()
    }

    fn eviction_order(&self) -> Vec<ItemId> {
        self.contents().map(|held| held.item).collect()
    }

    fn count(&self, item: ItemId) -> Option<f32> {
        Cache::count(self, item).map(|count| count as f32)
    }

    fn own_sections(&self) -> Vec<Section> {
        Cache::own_sections(self)
    }

    fn bytes(&self) -> usize {
        Cache::bytes(self)
    }
}
