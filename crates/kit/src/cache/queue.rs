//! A queue of slots from which any can leave at once.

use super::slots::{Slot, note};

#[derive(Clone, Copy, Default)]
struct Neighbours {
    older: u32,
    newer: u32,
}

/// A ring in which slot s has place s + 1. Place 0 joins the newest to the oldest.
#[derive(Clone)]
pub(super) struct Queue {
    ring: Vec<Neighbours>,
}

impl Default for Queue {
    fn default() -> Self {
        Self { ring: vec![Neighbours::default()] }
    }
}

impl Queue {
    #[inline(always)]
    pub fn push(&mut self, slot: Slot) {
        let newest = std::mem::replace(&mut self.ring[0].older, slot + 1);
        note(&mut self.ring, slot + 1, Neighbours { older: newest, newer: 0 });
        self.ring[newest as usize].newer = slot + 1;
    }

    /// The slot must be in the queue.
    #[inline(always)]
    pub fn remove(&mut self, slot: Slot) {
        let Neighbours { older, newer } = self.ring[slot as usize + 1];
        self.ring[older as usize].newer = newer;
        self.ring[newer as usize].older = older;
    }

    #[inline(always)]
    pub fn make_newest(&mut self, slot: Slot) {
        self.remove(slot);
        self.push(slot);
    }

    /// Takes the oldest.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<Slot> {
        let oldest = self.ring[0].newer.checked_sub(1)?;
        self.remove(oldest);
        Some(oldest)
    }
}
