//! What the user can change on the map: where a station stands, and what it holds.

use edgelab_kit::cache::ItemId;
use edgelab_kit::view::Handle;

use super::cards::{Cards, files_of};
use crate::cells::rules::edits;
use crate::cells::rules::state::State;

/// `picked` is the file that a click would place.
pub fn all(state: &State, cards: &Cards, picked: Option<ItemId>) -> Vec<Handle> {
    let mut handles = Vec::new();
    for &station in cards.stations.iter().filter(|_| !cards.are_dots()) {
        let at = state.world.map.stations[station as usize];
        let entry = edits::entry(station, &["{x}", "{y}"]);
        handles.push(Handle { rect: cards.body(at), key: "moves".to_owned(), entry });

        let is_new =
            |&file: &ItemId| state.scheme.is_by_hand() && !state.stores[station as usize].holds(file);
        let Some(file) = picked.filter(is_new) else { continue };
        let held = files_of(state, station, true);
        handles.extend((0..state.world.config.room()).take_while(|&slot| cards.shows(slot)).map(|slot| {
            let kept = held.iter().filter(|&other| held.get(slot) != Some(other));
            let mut numbers: Vec<u32> = kept.chain([&file]).map(|file| file + 1).collect();
            numbers.sort_unstable();
            Handle {
                rect: cards.slot(at, slot),
                key: "placement".to_owned(),
                entry: edits::entry(station, &numbers),
            }
        }));
    }
    handles
}
