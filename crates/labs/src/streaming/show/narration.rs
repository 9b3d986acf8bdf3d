//! Puts each decision into words, with the numbers that decided it.

use std::fmt::Write;

use edgelab_kit::cache::{Access, ItemId};
use edgelab_kit::event_kinds;
use edgelab_kit::view::{Event, Events, NodeId};

use super::prefetchers::explain;
use crate::streaming::rules::config::Config;
use crate::streaming::rules::event::{Answer, Event as Decision, Listener};
use crate::streaming::rules::network::{Fetch, Supplier};
use crate::streaming::rules::prefetch::Plan;
use crate::streaming::rules::state::{State, Stores};
use crate::streaming::rules::store::{Served, Source};

event_kinds! {
    Handoff: "handoff", "Handoff", Mobile;
    Prefetch: "prefetch", "Prefetch", Prefetched;
    Hit: "cache-hit", "Cache hit", Hit;
    PrefetchHit: "buffer-hit", "Buffer hit", PrefetchHit;
    Miss: "miss", "Miss", Miss;
    PhoneHit: "phone-hit", "Phone hit", PeerHit;
}

pub(crate) fn chunk_name(chunk: ItemId, config: &Config) -> String {
    let (file, offset) = config.locate(chunk);
    format!("chunk {} of file {}", offset + 1, file + 1)
}

/// As `file:chunk`, for a table or a list.
pub(crate) fn chunk_label(chunk: ItemId, config: &Config) -> String {
    let (file, offset) = config.locate(chunk);
    format!("{}:{}", file + 1, offset + 1)
}

/// Ageing leaves fractions.
pub(crate) fn count_text(count: f32) -> String {
    if count.fract() == 0.0 { format!("{count}") } else { format!("{count:.2}") }
}

impl Listener for Events {
    #[inline]
    fn hear(&mut self, state: &State, mobile: u16, event: Decision<'_>) {
        if self.wanted() {
            Narrator { state, mobile, events: self }.narrate(event);
        }
    }
}

/// Tells of one mobile's turn. `state` is as the decision has just left it.
struct Narrator<'a> {
    state: &'a State,
    mobile: u16,
    events: &'a mut Events,
}

impl Narrator<'_> {
    fn narrate(self, event: Decision<'_>) {
        match event {
            Decision::Arrival { stay } => self.arrival(stay),
            Decision::Plan { plan, fetched } => self.plan(plan, fetched),
            Decision::Request { ap, chunk, served, answer } => self.request(ap, chunk, served, answer),
        }
    }

    fn tell(self, kind: Kind, aps: impl IntoIterator<Item = u16>, text: String, reason: String) {
        let nodes =
            [NodeId::mobile(self.mobile)].into_iter().chain(aps.into_iter().map(NodeId::ap)).collect();
        self.events.tell(Event { kind: kind as u8, nodes, text, reason: reason.trim().to_owned() });
    }

    fn arrival(self, stay: usize) {
        let (mobile, itinerary) = (NodeId::mobile(self.mobile), self.state.world.itinerary(self.mobile));
        let (ap, previous) = (itinerary.stay(stay).ap, itinerary.previous_ap(stay));
        let text = match previous {
            Some(previous) => {
                let seconds = itinerary.stay(stay - 1).seconds();
                format!("{mobile} moves to {} after {seconds} s at {}.", NodeId::ap(ap), NodeId::ap(previous))
            }
            None => format!("{mobile} comes online at {}.", NodeId::ap(ap)),
        };
        self.tell(Kind::Handoff, [ap].into_iter().chain(previous), text, String::new());
    }

    fn plan(self, plan: &Plan, fetched: u32) {
        if plan.orders.is_empty() {
            return;
        }
        let world = &*self.state.world;
        if plan.reason.is_routine()
            && !self.events.routine_wanted(&[NodeId::mobile(self.mobile), NodeId::ap(plan.ap)])
        {
            return;
        }
        let (config, reason, mut text) =
            (&world.config, explain(self.state, self.mobile, plan), String::new());
        let (mut last_file, mut room) = (None, 0);
        let mut asked = 0;
        for order in plan.orders.iter().filter(|order| !order.chunks.is_empty()) {
            let (file, first) = config.locate(order.chunks.start);
            let (target, count) = (NodeId::ap(order.target), order.chunks.len() as u32);
            let range = if count == 1 {
                format!("{}", first + 1)
            } else {
                format!("{}–{}", first + 1, first + count)
            };
            let noun = if count == 1 { "chunk" } else { "chunks" };
            let _ = match last_file.replace(file) {
                None => write!(
                    text,
                    "For mobile {}, file {}: {target} prefetches {noun} {range}",
                    self.mobile + 1,
                    file + 1
                ),
                Some(last) if last == file => write!(text, ", {target} {range}"),
                Some(_) => write!(text, "; file {}: {target} {range}", file + 1),
            };
            room = room.max(world.buffer_capacity(order.target));
            asked += count;
        }
        text += &match (asked, fetched) {
            (0, _) => format!(
                "Mobile {}'s file ends before it moves on, so nothing is prefetched.",
                self.mobile + 1
            ),
            _ if room == 0 => ", but there is no buffer.".to_owned(),
            _ if fetched == asked => ".".to_owned(),
            _ if self.state.network.is_some() => {
                format!(" ({} there, under way or over the queue's limit).", asked - fetched)
            }
            _ => format!(" ({} there already).", asked - fetched),
        };
        self.tell(
            Kind::Prefetch,
            [plan.ap].into_iter().chain(plan.orders.iter().map(|order| order.target)),
            text,
            reason,
        );
    }

    /// A request that ends as the mobile's last one did, at the same AP, is routine.
    fn request(self, ap: u16, chunk: ItemId, served: Served, answer: Option<Answer>) {
        let (mobile, node) = (NodeId::mobile(self.mobile), NodeId::ap(ap));
        let last = self.state.activity.requests[usize::from(self.mobile)];
        let is_routine = last.is_some_and(|(_, last_ap, source)| (last_ap, source) == (ap, served.source));
        if is_routine && !self.events.routine_wanted(&[mobile, node]) {
            return;
        }
        let (kind, outcome) = match served.source {
            Source::Cache => (Kind::Hit, "a hit in the cache"),
            Source::Buffer => (Kind::PrefetchHit, "a hit in the prefetch buffer"),
            Source::Phone => (Kind::PhoneHit, "not at the AP"),
            Source::Origin => (Kind::Miss, "a miss"),
        };
        let name = chunk_name(chunk, &self.state.world.config);
        let text = format!("{mobile} asks {node} for {name}: {outcome}.");
        let reason = format!(
            "{}{}",
            answer.map(|answer| self.answer(answer)).unwrap_or_default(),
            match answer {
                Some(Answer::Phone(_) | Answer::Network(Fetch::Dropped, _)) => String::new(),
                _ => self.admission(ap, chunk, served.access),
            }
        );
        self.tell(kind, [ap], text, reason);
    }

    fn answer(&self, answer: Answer) -> String {
        let (fetch, delay) = match answer {
            Answer::Phone(phone) if phone == self.mobile => return " Its own phone holds it.".to_owned(),
            Answer::Phone(phone) => return format!(" {} is in range, and holds it.", NodeId::mobile(phone)),
            Answer::Network(fetch, delay) => (fetch, delay as f64 / 1e6),
        };
        let way = match fetch {
            Fetch::Dropped => return format!(" It is dropped: the backhaul's queue is over {delay} s long."),
            Fetch::Merged => "joins a fetch under way, and arrives".to_owned(),
            Fetch::TakenOver { .. } => "takes over the prefetch under way, and arrives".to_owned(),
            Fetch::From(Supplier::Origin) => "comes from the origin".to_owned(),
            Fetch::From(Supplier::Gateway) => "comes from the gateway's cache".to_owned(),
            Fetch::From(Supplier::GatewayTable) => "joins a fetch at the gateway, and arrives".to_owned(),
            Fetch::From(Supplier::Peer(peer)) => format!("comes from {}'s shared part", NodeId::ap(peer)),
        };
        format!(" It {way} in {delay:.2} s.")
    }

    fn admission(&self, ap: u16, chunk: ItemId, access: Access) -> String {
        let Stores::Live(stores) = &self.state.stores else { return String::new() };
        let cache = &stores[usize::from(ap)].cache;
        let count = |chunk| cache.count(chunk).map(count_text);
        let benefits = |sign: &str| {
            let (offer, lowest) = cache.last_benefits().unwrap_or_default();
            format!("its count × delay, {offer:.0} ms, {sign} the lowest read, {lowest:.0} ms")
        };
        match access {
            Access::Hit => String::new(),
            Access::Admitted { evicted: None, .. } => " The cache has room, and keeps it.".to_owned(),
            Access::Refused if cache.last_benefits().is_some() => format!(" Not cached: {}.", benefits("≤")),
            Access::Admitted { evicted: Some(evicted), .. } if cache.last_benefits().is_some() => {
                format!(" It evicts {}: {}.", chunk_name(evicted, &self.state.world.config), benefits(">"))
            }
            Access::Admitted { evicted: Some(evicted), .. } => {
                let name = chunk_name(evicted, &self.state.world.config);
                match count(chunk).zip(count(evicted)) {
                    Some((new, old)) => format!(" It evicts {name}: count {new} > {old}."),
                    None => format!(" It evicts {name}, {}.", cache.evicts()),
                }
            }
            Access::Refused => match count(chunk).zip(cache.lowest_count().map(count_text)) {
                Some((count, lowest)) => format!(" Not cached: count {count} ≤ the lowest cached, {lowest}."),
                None => String::new(),
            },
        }
    }
}
