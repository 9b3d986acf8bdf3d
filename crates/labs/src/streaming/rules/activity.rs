//! What has happened lately. It is only drawn, and decides nothing.

use std::collections::VecDeque;

use super::prefetch::{Order, Plan};
use super::store::Source;

#[derive(Clone, Default)]
pub(crate) struct Activity {
    /// For each mobile, its last request and last plan, each with the moment just after it.
    pub requests: Vec<Option<(u64, u16, Source)>>,
    pub plans: Vec<Option<(u64, Plan)>>,
    /// For each mobile, its latest orders with their times in microseconds, oldest first.
    pub orders: Vec<VecDeque<(u64, Order)>>,
    /// Oldest first.
    pub evictions: VecDeque<Eviction>,
}

#[derive(Clone, Copy)]
pub(crate) struct Eviction {
    pub second: u32,
    pub ap: u16,
    pub shelf: usize,
    pub slot: u32,
}

/// How long an eviction is shown.
pub(crate) const EVICTION_SECONDS: u32 = 4;

const ORDERS_KEPT: usize = 12;

impl Activity {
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

    pub fn add_eviction(&mut self, eviction: Eviction) {
        while self.evictions.front().is_some_and(|oldest| oldest.second + EVICTION_SECONDS < eviction.second)
        {
            self.evictions.pop_front();
        }
        self.evictions.push_back(eviction);
    }
}
