//! Makes the state at which a batch stops into one that can be stepped on, as if it had been stepped there.

use crate::streaming::rules::activity::TRAIL;
use crate::streaming::rules::itinerary::Requests;
use crate::streaming::rules::state::{State, Stores};
use crate::streaming::rules::store::{Source, Store};

/// One of a mobile's last requests, which the picture shows.
#[derive(Clone, Copy)]
struct Trace {
    mobile: u16,
    request: u64,
    second: u32,
    ap: u16,
    source: Source,
}

pub(super) struct Landing {
    /// By AP, as far as they have been replayed.
    stores: Vec<Store>,
    store_bytes: usize,
    /// By mobile: the first request that it has not made by the landing.
    next_requests: Vec<u64>,
    /// By mobile: the rest of its requests in the stay that the landing cuts.
    unserved: Vec<Option<Requests>>,
    traces: Vec<Trace>,
}

impl Landing {
    pub fn new(next_requests: Vec<u64>) -> Self {
        let unserved = vec![None; next_requests.len()];
        Self { stores: Vec::new(), store_bytes: 0, next_requests, unserved, traces: Vec::new() }
    }

    /// Hears of a request at the AP that is being replayed.
    #[inline]
    pub fn hear(&mut self, mobile: u16, served: &Requests, source: Source) {
        let (request, second) = (served.request(), served.second);
        if request + TRAIL as u64 >= self.next_requests[usize::from(mobile)] {
            self.traces.push(Trace { mobile, request, second, ap: self.stores.len() as u16, source });
        }
    }

    /// Ends that AP's replay.
    pub fn keep(&mut self, store: Store, unserved: impl Iterator<Item = (u16, Requests)>) {
        unserved.for_each(|(mobile, requests)| self.unserved[usize::from(mobile)] = Some(requests));
        self.store_bytes += store.shelves().iter().map(|shelf| shelf.bytes()).sum::<usize>();
        self.stores.push(store);
    }

    pub fn bytes(&self) -> usize {
        self.store_bytes
    }

    /// `state` is at the landing, and lacks only what is kept here.
    pub fn complete(mut self, mut state: State) -> State {
        self.traces.sort_unstable_by_key(|trace| (trace.mobile, trace.request));
        for Trace { mobile, second, ap, source, .. } in self.traces {
            state.activity.add_request(mobile, state.world.moment_after(second, mobile), second, ap, source);
        }
        state.stores = Stores::Live(self.stores);
        state.resume(self.unserved)
    }
}
