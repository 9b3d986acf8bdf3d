//! Merges the requests of the mobiles that are at one AP.

use std::cmp::Reverse;
use std::collections::binary_heap::{BinaryHeap, PeekMut};

use edgelab_kit::cache::ItemId;

use super::agenda::Turn;
use crate::streaming::rules::itinerary::Requests;
use crate::streaming::rules::world::StreamingWorld;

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

    /// Hands `serve` the chunk and the second of each request before this turn, in order.
    #[inline]
    pub fn serve_before(&mut self, end: Turn, world: &StreamingWorld, mut serve: impl FnMut(ItemId, u32)) {
        while let Some(mut first) = self.turns.peek_mut().filter(|first| first.0 < end) {
            let mobile = first.0.mobile();
            let requests = &mut self.by_mobile[usize::from(mobile)];
            serve(requests.chunk(&world.config), requests.second);
            if requests.advance(world.itinerary(mobile), &world.config) {
                first.0 = Turn::new(requests.second, mobile);
            } else {
                PeekMut::pop(first);
            }
        }
    }
}
