//! What the user has changed by hand, as text such as `2: 1 5 7; 4: 3`: a station, and then its numbers.
//! The last entry for a station wins, so the page edits by adding one.

use std::collections::BTreeMap;
use std::str::FromStr;

use edgelab_kit::error::excerpt;

const NONE: &str = "none";
const MAX_METRES: u32 = 1_000_000;

/// By station, counted from 0.
pub type Edits<T> = BTreeMap<u32, Vec<T>>;

fn parse<T: FromStr>(text: &str, form: &str, fits: fn(&[T]) -> bool) -> Result<Edits<T>, String> {
    let entry = |entry: &str| {
        let (station, numbers) = entry.split_once(':')?;
        let numbers: Vec<T> = numbers.split_whitespace().map(|n| n.parse().ok()).collect::<Option<_>>()?;
        fits(&numbers).then_some((station.trim().parse::<u32>().ok()?.checked_sub(1)?, numbers))
    };
    let entries = text.split(';').map(str::trim).filter(|entry| !entry.is_empty() && *entry != NONE);
    entries.map(|text| entry(text).ok_or_else(|| format!("`{}` is not {form}", excerpt(text)))).collect()
}

/// Metres east and north of the middle of the map.
pub fn moves(text: &str) -> Result<Edits<i32>, String> {
    parse(text, "a station from 1, a colon, and two whole numbers of metres", |place| {
        place.len() == 2 && place.iter().all(|metres: &i32| metres.unsigned_abs() <= MAX_METRES)
    })
}

/// Files count from 1 here, as they are shown.
pub fn placement(text: &str) -> Result<Edits<u32>, String> {
    parse(text, "a station from 1, a colon, and different files from 1", |files| {
        let mut sorted = files.to_vec();
        sorted.push(0);
        sorted.sort_unstable();
        sorted.is_sorted_by(|a, b| a < b)
    })
}

pub fn entry<T: ToString>(station: u32, numbers: &[T]) -> String {
    let numbers: String = numbers.iter().map(|number| format!(" {}", number.to_string())).collect();
    format!("{}:{numbers}", station + 1)
}

pub fn text<T: ToString>(edits: Edits<T>) -> String {
    let entries: Vec<String> = edits.iter().map(|(&station, numbers)| entry(station, numbers)).collect();
    if entries.is_empty() { NONE.to_owned() } else { entries.join("; ") }
}
