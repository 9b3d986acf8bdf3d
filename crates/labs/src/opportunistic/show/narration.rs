//! Puts each decision into words, with the numbers that decided it.

use edgelab_kit::cache::ItemId;
use edgelab_kit::event_kinds;
use edgelab_kit::view::{Event, Events, Glyph, NodeId, NodeKind, plural};

use crate::opportunistic::rules::catalogue::{MEGABYTE, bytes_of};
use crate::opportunistic::rules::demand::Request;
use crate::opportunistic::rules::event::{Event as Happening, Listener};
use crate::opportunistic::rules::phone::{Outcome, Party, Push, Waiting};
use crate::opportunistic::rules::state::State;

event_kinds! {
    Request: "request", "Request", Ring;
    OwnHit: "own-hit", "Own hit", Hit;
    PeerHit: "peer-hit", "From peer", PeerHit;
    FromAp: "from-ap", "From AP", PrefetchHit;
    Deadline: "deadline", "Deadline", Miss;
    Push: "push", "Push", Prefetched;
    Ranking: "ranking", "Ranking", Ap;
}

impl Party {
    pub fn id(self) -> NodeId {
        match self {
            Self::Phone(phone) => NodeId { kind: NodeKind::Phone, index: phone.into() },
            Self::Ap(ap) => NodeId::ap(ap),
        }
    }
}

impl Outcome {
    pub fn glyph(self) -> Glyph {
        match self {
            Self::Own => Glyph::Hit,
            Self::Peer => Glyph::PeerHit,
            Self::Ap => Glyph::PrefetchHit,
            Self::Cellular | Self::Failed => Glyph::Miss,
        }
    }
}

pub fn video(item: ItemId) -> String {
    format!("video {}", item + 1)
}

/// The number alone, to a tenth.
pub fn megabytes(bytes: u64) -> f64 {
    (bytes * 10 / MEGABYTE) as f64 / 10.0
}

pub fn part_of(received: u64, item: ItemId) -> String {
    format!("{} of {} MB", megabytes(received), megabytes(bytes_of(item)))
}

fn sized_video(item: ItemId) -> String {
    format!("{} ({} MB)", video(item), megabytes(bytes_of(item)))
}

impl Listener for Events {
    #[inline]
    fn hear(&mut self, state: &State, phone: u16, event: Happening) {
        if self.wanted() {
            Narrator { state, phone, id: Party::Phone(phone).id(), events: self }.tell(event);
        }
    }

    fn hear_ranking(&mut self, state: &State) {
        ranking(state, self);
    }
}

/// One entry for all APs, and one of its own for an AP that is selected.
fn ranking(state: &State, events: &mut Events) {
    if !events.wanted() || state.aps.is_empty() {
        return;
    }
    let lengths = state.aps.iter().map(|ap| ap.list.len());
    let (least, most) = (lengths.clone().min().unwrap_or(0), lengths.max().unwrap_or(0));
    let text =
        format!("The APs rank the requests that they have heard. Their lists hold {least} to {most} videos.");
    events.tell(Event { reason: String::new(), kind: Kind::Ranking as u8, nodes: Vec::new(), text });
    for (ap, id) in state.aps.iter().zip((0..).map(NodeId::ap)) {
        if let (true, [first]) = (events.routine_wanted(&[id]), ap.top(1)) {
            let (list, times) = (plural(ap.list.len(), "video"), plural(first.count as usize, "request"));
            let text =
                format!("{id} will push {list}. The most popular is {}, with {times}.", video(first.item));
            events.tell(Event { reason: String::new(), kind: Kind::Ranking as u8, nodes: vec![id], text });
        }
    }
}

/// Tells of one phone's turn. `state` is as the decision has just left it.
struct Narrator<'a> {
    state: &'a State,
    phone: u16,
    id: NodeId,
    events: &'a mut Events,
}

impl Narrator<'_> {
    fn tell(self, event: Happening) {
        match event {
            Happening::OwnHit(request) => self.own_hit(request),
            Happening::Asked(request) => self.request(request),
            Happening::HeardByPeer { peer, item } => self.heard_by_peer(peer, item),
            Happening::HeardByAp { ap, item, count } => self.heard_by_ap(ap, item, count),
            Happening::PartReceived(from, wait) => self.part_received(from, wait),
            Happening::Served(from, wait) => self.served(from, wait),
            Happening::Deadline(wait, outcome) => self.deadline(wait, outcome),
            Happening::Pushed(push) => self.pushed(push),
            Happening::PushLost(push) => self.push_lost(push),
        }
    }

    fn say(self, kind: Kind, other: Option<Party>, text: String) {
        let nodes = [self.id].into_iter().chain(other.map(Party::id)).collect();
        self.events.tell(Event { reason: String::new(), kind: kind as u8, nodes, text });
    }

    fn say_if_watched(self, other: Party, text: impl FnOnce(NodeId, NodeId) -> String) {
        if self.events.routine_wanted(&[self.id, other.id()]) {
            let text = text(self.id, other.id());
            self.say(Kind::Request, Some(other), text);
        }
    }

    /// What the video just stored has cost.
    fn evictions(&self) -> String {
        let evicted = self.state.phone(self.phone).store.cache().evicted();
        let numbers: Vec<String> = evicted.iter().map(|item| (item + 1).to_string()).collect();
        let (policy, s) = (self.state.policy, if evicted.len() > 1 { "s" } else { "" });
        match evicted {
            [] => String::new(),
            _ => format!(" {} evicts video{s} {}.", policy.info.label, numbers.join(", ")),
        }
    }

    pub fn request(self, request: Request) {
        let (id, video, patience) = (self.id, sized_video(request.item), request.patience);
        let who = if self.state.world.owner(self.phone).is_tourist { ", a tourist," } else { "" };
        self.say(
            Kind::Request,
            None,
            format!("{id}{who} wants {video}, lacks it, and will wait {patience} s."),
        );
    }

    pub fn own_hit(self, Request { item, .. }: Request) {
        let store = &self.state.phone(self.phone).store;
        let origin = if store.was_pushed(item) { ", where an AP pushed it" } else { "" };
        let count = store.cache().count(item).map(|count| format!(" Its count rises to {count}."));
        let text = format!("{} finds {} in its own cache{origin}.", self.id, sized_video(item));
        self.say(Kind::OwnHit, None, text + &count.unwrap_or_default());
    }

    pub fn heard_by_peer(self, peer: u16, item: ItemId) {
        let answer =
            if self.state.phone(peer).store.holds(item) { "has it, and refreshes it" } else { "lacks it" };
        self.say_if_watched(Party::Phone(peer), |id, peer| {
            format!("{id} asks for {}. {peer} {answer}.", video(item))
        });
    }

    pub fn heard_by_ap(self, ap: u16, item: ItemId, count: u32) {
        self.say_if_watched(Party::Ap(ap), |id, ap| {
            format!(
                "{id} asks for {}. {ap} has now heard {} for it.",
                video(item),
                plural(count as usize, "request")
            )
        });
    }

    pub fn part_received(self, from: Party, wait: &Waiting) {
        let item = wait.request.item;
        self.say_if_watched(from, |id, from| {
            format!(
                "{from} is sending {} to {id}, which now has {}.",
                video(item),
                part_of(wait.received, item)
            )
        });
    }

    pub fn served(self, from: Party, wait: &Waiting) {
        let text = format!(
            "{} gets {} from {}. The first byte came after {} s of its {} s of patience.{}",
            self.id,
            sized_video(wait.request.item),
            from.id(),
            wait.delay.unwrap_or(0),
            wait.request.patience,
            self.evictions()
        );
        self.say(if matches!(from, Party::Ap(_)) { Kind::FromAp } else { Kind::PeerHit }, Some(from), text);
    }

    pub fn deadline(self, wait: &Waiting, outcome: Outcome) {
        let Request { item, patience, .. } = wait.request;
        let next = match outcome {
            Outcome::Failed => "A tourist has no 3G, so the request fails.".to_owned(),
            _ => format!("It takes 3G.{}", self.evictions()),
        };
        let (asked, got) = (plural(wait.heard_by.len(), "neighbour"), part_of(wait.received, item));
        let text = format!(
            "{} has waited {patience} s for {}, asked {asked} and got {got}. {next}",
            self.id,
            video(item)
        );
        self.say(Kind::Deadline, None, text);
    }

    pub fn pushed(self, Push { ap, offer, .. }: Push) {
        let (video, heard) = (sized_video(offer.item), plural(offer.count as usize, "request"));
        let text = format!(
            "{} pushes {video} to {}, having heard {heard} for it.{}",
            NodeId::ap(ap),
            self.id,
            self.evictions()
        );
        self.say(Kind::Push, Some(Party::Ap(ap)), text);
    }

    pub fn push_lost(self, Push { ap, offer, received }: Push) {
        let why = match self.state.phone(self.phone).store.holds(offer.item) {
            true => "has got the video by asking",
            false => "is out of range",
        };
        let (video, part) = (video(offer.item), part_of(received, offer.item));
        let text = format!("{}'s push of {video} is lost at {part}: {} {why}.", NodeId::ap(ap), self.id);
        self.say(Kind::Push, Some(Party::Ap(ap)), text);
    }
}
