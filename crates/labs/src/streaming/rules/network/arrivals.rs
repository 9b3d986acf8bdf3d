//! The chunks on their way to any node, in the order in which they arrive.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use edgelab_kit::cache::ItemId;

/// Of those that come at one time, an earlier kind is first, and then the lower node and chunk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Arrival {
    Demanded {
        ap: u16,
    },
    Prefetched {
        ap: u16,
    },
    /// There are no more gateways than APs.
    AtGateway(u16),
}

/// Each is one number, so that the heap needs one comparison for a pair.
#[derive(Clone, Default)]
pub(super) struct Arrivals(BinaryHeap<Reverse<u128>>);

impl Arrivals {
    pub fn add(&mut self, time: u64, arrival: Arrival, chunk: ItemId) {
        let (kind, node) = match arrival {
            Arrival::Demanded { ap } => (0, ap),
            Arrival::Prefetched { ap } => (1, ap),
            Arrival::AtGateway(gateway) => (2, gateway),
        };
        self.0
            .push(Reverse(u128::from(time) << 64 | kind << 48 | u128::from(node) << 32 | u128::from(chunk)));
    }

    /// `u64::MAX` if there is none.
    pub fn next_time(&self) -> u64 {
        self.0.peek().map_or(u64::MAX, |next| (next.0 >> 64) as u64)
    }

    /// The next one, if it has come by `now`.
    pub fn take(&mut self, now: u64) -> Option<(Arrival, ItemId)> {
        let Reverse(bits) = if self.next_time() <= now { self.0.pop() } else { None }?;
        let node = (bits >> 32) as u16;
        let kinds =
            [Arrival::Demanded { ap: node }, Arrival::Prefetched { ap: node }, Arrival::AtGateway(node)];
        Some((kinds[usize::from((bits >> 48) as u16)], bits as ItemId))
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.0.as_slice())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_come_as_sorting_their_parts_would_give() {
        let kinds =
            [Arrival::AtGateway(0), Arrival::Prefetched { ap: u16::MAX }, Arrival::Demanded { ap: 7 }];
        let (mut arrivals, mut expected) = (Arrivals::default(), Vec::new());
        for (time, kind) in [1 << 40, 5].into_iter().flat_map(|time| kinds.map(|kind| (time, kind))) {
            for chunk in [ItemId::MAX, 3] {
                arrivals.add(time, kind, chunk);
                expected.push((time, kind, chunk));
            }
        }
        expected.sort_unstable();
        for (time, kind, chunk) in expected {
            assert_eq!((arrivals.take(time - 1), arrivals.take(time)), (None, Some((kind, chunk))));
        }
    }
}
