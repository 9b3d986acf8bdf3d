//! A cache under a program's own policy, and the choice between that and a built-in one.

use std::fmt;
use std::ops::Deref;

use super::Cache;
use super::policies::{AnyRule, Arrival, Policy, Rule};
use super::ranking::Ranking;
use super::slots::{Slot, Slots, note};
use crate::contract::hooks::{self, Item};
use crate::contract::own::{Running, ShownIds};
use crate::view::Section;

const SCORES_SHOWN: usize = 8;

/// What a lab makes caches from. It reads as the [`Policy`] that explains it.
#[derive(Clone)]
pub struct Replacement {
    policy: &'static Policy,
    own: Option<Running<dyn hooks::Policy>>,
    ids: Option<ShownIds>,
}

impl Replacement {
    pub(crate) fn own(policy: Running<dyn hooks::Policy>, ids: Option<ShownIds>) -> Self {
        Self { policy: Policy::OWN, own: Some(policy), ids }
    }

    pub fn policy(&self) -> &'static Policy {
        self.policy
    }

    /// As [`Policy::cache`].
    pub fn cache(&self, capacity: u64, seed: u64, member: u32) -> Cache {
        let Some(own) = &self.own else { return self.policy.cache(capacity, seed, member) };
        let rule = Scored {
            policy: own.for_member(seed, member),
            ids: self.ids.clone(),
            ranking: Ranking::default(),
            items: Vec::new(),
            capacity,
            now: 0,
            floor: 0.0,
        };
        Cache::new(self.policy, capacity, AnyRule::Other(Box::new(rule)))
    }
}

impl From<&'static Policy> for Replacement {
    fn from(policy: &'static Policy) -> Self {
        Self { policy, own: None, ids: None }
    }
}

impl fmt::Debug for Replacement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.own.as_ref().map_or(self.policy.info.key, Running::name))
    }
}

impl Deref for Replacement {
    type Target = Policy;

    fn deref(&self) -> &Policy {
        self.policy
    }
}

#[derive(Clone, Copy)]
struct Noted {
    hits: u64,
    admitted: u64,
    score: f64,
}

#[derive(Clone)]
struct Scored {
    policy: Running<dyn hooks::Policy>,
    ids: Option<ShownIds>,
    ranking: Ranking,
    /// By slot.
    items: Vec<Noted>,
    capacity: u64,
    now: u64,
    floor: f64,
}

impl Scored {
    fn shown(&self, id: u32) -> u32 {
        self.ids.as_ref().map_or(id, |ids| ids[id as usize])
    }

    fn newcomer(&self, id: u32, size: u64) -> Item {
        let Self { now, floor, capacity, .. } = *self;
        Item { id: self.shown(id), size, hits: 0, admitted: now, now, floor, capacity }
    }

    /// Gives the item's place in the ranking.
    fn score(&mut self, slot: Slot, item: Item) -> u64 {
        let score = self.policy.ask(None, |policy, context| match policy.score(&item, context)? {
            score if score.is_nan() => {
                Err(format!("its score for item {} at request {} is NaN, not a number", item.id, item.now)
                    .into())
            }
            score => Ok(score),
        });
        let score = score.unwrap_or(0.0);
        note(&mut self.items, slot, Noted { hits: item.hits, admitted: item.admitted, score });
        in_order(score)
    }
}

/// Whole numbers that compare as the scores do. Adding 0 turns -0 into 0.
fn in_order(score: f64) -> u64 {
    let bits = (score + 0.0).to_bits();
    if score < 0.0 { !bits } else { bits | 1 << 63 }
}

impl Rule for Scored {
    fn hit(&mut self, slot: Slot, _: u64, slots: &Slots) {
        self.now += 1;
        let Noted { hits, admitted, .. } = self.items[slot as usize];
        let rank = self.score(
            slot,
            Item { hits: hits + 1, admitted, ..self.newcomer(slots.item(slot), slots.size(slot)) },
        );
        self.ranking.rescore(slot, rank);
    }

    fn overlook(&mut self) {
        self.now += 1;
    }

    fn accept(&mut self, arrival: &Arrival) -> bool {
        self.now += 1;
        let item = self.newcomer(arrival.item, arrival.size);
        self.policy.ask(None, |policy, context| policy.admit(&item, context)).unwrap_or(false)
    }

    fn evict(&mut self, _: &Slots) -> Option<Slot> {
        let slot = self.ranking.pop_lowest()?;
        self.floor = self.items[slot as usize].score;
        Some(slot)
    }

    fn admit(&mut self, slot: Slot, arrival: &Arrival) {
        let rank = self.score(slot, self.newcomer(arrival.item, arrival.size));
        self.ranking.insert(slot, rank);
    }

    fn own_sections(&self, slots: &Slots) -> Vec<Section> {
        let mut ranking = self.ranking.clone();
        let row = |slot: Slot| {
            let Noted { hits, score, .. } = self.items[slot as usize];
            let score = if score.abs() < 1e15 { libm::round(score * 1e4) / 1e4 } else { score };
            vec![self.shown(slots.item(slot)).to_string(), hits.to_string(), score.to_string()].into()
        };
        let rows = std::iter::from_fn(|| ranking.pop_lowest()).take(SCORES_SHOWN).map(row);
        let note = "The first leaves next. Ids are those that the scheme sees, from 0.";
        let scores = Section::table("Lowest scores", note, &["Id", "Hits", "Score"], rows);
        (slots.count() > 0).then_some(scores).into_iter().chain(self.policy.memory()).collect()
    }

    fn bytes(&self, slots: usize) -> usize {
        slots * (Ranking::BYTES_PER_SLOT + size_of::<Noted>())
    }
}
