//! A first look at an imported trace.

use serde::{Deserialize, Serialize};

use super::projection::{dots, parse_region, region_without_strays};
use crate::geometry::Point;

use crate::trace::Trace;

/// The city proper, without its airport and the rest of the Bay Area.
pub(crate) const SAN_FRANCISCO: &str = "37.70,-122.52,37.82,-122.35";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// A sample of the fixes, strays left out.
    pub dots: Vec<Point>,
    pub mostly_in_san_francisco: bool,
}

impl Preview {
    pub fn of(trace: &Trace) -> Self {
        let all = dots(trace, region_without_strays(trace));
        let in_city = parse_region(SAN_FRANCISCO).map_or(0, |region| dots(trace, region).len());
        Self { mostly_in_san_francisco: in_city * 2 > all.len(), dots: all }
    }
}

/// The name of a trace that is made of these files or folders.
pub fn joint_name(names: &[String]) -> String {
    match names {
        [only] => only.clone(),
        _ => format!(
            "{} and {} more",
            names.iter().min().map_or("", String::as_str),
            names.len().saturating_sub(1)
        ),
    }
}

pub fn utc_text(unix_seconds: i64) -> String {
    let Ok(at) = time::UtcDateTime::from_unix_timestamp(unix_seconds) else {
        return unix_seconds.to_string();
    };
    let (year, month, day) = (at.year(), u8::from(at.month()), at.day());
    format!("{year}-{month:02}-{day:02} {:02}:{:02}:{:02} UTC", at.hour(), at.minute(), at.second())
}
