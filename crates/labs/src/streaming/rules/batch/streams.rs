//! Merges the requests of the mobiles that are at one AP.

use std::cmp::Reverse;
use std::collections::binary_heap::{BinaryHeap, PeekMut};

use super::agenda::Turn;
use crate::streaming::rules::itinerary::Requests;
use crate::streaming::rules::world::StreamingWorld;

#[derive(Clone)]
pub(super) struct Streams {
    /// Of each mobile's next request.
    turns: BinaryHeap<Reverse<Turn>>,
    by_mobile: Vec<Requests>,
}

impl Streams {
    pub fn new(world: &StreamingWorld) -> Self {
        Self { turns: BinaryHeap::new(), by_mobile: vec![Requests::default(); world.itineraries.len()] }
    }

    /// The mobile's last stay must have been served.
    pub fn add(&mut self, mobile: u16, requests: Requests) {
        self.turns.push(Reverse(Turn::new(requests.second, mobile)));
        self.by_mobile[usize::from(mobile)] = requests;
    }

    /// Takes out the requests that have not been served.
    pub fn drain(&mut self) -> impl Iterator<Item = (u16, Requests)> {
        self.turns.drain().map(|Reverse(turn)| (turn.mobile(), self.by_mobile[usize::from(turn.mobile())]))
    }

    /// Hands `serve` each mobile and request before this turn, in order.
    #[inline]
    pub fn serve_before(&mut self, end: Turn, world: &StreamingWorld, mut serve: impl FnMut(u16, &Requests)) {
        while let Some(mut first) = self.turns.peek_mut().filter(|first| first.0 < end) {
            let mobile = first.0.mobile();
            let requests = &mut self.by_mobile[usize::from(mobile)];
            serve(mobile, requests);
            if requests.advance(world.itinerary(mobile), &world.config) {
                first.0 = Turn::new(requests.second, mobile);
            } else {
                PeekMut::pop(first);
            }
        }
    }
}
