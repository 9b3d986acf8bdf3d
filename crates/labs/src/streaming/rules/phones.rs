//! Phones that keep what they have played, and share it with those in range.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use edgelab_kit::cache::{Cache, ItemId, Lru};
use edgelab_kit::error::Result;
use edgelab_kit::mobility::contacts::{Contacts, Nearby, Search};
use edgelab_kit::mobility::movement::Movement;

use super::parts::Sharing;
use super::world::StreamingWorld;

/// As in the opportunistic lab.
const STEP_SECONDS: u32 = 10;
/// How many of its chunks an AP offers before it gives up finding one that the phone lacks.
const OFFERS: usize = 8;

/// `check` hears of the memory taken so far.
pub(crate) fn find_contacts(
    movement: &Movement,
    range: f64,
    mut check: impl FnMut(f64, f64) -> Result<()>,
) -> Result<Contacts> {
    let steps = movement.seconds.div_ceil(STEP_SECONDS);
    let search = Search { range, step_seconds: STEP_SECONDS, steps: 0..steps };
    Contacts::find(movement, &[], search, |so_far| {
        check(f64::from(so_far.step) / f64::from(steps), so_far.bytes)
    })
}

#[derive(Clone)]
pub(crate) struct Phone {
    pub cache: Cache<Lru>,
    nearby: Nearby,
    /// How many chunks it has been offered.
    offered: u32,
}

#[derive(Clone)]
pub(crate) struct Phones {
    pub phones: Vec<Phone>,
    pushes: bool,
    /// Chunks on their way: when each arrives, in microseconds, and for which mobile.
    inbound: BinaryHeap<Reverse<(u64, u16, ItemId)>>,
}

impl Phones {
    pub fn new(world: &StreamingWorld, sharing: Sharing) -> Option<Self> {
        let phone =
            Phone { cache: Cache::lru(world.config.phone_capacity), nearby: Nearby::default(), offered: 0 };
        let phones = || vec![phone; world.itineraries.len()];
        (sharing != Sharing::Off).then(|| Self {
            phones: phones(),
            pushes: sharing == Sharing::Push,
            inbound: BinaryHeap::new(),
        })
    }

    /// The mobile itself if it holds the chunk, or else the one that has been in range longest and does.
    pub fn holder(&mut self, world: &StreamingWorld, mobile: u16, chunk: ItemId, second: u32) -> Option<u16> {
        let contacts = &world.contacts.as_ref()?.with_peers[usize::from(mobile)];
        self.phones[usize::from(mobile)].nearby.advance(contacts, second / STEP_SECONDS);
        let peers = self.phones[usize::from(mobile)].nearby.contacts().iter().map(|contact| contact.other);
        let mut phones = [mobile].into_iter().chain(peers);
        let holder = phones.find(|&phone| self.phones[usize::from(phone)].cache.contains(chunk))?;
        self.phones[usize::from(holder)].cache.touch(chunk);
        Some(holder)
    }

    pub fn keep(&mut self, mobile: u16, chunk: ItemId) {
        self.phones[usize::from(mobile)].cache.request(chunk, 1);
    }

    pub fn expect(&mut self, mobile: u16, chunk: ItemId, time: u64) {
        self.inbound.push(Reverse((time, mobile, chunk)));
    }

    pub fn receive(&mut self, now: u64) {
        while let Some(&Reverse((_, mobile, chunk))) = self.inbound.peek().filter(|next| next.0.0 <= now) {
            self.inbound.pop();
            self.keep(mobile, chunk);
        }
    }

    /// With each request, an AP that pushes hands over one of its `cached` chunks that has arrived.
    pub fn push(&mut self, mobile: u16, cached: &[ItemId], has_arrived: impl Fn(ItemId) -> bool) {
        let phone = &mut self.phones[usize::from(mobile)];
        for _ in 0..if self.pushes { OFFERS.min(cached.len()) } else { 0 } {
            let chunk = cached[phone.offered as usize % cached.len()];
            phone.offered = phone.offered.wrapping_add(1);
            if has_arrived(chunk) && !phone.cache.insert(chunk, 1, 1).is_hit() {
                break;
            }
        }
    }

    pub fn bytes(&self) -> usize {
        self.phones.iter().map(|phone| size_of::<Phone>() + phone.cache.bytes()).sum()
    }
}
