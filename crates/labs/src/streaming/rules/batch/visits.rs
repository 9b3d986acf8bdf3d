//! The stays at each AP, in the order in which they begin.

use super::agenda::Agenda;
use crate::streaming::rules::itinerary::Itinerary;

/// Packed, since a long run holds tens of millions.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
pub(crate) struct Visit {
    pub stay: u32,
    pub mobile: u16,
}

pub(crate) fn visits_by_ap(itineraries: &[Itinerary], aps: usize) -> Vec<Vec<Visit>> {
    let mut counts = vec![0; aps];
    itineraries.iter().flat_map(Itinerary::stays).for_each(|stay| counts[usize::from(stay.ap)] += 1);
    let mut by_ap: Vec<Vec<Visit>> = counts.into_iter().map(Vec::with_capacity).collect();
    let mut agenda = Agenda::new(itineraries.iter().map(|itinerary| itinerary.start_of(0)).collect());
    let mut begun = vec![0; itineraries.len()];
    while let Some(mobile) = agenda.next_turn().map(|turn| turn.mobile()) {
        let (itinerary, stay) = (&itineraries[usize::from(mobile)], &mut begun[usize::from(mobile)]);
        by_ap[usize::from(itinerary.stay(*stay).ap)].push(Visit { stay: *stay as u32, mobile });
        *stay += 1;
        agenda.book(mobile, itinerary.start_of(*stay));
    }
    by_ap
}
