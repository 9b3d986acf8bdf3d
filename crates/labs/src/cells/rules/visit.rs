//! One request, as a scheme that reacts to it sees it.

use edgelab_kit::cache::{Access, ItemId};
use edgelab_kit::math::random::Random;

use super::event::Write;
use super::map::Link;
use super::store::Store;

pub struct Visit<'a> {
    pub file: ItemId,
    /// The stations that are asked. There is at least one.
    pub links: &'a [Link],
    /// The nearest that holds the file, or else the nearest.
    pub via: Link,
    pub q: f64,
    pub random: &'a mut Random,
    pub(super) stores: &'a mut [Store],
    pub(super) writes: &'a mut Vec<Write>,
}

impl Visit<'_> {
    pub fn is_hit(&self) -> bool {
        self.via.holds
    }

    /// The station refreshes its copy, or takes one.
    #[inline]
    pub fn update(&mut self, Link { station, .. }: Link) {
        if let Access::Admitted { evicted, .. } = self.stores[station as usize].request(self.file) {
            self.writes.push(Write { station, evicted });
        }
    }
}
