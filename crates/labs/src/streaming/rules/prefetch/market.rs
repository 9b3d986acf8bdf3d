//! EPC's price for each AP's buffer. A whole range is prefetched where its probability covers the price.

use edgelab_kit::rules::price::PriceRule;

use super::Order;

/// As in the handoff lab, with the delay saved by a hit as the unit of value.
const RULE: PriceRule = PriceRule { step: 0.5, relative: true };

#[derive(Clone, Copy, Default)]
pub(crate) struct Stall {
    pub price: f64,
    /// The chunks that have passed the price, for mobiles that have yet to hand off.
    pub demand: u32,
}

#[derive(Clone)]
pub(crate) struct Market {
    /// By AP.
    pub stalls: Vec<Stall>,
    /// By mobile: its part in each AP's demand.
    claims: Vec<Vec<(u16, u32)>>,
}

impl Market {
    pub fn new(aps: usize, mobiles: usize) -> Self {
        Self { stalls: vec![Stall::default(); aps], claims: vec![Vec::new(); mobiles] }
    }

    /// Brings the price of a buffer of this capacity up to date, and tests the order against it.
    pub fn accepts(&mut self, mobile: u16, order: &Order, capacity: u32) -> bool {
        let stall = &mut self.stalls[usize::from(order.target)];
        stall.price = RULE.next(stall.price, stall.demand.into(), capacity.into());
        let passes = order.probability >= stall.price;
        if passes {
            stall.demand += order.chunks.len() as u32;
            self.claims[usize::from(mobile)].push((order.target, order.chunks.len() as u32));
        }
        passes
    }

    pub fn release(&mut self, mobile: u16) {
        for (ap, chunks) in self.claims[usize::from(mobile)].drain(..) {
            self.stalls[usize::from(ap)].demand -= chunks;
        }
    }
}
