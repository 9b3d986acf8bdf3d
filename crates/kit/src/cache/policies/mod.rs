//! The registry of replacement policies. A new one is a file here and a line in `POLICIES`.

pub use belady::next_uses;
pub use lru::Lru;

use super::slots::{Slot, Slots};
use super::{Cache, ItemId};
use crate::contract::lab::SchemeInfo;
use crate::contract::param::Kind;
use crate::error::{Error, Result};
use crate::math::random::Random;
use crate::registry;
use crate::view::Section;

registry! {
    /// Those that need the future go last.
    pub const POLICIES: &[Policy] = POLICY of [
        lru,
        fifo,
        lfu,
        lru_star,
        random,
        sieve,
        s3fifo,
        arc,
        belady,
    ];
}

/// Where libCacheSim treats sizes in another way, its rules, for comparing a replay with it. No lab offers them.
const LIBCACHESIM_POLICIES: &[Policy] = &[s3fifo::AS_LIBCACHESIM, arc::AS_LIBCACHESIM];

/// The next use of an item that is not asked for again.
pub const NEVER: u64 = u64::MAX;

#[derive(Debug)]
pub struct Policy {
    pub info: SchemeInfo,
    /// What it evicts, to follow "evicts".
    pub evicts: &'static str,
    /// Whether it must be asked through [`Cache::request_foreseeing`].
    pub needs_future: bool,
    /// From the capacity, and a stream of its own.
    rule: fn(u64, Random) -> Box<dyn Rule>,
}

impl Policy {
    pub const LRU: &Self = &lru::POLICY;
    /// Explains any program's own policy. Only its [`Replacement`](super::Replacement) can make a cache.
    pub const OWN: &Self = &Self {
        info: SchemeInfo {
            key: "own",
            label: "Your policy",
            summary: "Keeps what your own code scores highest.",
            rule: "Your code scores an item at its admission and at each hit. The lowest score leaves, and of \
                   equals the one unused the longest.",
            citation: "Your own.",
        },
        evicts: "the item with the lowest score",
        needs_future: false,
        rule: |_, _| unreachable!("an own policy's code is in its `Replacement`"),
    };

    pub fn find(key: &str) -> Result<&'static Self> {
        let found = POLICIES.iter().find(|policy| policy.info.key.eq_ignore_ascii_case(key));
        found.ok_or_else(|| Error::unknown("policy", key, POLICIES.iter().map(|policy| policy.info.key)))
    }

    /// Those that a replay takes.
    pub fn for_replay() -> impl Iterator<Item = &'static Self> {
        POLICIES.iter().chain(LIBCACHESIM_POLICIES)
    }

    pub fn find_for_replay(key: &str) -> Result<&'static Self> {
        Self::for_replay()
            .find(|policy| policy.info.key.eq_ignore_ascii_case(key))
            .map_or_else(|| Self::find(key), Ok)
    }

    /// An empty cache. If the policy draws at random, each `member` of a run draws differently.
    pub fn cache(&'static self, capacity: u64, seed: u64, member: u32) -> Cache {
        let rule = if self.info.key == Self::LRU.info.key {
            AnyRule::Lru(Lru::default())
        } else {
            AnyRule::Other((self.rule)(capacity, Random::stream(seed, "policy", member)))
        };
        Cache::new(self, capacity, rule)
    }
}

/// For a parameter that picks a policy. It leaves out those that need the future.
pub const POLICY_CHOICES: Kind = Kind::Choice(CHOICES.split_at(ONLINE_POLICIES).0);
/// Likewise, for a cache whose future requests are known.
pub const FORESEEING_POLICY_CHOICES: Kind = Kind::Choice(CHOICES);

/// Whether a parameter of this kind picks a policy.
pub fn picks_policy(kind: Kind) -> bool {
    matches!(kind, Kind::Choice(choices) if choices.starts_with(&CHOICES[..ONLINE_POLICIES]))
}

const CHOICES: &[(&str, &str)] = &{
    let mut choices = [("", ""); POLICIES.len()];
    let mut index = 0;
    while index < choices.len() {
        choices[index] = (POLICIES[index].info.key, POLICIES[index].info.label);
        index += 1;
    }
    choices
};

const ONLINE_POLICIES: usize = {
    let mut count = 0;
    while !POLICIES[count].needs_future {
        count += 1;
    }
    count
};

/// An item about to be admitted.
pub struct Arrival {
    pub item: ItemId,
    pub size: u64,
    pub count: u32,
    pub next_use: u64,
}

/// A policy's notes on the slots of one cache. A miss calls `accept`, `evict` until there is room, and `admit`.
pub trait Rule: CopyRule + Send + Sync {
    fn hit(&mut self, _slot: Slot, _next_use: u64, _slots: &Slots) {}

    /// Hears of a miss that is larger than the whole cache.
    fn overlook(&mut self) {}

    /// Hears of any other miss, and says whether to make room for it.
    fn accept(&mut self, _arrival: &Arrival) -> bool {
        true
    }

    /// Whether room is made even for this arrival, which it did not accept.
    fn evicts_in_vain(&self, _arrival: &Arrival) -> bool {
        false
    }

    /// Picks a slot and forgets it. `None` only if there is none.
    fn evict(&mut self, slots: &Slots) -> Option<Slot>;

    fn admit(&mut self, slot: Slot, arrival: &Arrival);

    fn count(&self, _slot: Slot) -> Option<u32> {
        None
    }

    /// What an own policy adds to the inspector.
    fn own_sections(&self, _slots: &Slots) -> Vec<Section> {
        Vec::new()
    }

    /// Roughly the memory of its notes on this many slots.
    fn bytes(&self, slots: usize) -> usize {
        slots * 8
    }
}

pub trait CopyRule {
    fn boxed_copy(&self) -> Box<dyn Rule>;
}

impl<R: Rule + Clone + 'static> CopyRule for R {
    fn boxed_copy(&self) -> Box<dyn Rule> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Rule> {
    fn clone(&self) -> Self {
        (**self).boxed_copy()
    }
}

/// The rule of a policy that is picked at run time. The commonest is called directly, and so can be inlined.
#[derive(Clone)]
pub enum AnyRule {
    Lru(Lru),
    Other(Box<dyn Rule>),
}

macro_rules! delegate {
    ($any:ident.$method:ident($($argument:ident),*)) => {
        match $any {
            AnyRule::Lru(rule) => rule.$method($($argument),*),
            AnyRule::Other(rule) => rule.$method($($argument),*),
        }
    };
}

impl Rule for AnyRule {
    #[inline(always)]
    fn hit(&mut self, slot: Slot, next_use: u64, slots: &Slots) {
        delegate!(self.hit(slot, next_use, slots));
    }

    fn overlook(&mut self) {
        delegate!(self.overlook());
    }

    #[inline(always)]
    fn accept(&mut self, arrival: &Arrival) -> bool {
        delegate!(self.accept(arrival))
    }

    fn evicts_in_vain(&self, arrival: &Arrival) -> bool {
        delegate!(self.evicts_in_vain(arrival))
    }

    #[inline(always)]
    fn evict(&mut self, slots: &Slots) -> Option<Slot> {
        delegate!(self.evict(slots))
    }

    #[inline(always)]
    fn admit(&mut self, slot: Slot, arrival: &Arrival) {
        delegate!(self.admit(slot, arrival));
    }

    fn count(&self, slot: Slot) -> Option<u32> {
        delegate!(self.count(slot))
    }

    fn own_sections(&self, slots: &Slots) -> Vec<Section> {
        delegate!(self.own_sections(slots))
    }

    fn bytes(&self, slots: usize) -> usize {
        delegate!(self.bytes(slots))
    }
}
