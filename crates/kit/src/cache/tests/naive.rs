//! Each policy as its description reads, on plain lists that are searched. Lists have their oldest first.

use crate::cache::ItemId;
use crate::math::random::Random;

#[derive(Clone, Copy)]
struct Entry {
    item: ItemId,
    size: u64,
    count: u32,
}

fn total(list: &[Entry]) -> u64 {
    list.iter().map(|entry| entry.size).sum()
}

fn find(list: &[Entry], item: ItemId) -> Option<usize> {
    list.iter().position(|entry| entry.item == item)
}

fn take(list: &mut Vec<Entry>, item: ItemId) -> Option<Entry> {
    find(list, item).map(|index| list.remove(index))
}

pub(super) struct Naive {
    policy: &'static str,
    capacity: u64,
    /// S3-FIFO's small and main queues, ARC's T1 and T2. The others use the first.
    lists: [Vec<Entry>; 2],
    ghosts: [Vec<Entry>; 2],
    hand: usize,
    target: f64,
    has_evicted: bool,
    random: Random,
}

impl Naive {
    pub const POLICIES: [&str; 9] =
        ["lru", "fifo", "lfu", "lru-star", "random", "sieve", "s3fifo", "arc", "belady"];

    pub fn new(policy: &'static str, capacity: u64, random: Random) -> Self {
        let (lists, ghosts) = Default::default();
        Self { policy, capacity, lists, ghosts, hand: 0, target: 0.0, has_evicted: false, random }
    }

    /// `None` for a hit, or else what was evicted.
    pub fn request(&mut self, item: ItemId, size: u64, future: &[ItemId]) -> Option<Vec<ItemId>> {
        if let Some((list, index)) = (0..2).find_map(|list| Some((list, find(&self.lists[list], item)?))) {
            self.hit(list, index);
            return None;
        }
        let entry = Entry { item, size, count: matches!(self.policy, "lfu" | "lru-star").into() };
        Some(match self.policy {
            _ if size > self.capacity => Vec::new(),
            "s3fifo" => self.s3fifo_miss(entry),
            "arc" => self.arc_miss(entry),
            _ => {
                let evicted = self.make_room(size, |naive| naive.victim(future));
                self.lists[0].push(entry);
                evicted
            }
        })
    }

    fn hit(&mut self, list: usize, index: usize) {
        self.lists[list][index].count += 1;
        if matches!(self.policy, "lru" | "lfu" | "lru-star" | "belady" | "arc") {
            let entry = self.lists[list].remove(index);
            self.lists[usize::from(self.policy == "arc")].push(entry);
        }
    }

    fn make_room(&mut self, size: u64, mut victim: impl FnMut(&mut Self) -> Entry) -> Vec<ItemId> {
        let mut evicted = Vec::new();
        while total(&self.lists[0]) + total(&self.lists[1]) + size > self.capacity {
            evicted.push(victim(self).item);
        }
        evicted
    }

    fn victim(&mut self, future: &[ItemId]) -> Entry {
        let list = &mut self.lists[0];
        match self.policy {
            "lru" | "fifo" => list.remove(0),
            "lfu" => list.remove((0..list.len()).min_by_key(|&index| list[index].count).unwrap()),
            "random" => list.swap_remove(self.random.below(list.len() as u32) as usize),
            "belady" => {
                let wait = |item| future.iter().position(|&next| next == item).unwrap_or(usize::MAX);
                list.remove((0..list.len()).rev().max_by_key(|&index| wait(list[index].item)).unwrap())
            }
            "lru-star" => {
                while list[0].count > 0 {
                    list[0].count -= 1;
                    list.rotate_left(1);
                }
                list.remove(0)
            }
            "sieve" => {
                while list[self.hand].count > 0 {
                    list[self.hand].count = 0;
                    self.hand = (self.hand + 1) % list.len();
                }
                let entry = list.remove(self.hand);
                self.hand %= list.len().max(1);
                entry
            }
            other => unreachable!("`{other}` has no naive version"),
        }
    }

    fn s3fifo_miss(&mut self, entry: Entry) -> Vec<ItemId> {
        let was_ghost = take(&mut self.ghosts[0], entry.item).is_some();
        let evicted = self.make_room(entry.size, Self::s3fifo_victim);
        self.has_evicted |= !evicted.is_empty();
        let overflows = !self.has_evicted && total(&self.lists[0]) >= self.capacity / 10;
        self.lists[usize::from(was_ghost || overflows)].push(entry);
        evicted
    }

    fn s3fifo_victim(&mut self) -> Entry {
        let ([small, main], ghosts) = (&mut self.lists, &mut self.ghosts[0]);
        let main_is_over = total(main) > self.capacity - self.capacity / 10;
        while !main_is_over && !small.is_empty() {
            let entry = small.remove(0);
            if entry.count < 2 {
                ghosts.push(entry);
                while total(ghosts) > self.capacity * 9 / 10 {
                    ghosts.remove(0);
                }
                return entry;
            }
            main.push(Entry { count: 0, ..entry });
        }
        while main[0].count > 0 {
            main[0].count = main[0].count.min(3) - 1;
            main.rotate_left(1);
        }
        main.remove(0)
    }

    /// Cases II to IV of the paper's figure 4, with sums of sizes for its lengths.
    fn arc_miss(&mut self, entry: Entry) -> Vec<ItemId> {
        let (c, size) = (self.capacity, entry.size);
        let [b1, b2] = self.ghosts.each_ref().map(|ghosts| total(ghosts) as f64);
        let [in_b1, in_b2] = self.ghosts.each_mut().map(|ghosts| take(ghosts, entry.item).is_some());
        let is_new = !in_b1 && !in_b2;
        if in_b1 {
            self.target = (self.target + (b2 / b1).max(1.0) * size as f64).min(c as f64);
        } else if in_b2 {
            self.target = (self.target - (b1 / b2).max(1.0) * size as f64).max(0.0);
        }
        let ([t1, t2], [b1, b2]) = (&self.lists, &mut self.ghosts);
        while is_new && total(t1) + total(b1) + size > c && !b1.is_empty() {
            b1.remove(0);
        }
        while total(t1) + total(t2) + total(b1) + total(b2) + size > 2 * c && !b2.is_empty() {
            b2.remove(0);
        }
        let evicted = self.make_room(size, |arc| {
            let (t1, p) = (total(&arc.lists[0]), arc.target);
            if is_new && t1 + size > c {
                return arc.lists[0].remove(0);
            }
            let from_t1 = t1 > 0 && (t1 as f64 > p || (in_b2 && t1 as f64 == p));
            let list = usize::from(!from_t1 && !arc.lists[1].is_empty());
            arc.ghosts[list].push(arc.lists[list][0]);
            arc.lists[list].remove(0)
        });
        self.lists[usize::from(!is_new)].push(entry);
        evicted
    }
}
