//! The first half of a batch run: each prefetcher runs through all of its time, and the orders wait at their APs.

use std::ops::Range;

use edgelab_kit::cache::ItemId;

use super::Keeping;
use super::agenda::{Agenda, Turn};
use crate::streaming::rules::activity::Activity;
use crate::streaming::rules::config::MICROSECONDS;
use crate::streaming::rules::prefetch::Prefetcher;
use crate::streaming::rules::prefetch::sight::Sight;
use crate::streaming::rules::state::State;
use crate::streaming::rules::world::StreamingWorld;

const TURNS_PER_SLICE: usize = 20_000;
/// Blocks of one size leave no gaps in memory, as lists that double would.
const MESSAGES_PER_BLOCK: usize = 512;

/// An order to prefetch, kept small: a long run holds tens of millions.
#[derive(Clone, Copy)]
pub(crate) struct Message {
    pub second: u32,
    mobile: u16,
    pub count: u16,
    pub first: ItemId,
}

impl Message {
    pub fn turn(&self) -> Turn {
        Turn::new(self.second, self.mobile)
    }
}

#[derive(Clone, Default)]
pub(super) struct Mailbox {
    full_blocks: Vec<Vec<Message>>,
    last_block: Vec<Message>,
}

impl Mailbox {
    fn push(&mut self, message: Message) {
        if self.last_block.len() == MESSAGES_PER_BLOCK {
            let full = std::mem::replace(&mut self.last_block, Vec::with_capacity(MESSAGES_PER_BLOCK));
            self.full_blocks.push(full);
        }
        self.last_block.push(message);
    }

    /// In the order of the stepped run.
    pub fn into_messages(mut self) -> Vec<Message> {
        self.full_blocks.push(self.last_block);
        let mut messages = self.full_blocks.concat();
        // Stable, since one turn may bring several orders for an AP.
        messages.sort_by_key(Message::turn);
        messages
    }
}

enum Route {
    InTimeOrder(Agenda),
    /// The next to be planned. One mobile's tables fit in the processor's cache, and all of them do not.
    MobileByMobile(u16),
    Unchosen,
}

pub(super) struct Mail {
    /// How many of the prefetchers have run to the end.
    finished: usize,
    route: Route,
    /// The first second that is left out.
    until: u32,
    keeping: Keeping,
    /// A slice's messages and their APs. In a loop of its own, the processor waits for many mailboxes at once.
    outbox: Vec<(u16, Message)>,
    by_ap: Vec<Mailbox>,
}

impl Mail {
    pub fn new(world: &StreamingWorld, until: u32, keeping: Keeping) -> Self {
        Self {
            finished: 0,
            route: Route::Unchosen,
            until,
            keeping,
            outbox: Vec::new(),
            by_ap: vec![Mailbox::default(); world.aps.len()],
        }
    }

    /// Gives the share that is done, or `None` when there is nothing left to plan.
    pub fn plan_slice(&mut self, state: &mut State) -> Option<f64> {
        let State { world, prefetchers, activity, .. } = state;
        let prefetcher = &mut **prefetchers.get_mut(self.finished)?;
        if let Route::Unchosen = self.route {
            self.route = if prefetcher.is_personal() {
                Route::MobileByMobile(0)
            } else {
                Route::InTimeOrder(Agenda::new(
                    (0..world.mobiles() as u16).map(|mobile| prefetcher.due(mobile)).collect(),
                ))
            };
        }
        let done = self.follow_route(world, prefetcher, activity).unwrap_or_else(|| {
            (self.finished, self.route) = (self.finished + 1, Route::Unchosen);
            0.0
        });
        self.outbox.drain(..).for_each(|(ap, message)| self.by_ap[usize::from(ap)].push(message));
        Some((self.finished as f64 + done) / prefetchers.len() as f64)
    }

    /// One slice of one prefetcher's time. Gives the share of that which is done, or `None` at its end.
    fn follow_route(
        &mut self,
        world: &StreamingWorld,
        prefetcher: &mut dyn Prefetcher,
        activity: &mut Activity,
    ) -> Option<f64> {
        let (mut latest, mut mobiles) = (Turn::LAST, Vec::new());
        for _ in 0..TURNS_PER_SLICE {
            let turn = self.next_turn(world, prefetcher)?;
            let (second, mobile) = (turn.second(), turn.mobile());
            if let Route::InTimeOrder(agenda) = &self.route
                && second != latest.second()
            {
                mobiles.clear();
                mobiles.push(mobile);
                mobiles.extend(agenda.others_in(second));
                prefetcher.expect(world, &mobiles);
            }
            if let Some(plan) = prefetcher.turn(&Sight { world, second, mobile, live: None }) {
                for order in plan.orders.iter().filter(|order| !order.chunks.is_empty()) {
                    let (first, count) = (order.chunks.start, order.chunks.len() as u16);
                    self.outbox.push((order.target, Message { second, mobile, count, first }));
                }
                if self.keeping == Keeping::All {
                    let time = u64::from(second) * MICROSECONDS;
                    activity.add_plan(mobile, world.moment_after(second, mobile), time, plan);
                }
            }
            if let Route::InTimeOrder(agenda) = &mut self.route {
                agenda.book(mobile, prefetcher.due(mobile));
            }
            latest = turn;
        }
        let of_the_time = f64::from(latest.second()) / f64::from(self.until);
        Some(match self.route {
            Route::MobileByMobile(mobile) => (f64::from(mobile) + of_the_time) / world.mobiles() as f64,
            _ => of_the_time,
        })
    }

    fn next_turn(&mut self, world: &StreamingWorld, prefetcher: &mut dyn Prefetcher) -> Option<Turn> {
        let until = self.until;
        match &mut self.route {
            Route::InTimeOrder(agenda) => agenda.next_turn().filter(|turn| turn.second() < until),
            Route::MobileByMobile(mobile) => {
                while u64::from(*mobile) < world.mobiles() {
                    let second = prefetcher.due(*mobile);
                    if second < until {
                        return Some(Turn::new(second, *mobile));
                    }
                    if self.keeping == Keeping::Metrics {
                        prefetcher.forget(*mobile);
                    }
                    *mobile += 1;
                }
                None
            }
            Route::Unchosen => None,
        }
    }

    /// Takes out these APs' mailboxes.
    pub fn collect(&mut self, aps: Range<usize>) -> impl Iterator<Item = Mailbox> + Send {
        self.by_ap[aps].iter_mut().map(std::mem::take)
    }
}
