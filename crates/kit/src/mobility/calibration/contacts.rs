//! Times that two mobiles spend within range of each other, at 1 s resolution.

use super::Sorted;
use crate::contract::progress::Progress;
use crate::error::Result;
use crate::mobility::contacts::{self, Search};
use crate::mobility::movement::Movement;

const RANGE_METRES: f64 = 100.0;
const HOUR: u32 = 3600;
/// A long run is watched for one hour in every few, at least this many hours in all.
const WATCHED_HOURS: u32 = 24;

pub(super) struct Contacts {
    /// A contact counts for both of its mobiles.
    pub per_online_hour: f64,
    pub seconds: Sorted,
}

impl Contacts {
    /// Counts the contacts that begin in a watched hour. One that outlasts it is cut short, which is too
    /// rare to move the median.
    pub fn find(movement: &Movement, progress: Progress) -> Result<Self> {
        let (mut durations, mut online_seconds) = (Vec::new(), 0);
        for start in (0..movement.seconds).step_by((stride_hours(movement.seconds) * HOUR) as usize) {
            progress("Finding contacts", f64::from(start) / f64::from(movement.seconds));
            let steps = start.saturating_sub(1)..movement.seconds.min(start + HOUR);
            let search = Search { range: RANGE_METRES, step_seconds: 1, steps };
            let found = contacts::Contacts::find(movement, &[], search, |searched| {
                online_seconds += if searched.step >= start { searched.online as u64 } else { 0 };
                Ok(())
            })?;
            for (list, mobile) in found.with_peers.iter().zip(0..) {
                let begun = list.iter().filter(|contact| contact.other > mobile && contact.start >= start);
                durations.extend(begun.map(|contact| (contact.end - contact.start) as f32));
            }
        }
        let online_hours = online_seconds as f64 / f64::from(HOUR);
        Ok(Self {
            per_online_hour: 2.0 * durations.len() as f64 / online_hours,
            seconds: Sorted::new(durations),
        })
    }
}

/// Shares no factor with 24, so that every hour of the day gets its turn.
fn stride_hours(seconds: u32) -> u32 {
    let mut stride = seconds / (WATCHED_HOURS * HOUR);
    while stride > 1 && (stride.is_multiple_of(2) || stride.is_multiple_of(3)) {
        stride -= 1;
    }
    stride.max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pass_is_one_contact_for_each_of_the_two() {
        // In range from -95 m to 95 m, at 10 m/s.
        let parked = [(0, 0.0, 0.0), (600, 0.0, 0.0)];
        let passing = [(0, -3005.0, 0.0), (600, 2995.0, 0.0)];
        let contacts = Contacts::find(&Movement::of(600, &[&parked, &passing]), &mut |_, _| ()).unwrap();
        assert_eq!((contacts.per_online_hour, contacts.seconds.0), (6.0, vec![20.0]));
    }

    #[test]
    fn a_contact_across_two_windows_counts_once() {
        let parked = [(3400, 0.0, 0.0), (3800, 0.0, 0.0)];
        assert_eq!(
            Contacts::find(&Movement::of(7200, &[&parked, &parked]), &mut |_, _| ()).unwrap().seconds.0.len(),
            1
        );
    }
}
