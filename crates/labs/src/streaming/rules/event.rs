//! What the rules report as they decide, as plain data.

use edgelab_kit::cache::ItemId;

use super::network::Fetch;
use super::prefetch::Plan;
use super::state::State;
use super::store::Served;

#[derive(Clone, Copy)]
pub(crate) enum Event<'a> {
    /// The mobile begins this stay.
    Arrival {
        stay: usize,
    },
    /// Of the chunks ordered for it, `fetched` were sent for.
    Plan {
        plan: &'a Plan,
        fetched: u32,
    },
    Request {
        ap: u16,
        chunk: ItemId,
        served: Served,
        answer: Option<Answer>,
    },
}

/// Who answered a request that the AP's storage could not.
#[derive(Clone, Copy)]
pub(crate) enum Answer {
    Phone(u16),
    /// With the delay, in microseconds.
    Network(Fetch, u64),
}

pub(crate) trait Listener {
    /// `state` is as the decision has just left it.
    fn hear(&mut self, state: &State, mobile: u16, event: Event<'_>);
}
