//! A request in words.

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::lab::EventKind;
use edgelab_kit::data::DataKind;
use edgelab_kit::event_kinds;
use edgelab_kit::view::{Event, Events, listed, plural, significant};

use super::station_id;
use crate::cells::rules::event::{Outcome, Served};
use crate::cells::rules::state::State;
use crate::cells::rules::store::Store;
use crate::cells::schemes;

event_kinds! {
    Hit: "hit", "Hit", Hit;
    Miss: "miss", "Miss", Miss;
    Plan: "plan", "New placement", Prefetched;
}

const STATIONS_NAMED: usize = 6;

pub fn plans_anew(settings: &Settings) -> bool {
    let changes = settings.text("demand") != "zipf" || settings.data_ref(DataKind::Requests).is_some();
    let has_placer = settings.schemes().iter().any(|key| settings.own().placer(key, 0).is_some());
    has_placer || changes && settings.schemes().iter().any(|key| schemes::plans(key))
}

pub fn can_happen(settings: &Settings, kind: &EventKind) -> bool {
    kind.key != EVENT_KINDS[Kind::Plan as usize].key || plans_anew(settings)
}

pub fn tell(state: &State, events: &mut Events) {
    let served = &state.served;
    let kind = if served.outcome() == Outcome::Hit { Kind::Hit } else { Kind::Miss };
    let others = served.links.iter().filter(|&&link| Some(link) != served.via);
    let nodes = served.via.iter().chain(others).map(|link| station_id(link.station)).collect();
    events.tell(Event { kind: kind as u8, nodes, text: text(state, served), reason: reason(state, served) });
    if let Some(writes) = served.placed {
        let reason = match state.scheme.is_by_hand() {
            true => String::new(),
            false => format!("It knows only the counts of the last {} requests.", state.world.config.period),
        };
        let text = format!("A period ends. The new placement takes {}.", plural(writes as usize, "write"));
        events.tell(Event { kind: Kind::Plan as u8, nodes: Vec::new(), text, reason });
    }
}

fn text(state: &State, served: &Served) -> String {
    let (file, is_lone) = (served.file + 1, state.stores.len() == 1);
    let delay = significant(served.delay_ms, 3);
    let name = |station| if is_lone { "The cache".to_owned() } else { station_id(station).to_string() };
    let found = match served.via {
        None => format!("Miss: no station is in reach, so file {file} comes from the origin."),
        Some(via) if via.holds => {
            format!("Hit: {} has file {file}, {delay} ms.", name(via.station).to_lowercase())
        }
        Some(_) => format!("Miss: file {file} comes from the origin, {delay} ms."),
    };
    let kept = match served.writes[..] {
        [] => String::new(),
        [write] => match write.evicted {
            Some(evicted) => format!(" {} evicts file {} for it.", name(write.station), evicted + 1),
            None => format!(" {} keeps a copy.", name(write.station)),
        },
        ref writes => format!(" {} stations keep a copy.", writes.len()),
    };
    found + &kept
}

fn reason(state: &State, served: &Served) -> String {
    let (world, mut sentences) = (&*state.world, Vec::new());
    if state.stores.len() > 1 && !served.links.is_empty() {
        let asked = served.links.iter().map(|link| {
            let has = if link.holds { "has it" } else { "lacks it" };
            format!("station {} at {:.0} m {has}", link.station + 1, link.distance_squared.sqrt())
        });
        let who = if state.scheme.asks_only_nearest() { "Only the nearest is asked" } else { "In reach" };
        sentences.push(format!("{who}: {}.", listed(asked, STATIONS_NAMED, ", ")));
    }
    let air = significant(world.air_ms(served.via), 3);
    sentences.push(match served.outcome() {
        Outcome::Hit => format!("It crosses only the air: {air} ms."),
        _ => format!("Air {air} ms + origin {} ms.", significant(world.config.origin_ms, 3)),
    });
    if let Some(write) = served.writes.iter().find(|write| write.evicted.is_some()) {
        sentences.push(match &state.stores[write.station as usize] {
            Store::Replacing(cache) => format!("A full cache evicts {}.", cache.policy().evicts),
            _ => "Its count and noise now pass those of the lowest file held.".to_owned(),
        });
    }
    sentences.join(" ")
}
