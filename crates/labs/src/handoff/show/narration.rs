//! Puts each stage of a handoff into one short sentence.

use edgelab_kit::event_kinds;
use edgelab_kit::view::{Event, Events, NodeId, percent, plural};

use super::reasons::{Reasons, leaves};
use crate::handoff::rules::event::Stage;
use crate::handoff::rules::neighbourhood::{Mobile, Neighbourhood};
use crate::handoff::rules::state::State;
use crate::handoff::rules::{CACHES, LEAVES, MID};

event_kinds! {
    LeafHit: "leaf-hit", "Found at the AP", Hit;
    MidHit: "mid-hit", "From the mid cache", PeerHit;
    Miss: "miss", "Miss", Miss;
    Prices: "prices", "Prices", Ring;
    MidDecision: "mid-decision", "Mid cache decides", Shared;
    LeafDecision: "leaf-decision", "APs decide", Prefetched;
}

/// Where a mobile that has left got its object.
pub fn outcome(state: &State, neighbourhood: &Neighbourhood, leaver: &Mobile) -> Kind {
    let (delay, remote) = neighbourhood.delays(&state.world, leaver, leaver.destination());
    match leaver.held[leaver.destination()] > 0.0 {
        true => Kind::LeafHit,
        false if delay < remote => Kind::MidHit,
        false => Kind::Miss,
    }
}

/// Tells of the stage just done. Among many neighbourhoods, all but outcomes are routine.
pub fn tell(state: &State, stage: Stage, events: &mut Events) {
    for neighbourhood in &state.neighbourhoods {
        let Some(mobile) = state.subject(neighbourhood) else { continue };
        let concerned = |&cache: &usize| match cache {
            MID => state.world.shows_mid(),
            leaf => stage != Stage::Leave || leaf == mobile.destination() || mobile.held[leaf] > 0.0,
        };
        let caches = (0..CACHES).filter(concerned).map(|cache| neighbourhood.cache_id(cache));
        let nodes: Vec<NodeId> = [state.id_of(neighbourhood, mobile)].into_iter().chain(caches).collect();
        let is_wanted =
            stage == Stage::Leave || state.neighbourhoods.len() == 1 || events.routine_wanted(&nodes);
        let reasons = Reasons { state, neighbourhood, mobile, name: nodes[0].index + 1 };
        if is_wanted && let Some((kind, text, reason)) = words(&reasons, stage) {
            events.tell(Event { kind: kind as u8, nodes, text, reason });
        }
    }
}

fn words(why: &Reasons, stage: Stage) -> Option<(Kind, String, String)> {
    let Reasons { state, neighbourhood, mobile, name } = *why;
    let (scheme, decision) = (state.scheme, &neighbourhood.decision);
    let supposing = |case: &str, stores: &[bool; LEAVES]| {
        let storing = names(neighbourhood, &leaves(|leaf| stores[leaf]));
        format!("{case} the mid cache, {storing} would store mobile {name}'s object.")
    };
    Some(match (stage, &decision.problems) {
        (Stage::Leave, _) => {
            (outcome(state, neighbourhood, mobile), arrival(state, neighbourhood, mobile), why.departure())
        }
        (Stage::Arrive, _) if scheme.keeps_prices() => {
            let rising = leaves(|leaf| neighbourhood.caches[leaf].price > neighbourhood.last_step[leaf].0);
            let text =
                format!("Mobile {name} arrives. The price rises at {}.", names(neighbourhood, &rising));
            (Kind::Prices, text, why.prices())
        }
        (Stage::WithoutMid, Some([without, _])) => {
            (Kind::MidDecision, supposing("Without", &without.stores), why.problem("1, without", without))
        }
        (Stage::WithMid, Some([_, with])) => {
            (Kind::MidDecision, supposing("With", &with.stores), why.problem("2, with", with))
        }
        (Stage::StoreAtMid, Some(problems)) => (Kind::MidDecision, at_mid(why), why.mid_bid(problems)),
        (Stage::StoreAtMid, None) if decision.asks[MID] => {
            (Kind::MidDecision, at_mid(why), why.asked(&[MID]))
        }
        (Stage::StoreAtLeaves, _) => {
            let reason = match scheme.rule(&state.world.config).is_on_request() {
                false => why.shared_anew(),
                true if scheme.priced => why.bids(),
                true => why.asked(&leaves(|leaf| decision.asks[leaf])),
            };
            (Kind::LeafDecision, at_leaves(why), reason)
        }
        _ => return None,
    })
}

/// Two by name, and more by their count.
pub fn names(neighbourhood: &Neighbourhood, caches: &[usize]) -> String {
    let name = |cache: usize| {
        if cache == MID { "the mid cache".to_owned() } else { neighbourhood.cache_id(cache).to_string() }
    };
    match *caches {
        [] => "no AP".to_owned(),
        [only] => name(only),
        [ref others @ .., MID] => format!("{} and {}", names(neighbourhood, others), name(MID)),
        [first, second] => format!("{} and {}", name(first), name(second)),
        _ if caches.len() == LEAVES => "every AP".to_owned(),
        _ => plural(caches.len(), "AP"),
    }
}

/// What a mobile finds when it hands off.
pub fn arrival(state: &State, neighbourhood: &Neighbourhood, leaver: &Mobile) -> String {
    let share = leaver.share(leaver.destination());
    let found = match outcome(state, neighbourhood, leaver) {
        Kind::LeafHit if share < 1.0 => format!("finds {} of its object there", percent(share)),
        Kind::LeafHit => "finds its object there".to_owned(),
        Kind::MidHit => "gets its object from the mid cache".to_owned(),
        _ => "must wait for the origin".to_owned(),
    };
    format!(
        "{} moves to {}, and {found}.",
        state.id_of(neighbourhood, leaver),
        neighbourhood.cache_id(leaver.destination())
    )
}

fn at_mid(&Reasons { mobile, name, .. }: &Reasons) -> String {
    match (mobile.held[MID] > 0.0, mobile.asked[MID] > 0.0) {
        (true, _) => format!("The mid cache stores mobile {name}'s object."),
        (false, true) => format!("The mid cache has no room for mobile {name}'s object."),
        (false, false) => format!("Mobile {name}'s bid is too low for the mid cache."),
    }
}

fn at_leaves(&Reasons { state, neighbourhood, mobile, name }: &Reasons) -> String {
    let [storing, asked] = [mobile.held, mobile.asked].map(|slots| leaves(|leaf| slots[leaf] > 0.0));
    let is_bid = state.scheme.priced && state.world.config.utility.is_none();
    let [stored_at, asked_of] = [&storing, &asked].map(|caches| names(neighbourhood, caches));
    match (is_bid, storing.is_empty(), asked.is_empty()) {
        (true, false, _) => format!("Mobile {name}'s bid wins a slot at {stored_at}."),
        (true, true, false) => {
            format!("Mobile {name}'s bid covers the price at {asked_of}, but finds no room.")
        }
        (true, true, true) => format!("Mobile {name}'s bid is too low at every AP."),
        (false, true, false) => format!("Mobile {name} asks {asked_of}, and finds no room."),
        (false, ..) => format!("Mobile {name}'s object is stored at {stored_at}."),
    }
}
