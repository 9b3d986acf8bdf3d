//! Phones as caches (the paper's 5.1 and 5.2). Each station has a catalogue of what the volunteers now in
//! its cell hold.

use edgelab_kit::cache::{Access, Cache, ItemId, Policy, Replacement, table_bytes};
use edgelab_kit::math::random::Random;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::config::Config;

#[derive(Clone)]
pub struct Phones {
    pub policy: &'static Policy,
    /// The phone in each seat, and each phone's seat.
    occupants: Vec<u32>,
    seats: Vec<u32>,
    cell_phones: u32,
    /// Only a volunteer has one.
    caches: Vec<Option<Cache>>,
    /// By cell and content. A move can bring a second holder.
    catalogue: FxHashMap<(u32, ItemId), SmallVec<[u32; 2]>>,
}

impl Phones {
    pub fn new(config: &Config, policy: &Replacement, seed: u64) -> Self {
        let seats: Vec<u32> = (0..config.phones()).collect();
        let mut caches: Vec<Option<Cache>> = vec![None; seats.len()];
        let candidates = Random::stream(seed, "volunteers", 0).shuffled(config.phones());
        for phone in candidates.take(config.volunteers as usize) {
            caches[phone as usize] = Some(policy.cache(config.phone_cache.into(), seed, phone));
        }
        let (occupants, catalogue) = (seats.clone(), FxHashMap::default());
        Self { policy: policy.policy(), occupants, seats, cell_phones: config.cell_phones, caches, catalogue }
    }

    pub fn in_seat(&self, seat: u32) -> u32 {
        self.occupants[seat as usize]
    }

    pub fn seat(&self, phone: u32) -> u32 {
        self.seats[phone as usize]
    }

    pub fn cell(&self, phone: u32) -> u32 {
        self.seat(phone) / self.cell_phones
    }

    pub fn volunteers(&self, phone: u32) -> bool {
        self.caches[phone as usize].is_some()
    }

    pub fn cache(&self, phone: u32) -> Option<&Cache> {
        self.caches[phone as usize].as_ref()
    }

    /// The next to be evicted comes first.
    pub fn contents(&self, phone: u32) -> Vec<ItemId> {
        self.caches[phone as usize].iter().flat_map(Cache::contents).map(|held| held.item).collect()
    }

    pub fn holders(&self, cell: u32, content: ItemId) -> &[u32] {
        self.catalogue.get(&(cell, content)).map_or(&[], |holders| holders)
    }

    /// Gives the phone that serves the request, if one in the asker's cell can.
    pub fn serve(&mut self, asker: u32, content: ItemId) -> Option<u32> {
        let holders = self.holders(self.cell(asker), content);
        let holder = if holders.contains(&asker) { asker } else { *holders.first()? };
        self.caches[holder as usize].as_mut()?.touch(content);
        Some(holder)
    }

    /// A volunteer keeps what it has been sent, unless its cell has a copy. Gives what it evicted, if it kept it.
    pub fn offer(&mut self, phone: u32, content: ItemId) -> Option<Vec<ItemId>> {
        if !self.volunteers(phone) || !self.holders(self.cell(phone), content).is_empty() {
            return None;
        }
        let cache = self.caches[phone as usize].as_mut()?;
        if cache.request(content, 1) == Access::Refused {
            return None;
        }
        let evicted = cache.evicted().to_vec();
        evicted.iter().for_each(|&gone| self.unlist(phone, gone));
        self.list(phone, content);
        Some(evicted)
    }

    /// Each old station forgets what its phone holds, and each new one learns it.
    pub fn exchange(&mut self, seats: [u32; 2]) {
        for (phone, seat) in [(self.in_seat(seats[0]), seats[1]), (self.in_seat(seats[1]), seats[0])] {
            let contents = self.contents(phone);
            contents.iter().for_each(|&content| self.unlist(phone, content));
            (self.seats[phone as usize], self.occupants[seat as usize]) = (seat, phone);
            contents.iter().for_each(|&content| self.list(phone, content));
        }
    }

    fn list(&mut self, phone: u32, content: ItemId) {
        self.catalogue.entry((self.cell(phone), content)).or_default().push(phone);
    }

    fn unlist(&mut self, phone: u32, content: ItemId) {
        let key = (self.cell(phone), content);
        let holders = self.catalogue.entry(key).or_default();
        holders.retain(|holder| *holder != phone);
        if holders.is_empty() {
            self.catalogue.remove(&key);
        }
    }

    pub fn bytes(&self) -> usize {
        let caches: usize = self.caches.iter().flatten().map(|cache| cache.bytes()).sum();
        caches + size_of_val(&*self.caches) + 2 * size_of_val(&*self.seats) + table_bytes(&self.catalogue)
    }
}
