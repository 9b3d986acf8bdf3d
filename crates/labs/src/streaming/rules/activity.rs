//! What has happened lately. It is only drawn, and decides nothing.

use std::collections::VecDeque;

use super::prefetch::{Order, Plan};
use super::store::Source;

#[derive(Clone)]
pub(crate) struct Activity {
    /// For each mobile, its last request and last plan, each with the moment just after it.
    pub requests: Vec<Option<(u64, u16, Source)>>,
    pub plans: Vec<Option<(u64, Plan)>>,
    /// For each mobile, its latest orders with their times in microseconds, oldest first.
    pub orders: Vec<VecDeque<(u64, Order)>>,
    /// For each mobile, the second and the outcome of its latest requests, newest first.
    pub trails: Vec<[Option<(u32, Source)>; TRAIL]>,
}

pub(super) const TRAIL: usize = 7;
const ORDERS_KEPT: usize = 12;

impl Activity {
    #[inline]
    pub fn add_request(&mut self, mobile: u16, moment: u64, second: u32, ap: u16, source: Source) {
        self.requests[usize::from(mobile)] = Some((moment, ap, source));
        let trail = &mut self.trails[usize::from(mobile)];
        trail.copy_within(..TRAIL - 1, 1);
        trail[0] = Some((second, source));
    }

    pub fn add_plan(&mut self, mobile: u16, moment: u64, time: u64, plan: Plan) {
        let orders = &mut self.orders[usize::from(mobile)];
        for order in plan.orders.iter().filter(|order| !order.chunks.is_empty()) {
            if orders.len() == ORDERS_KEPT {
                orders.pop_front();
            }
            orders.push_back((time, order.clone()));
        }
        self.plans[usize::from(mobile)] = Some((moment, plan));
    }
}
