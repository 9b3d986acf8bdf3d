//! A request in words, with the numbers that decided it.

use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::lab::EventKind;
use edgelab_kit::rules::benefit::{Delay, Verdict};
use edgelab_kit::view::{Event, listed, significant};

use super::picture::TIER_GLYPHS;
use crate::backbone::rules::event::{Decision, Place, Source, Trip};
use crate::backbone::rules::outlook::Valued;
use crate::backbone::rules::state::State;
use crate::backbone::rules::strategy::Strategy;
use crate::backbone::rules::world::BackboneWorld;

/// In the order of `Source::tier`.
pub const EVENT_KINDS: &[EventKind] = &[
    EventKind { key: "edge-hit", label: "From the edge", glyph: TIER_GLYPHS[0] },
    EventKind { key: "router-hit", label: "From a router", glyph: TIER_GLYPHS[1] },
    EventKind { key: "miss", label: "From the origin", glyph: TIER_GLYPHS[2] },
];

const EVICTIONS_NAMED: usize = 3;

pub fn figure(number: f64) -> String {
    significant(number, 3)
}

/// For a request that is still on its way.
pub fn asking(world: &BackboneWorld, trip: &Trip) -> String {
    format!("{} asks for object {}", trip.phone(world), trip.request.object + 1)
}

pub fn answer(world: &BackboneWorld, trip: &Trip) -> String {
    let source = match trip.source {
        Source::OwnPhone => "its own cache".to_owned(),
        Source::OtherPhone(other) => other.to_string(),
        Source::Ap => trip.ap().to_string(),
        Source::Router { router, .. } => Place::Router(router).to_string(),
        Source::Origin { .. } => "the origin".to_owned(),
    };
    let (object, phone) = (trip.request.object, trip.phone(world));
    format!(
        "{phone} gets object {} from {source} in {} ms",
        object + 1,
        figure(trip.source.delay_ms(world, object))
    )
}

pub fn event(state: &State, trip: &Trip) -> Event {
    let (world, ap) = (&*state.world, trip.ap());
    let keeping =
        trip.decision.as_ref().map_or_else(|| replacement(state, trip), |made| decision(trip, made));
    let upshot = match trip.change_at(ap).map(|change| &*change.evicted) {
        Some([]) => format!(", and {ap} keeps it"),
        Some([evicted]) => format!(", and {ap} evicts {} to keep it", evicted + 1),
        Some(evicted) => format!(", and {ap} evicts {} others for it", evicted.len()),
        None if trip.decision.is_some() && trip.source != Source::Ap => format!(", and {ap} keeps no copy"),
        None => String::new(),
    };
    let others = trip.route(world).into_iter().filter(|&node| node != ap);
    Event {
        kind: trip.source.tier() as u8,
        nodes: [ap].into_iter().chain(others).map(Into::into).collect(),
        text: format!("{}{upshot}.", answer(world, trip)),
        reason: outcome(world, trip) + &keeping,
    }
}

fn outcome(world: &BackboneWorld, trip: &Trip) -> String {
    let (config, object) = (&world.config, trip.request.object);
    let (air, total) = (figure(config.air_ms), significant(trip.source.delay_ms(world, object), 4));
    let through = |hops: u32| {
        let between = match hops {
            0 => String::new(),
            1 => format!(" + hop {}", figure(config.hop_ms)),
            _ => format!(" + {hops} hops × {}", figure(config.hop_ms)),
        };
        format!("air {air} + access {}{between}", figure(config.access_ms))
    };
    match trip.source {
        Source::OwnPhone => "It has a copy itself: 0 ms.".to_owned(),
        Source::OtherPhone(phone) => format!("{phone} has it: 2 × air {air} = {total} ms."),
        Source::Ap => format!("The AP has it: {total} ms."),
        Source::Router { router, hops } => {
            format!("{} has it: {} = {total} ms.", Place::Router(router), through(hops))
        }
        Source::Origin { hops } => {
            let beyond = figure(world.origins[object as usize].ms);
            let lack = match config.strategy {
                Strategy::Edge | Strategy::Hash => "The one router that is asked lacks it",
                _ => "No copy is on its path",
            };
            format!("{lack}: {} + origin {beyond} = {total} ms.", through(hops))
        }
    }
}

fn list(objects: &[ItemId], name: impl Fn(ItemId) -> String) -> String {
    listed(objects.iter().copied().map(name), EVICTIONS_NAMED, " and ")
}

/// What a plain cache in the AP or the phone did.
fn replacement(state: &State, trip: &Trip) -> String {
    let mut keepers = [("AP", trip.ap()), ("phone", trip.phone(&state.world))].into_iter();
    let Some((keeper, node, cache)) =
        keepers.find_map(|(name, node)| Some((name, node, state.plain_cache(node)?)))
    else {
        return String::new();
    };
    match trip.change_at(node).map(|change| &*change.evicted) {
        None if cache.contains(trip.request.object) => String::new(),
        None if u64::from(state.world.size(trip.request.object)) > cache.capacity() => {
            format!(" It is larger than the {keeper}'s whole cache.")
        }
        None => format!(" The {keeper}'s policy does not admit it."),
        Some([]) => format!(" The {keeper} has room, and keeps it."),
        Some(evicted) => {
            let names = list(evicted, |object| format!("object {}", object + 1));
            let each = if evicted.len() > 1 { "each time " } else { "" };
            format!(" The {keeper} keeps it and evicts {names}, {each}{}.", cache.policy().evicts)
        }
    }
}

fn valuation(valued: Valued) -> String {
    let (popularity, benefit) = (figure(valued.popularity), figure(valued.benefit()));
    let by_size = if valued.size > 1 { format!(" ÷ size {}", valued.size) } else { String::new() };
    match valued.delay {
        Delay::Present(ms) => {
            format!("Its benefit is popularity {popularity} × {} ms{by_size} = {benefit}", figure(ms))
        }
        Delay::Assumed(ms) => format!(
            "It is unknown, and valued at the origin's delay: popularity {popularity} × {} ms{by_size} = {benefit}",
            figure(ms)
        ),
        Delay::Unknown => "It is unknown, so its benefit is ∞".to_owned(),
        Delay::Ignored if valued.size > 1 => {
            format!("Its benefit is popularity {popularity}{by_size} = {benefit}")
        }
        Delay::Ignored => format!("Its benefit is its popularity, {benefit}"),
    }
}

fn decision(trip: &Trip, Decision { newcomer, verdict, before, .. }: &Decision) -> String {
    let lowest = before.iter().map(|valued| valued.benefit()).fold(f64::INFINITY, f64::min);
    let victim = |object: ItemId| match before
        .iter()
        .find(|valued| valued.object == object)
        .map(|held| held.benefit())
    {
        Some(benefit) if benefit.is_finite() => {
            format!("object {} (benefit {})", object + 1, figure(benefit))
        }
        _ => format!("object {} (the tail, also unknown)", object + 1),
    };
    let upshot = match (verdict, trip.change_at(trip.ap()).map_or(&[][..], |change| &change.evicted)) {
        (Verdict::Hit, _) => return String::new(),
        (Verdict::TooLarge, _) => return " It is larger than the AP's whole cache.".to_owned(),
        (Verdict::Admitted, []) => "The AP has room, and keeps it".to_owned(),
        (Verdict::Admitted, evicted) => format!("The AP keeps it and evicts {}", list(evicted, victim)),
        (Verdict::Outbid, _) if lowest.is_infinite() => {
            "Not kept: all that the AP holds is unknown, at ∞".to_owned()
        }
        (Verdict::Outbid, _) if lowest > newcomer.benefit() => {
            format!("Not kept: the lowest held is {}", figure(lowest))
        }
        (Verdict::Outbid, _) => "Not kept: the objects of lower benefit would not make room".to_owned(),
    };
    format!(" {}. {upshot}.", valuation(*newcomer))
}
