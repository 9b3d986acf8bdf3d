//! Puts each decision into words, with the numbers behind it.

use edgelab_kit::cache::ItemId;
use edgelab_kit::event_kinds;
use edgelab_kit::rules::split::Holder;
use edgelab_kit::view::{self, Events, NodeId, NodeKind, plural};

use crate::ran::rules::event::Event;
use crate::ran::rules::journey::{Journey, Merge, RequestId, Source};
use crate::ran::rules::state::State;
use crate::ran::rules::uplink::Limit;

event_kinds! {
    Hit: "hit", "Hit", Hit;
    Sent: "sent", "Sent on", Request;
    Merged: "merged", "Merged", Ring;
    Busy: "busy", "Uplink busy", Miss;
    Reply: "reply", "Reply", PeerHit;
    Phone: "phone", "Phones", Star;
}

pub const GATEWAY: NodeId = NodeId { kind: NodeKind::Gateway, index: 0 };
pub const ORIGIN: NodeId = NodeId { kind: NodeKind::Origin, index: 0 };

pub fn station(index: u32) -> NodeId {
    NodeId { kind: NodeKind::Station, index }
}

pub fn phone(index: u32) -> NodeId {
    NodeId { kind: NodeKind::Phone, index }
}

/// The node that supplies a request, as far as is known.
pub fn supplier(journey: &Journey) -> Option<NodeId> {
    Some(match journey.source? {
        Source::Station => station(journey.station),
        Source::Phone(holder) => phone(holder),
        Source::Linked(holder) | Source::Peer(holder) => station(holder),
        Source::Origin => ORIGIN,
    })
}

fn supplier_name(journey: &Journey) -> String {
    supplier(journey).filter(|&node| node != ORIGIN).map_or("the origin".to_owned(), |node| node.to_string())
}

pub fn tell(state: &State, event: Event, events: &mut Events) {
    let mut narrator = Narrator { state, events };
    match event {
        Event::Found(id) => narrator.found(id),
        Event::Merged { id, merge, ahead } => narrator.merged(id, merge, ahead),
        Event::ReplyAtGateway(waiters) => narrator.reply_at_gateway(waiters),
        Event::ReplyAtStation(waiters) => narrator.reply_at_station(waiters),
        Event::Kept { id, evicted } => narrator.kept(id, evicted),
        Event::Moved(seats) => narrator.moved(seats),
    }
}

struct Narrator<'a> {
    state: &'a State,
    events: &'a mut Events,
}

impl Narrator<'_> {
    fn tell(&mut self, word: impl FnOnce(&State) -> (Kind, Vec<NodeId>, String)) {
        let (kind, nodes, text) = word(self.state);
        self.events.tell(view::Event { reason: String::new(), kind: kind as u8, nodes, text });
    }

    /// A request's source has been decided.
    pub fn found(&mut self, id: RequestId) {
        self.tell(|state| {
            let journey = &state.journeys[id];
            let (kind, outcome) = outcome(state, journey);
            (kind, nodes_of(journey), format!("{} {outcome}", asks(state, journey)))
        });
    }

    pub fn merged(&mut self, id: RequestId, merge: Merge, ahead: usize) {
        self.tell(|state| {
            let (journey, waiting) = (&state.journeys[id], ahead + 1);
            let outcome = match merge {
                Merge::AtStation => {
                    format!("The station has asked already: {waiting} requests leave it as one.")
                }
                Merge::AtGateway => {
                    format!("The gateway has asked already: {waiting} stations wait for one reply. 1 hop.")
                }
            };
            (Kind::Merged, nodes_of(journey), format!("{} {outcome}", asks(state, journey)))
        });
    }

    pub fn reply_at_gateway(&mut self, waiters: &[RequestId]) {
        if waiters.len() < 2 {
            return;
        }
        self.tell(|state| {
            let first = &state.journeys[waiters[0]];
            let stations = waiters.iter().map(|&id| station(state.journeys[id].station));
            let text = format!(
                "The gateway copies one reply with {} from {} to {} stations, and erases the entry.",
                name(state, first.content),
                supplier_name(first),
                waiters.len()
            );
            (Kind::Reply, [GATEWAY].into_iter().chain(stations).chain(supplier(first)).collect(), text)
        });
    }

    pub fn reply_at_station(&mut self, waiters: &[RequestId]) {
        self.tell(|state| {
            let first = &state.journeys[waiters[0]];
            let (here, content) = (station(first.station), name(state, first.content));
            let answered = match waiters.len() {
                1 => phone(first.phone).to_string(),
                count => format!("{count} requests with that one reply"),
            };
            let text =
                format!("{here} gets {content} from {}, and answers {answered}.", supplier_name(first));
            let phones = waiters.iter().map(|&id| phone(state.journeys[id].phone));
            (Kind::Reply, [here].into_iter().chain(phones).collect(), text)
        });
    }

    pub fn kept(&mut self, id: RequestId, evicted: &[ItemId]) {
        self.tell(|state| {
            let Journey { content, phone: keeper, .. } = state.journeys[id];
            let room = state.world.config.phone_cache;
            let rule = state.phones.policy.evicts;
            let full = |&gone| format!(" With {room} held, it evicts {rule}: {}.", name(state, gone));
            let text = format!(
                "{} keeps {}, which no station and no phone in its cell holds.{}",
                phone(keeper),
                name(state, content),
                evicted.first().map(full).unwrap_or_default()
            );
            (Kind::Phone, vec![phone(keeper), station(state.phones.cell(keeper))], text)
        });
    }

    pub fn moved(&mut self, [left, right]: [u32; 2]) {
        for (from, to) in [(left, right), (right, left)] {
            self.tell(|state| {
                let mover = state.phones.in_seat(to);
                let [old, new] = [from, to].map(|seat| station(state.world.config.cell_of(seat)));
                let catalogues = match state.phones.contents(mover).len() {
                    0 => String::new(),
                    held => format!(
                        " The catalogue of {old} loses its {}, and that of {new} gains as many.",
                        plural(held, "content")
                    ),
                };
                let text = format!("{} moves from {old} to {new}.{catalogues}", phone(mover));
                (Kind::Phone, vec![phone(mover), old, new], text)
            });
        }
    }
}

fn name(state: &State, content: ItemId) -> String {
    format!("content {}", state.world.config.label(content))
}

fn asks(state: &State, journey: &Journey) -> String {
    format!(
        "{} asks {} for {}.",
        phone(journey.phone),
        station(journey.station),
        name(state, journey.content)
    )
}

fn nodes_of(journey: &Journey) -> Vec<NodeId> {
    let further = supplier(journey).filter(|&node| node != station(journey.station));
    let gateway = journey.visits_gateway().then_some(GATEWAY);
    [station(journey.station), phone(journey.phone)].into_iter().chain(gateway).chain(further).collect()
}

fn outcome(state: &State, journey: &Journey) -> (Kind, String) {
    let (split, hops) = (state.split, state.world.config.origin_hops);
    let from = supplier_name(journey);
    match (journey.source, split.holder(journey.content)) {
        (Some(Source::Station), Holder::Everyone) => {
            (Kind::Hit, format!("Every local part holds the top {}: 0 hops.", split.local))
        }
        (Some(Source::Station), _) => (Kind::Hit, "It is in this station's shared part: 0 hops.".to_owned()),
        (Some(Source::Phone(_)), _) => {
            (Kind::Hit, format!("The cell's catalogue finds it on {from}: 0 hops."))
        }
        (Some(Source::Linked(_)), _) => (Kind::Sent, format!("{from} holds it, over a direct link: 1 hop.")),
        (Some(Source::Peer(_)), _) => {
            (Kind::Sent, format!("The gateway asks {from}, which shares it: 2 hops."))
        }
        (_, Holder::Member(holder)) => {
            let why = match state.uplinks.limit {
                Limit::OncePerContent => "has had its 1 upload of it in this window".to_owned(),
                Limit::Slots(slots) => format!("has {slots} of {slots} uploads under way"),
            };
            (
                Kind::Busy,
                format!("{} holds it, but {why}. It goes to the origin: {hops} hops.", station(holder)),
            )
        }
        _ => {
            let held = split.reach();
            (
                Kind::Sent,
                format!("The stations hold only the top {held}, so it goes to the origin: {hops} hops."),
            )
        }
    }
}
