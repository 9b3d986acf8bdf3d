//! Keeps the next few chunks of each stream on order: at the present AP, or with foresight at the right one.

use super::{NEVER, Plan, Prefetcher, Reason};
use crate::streaming::rules::world::StreamingWorld;

#[derive(Clone, Copy)]
struct Cursor {
    stay: usize,
    due: u32,
    /// The first request that is not on order.
    ordered: u64,
}

#[derive(Clone)]
pub(crate) struct Ahead {
    /// Whether it knows the mobile's route and its next file.
    foresees: bool,
    cursors: Vec<Cursor>,
}

impl Ahead {
    pub fn new(world: &StreamingWorld, foresees: bool) -> Self {
        let first = |mobile| Cursor { stay: 0, due: world.itinerary(mobile).start_of(0), ordered: 0 };
        Self { foresees, cursors: (0..world.mobiles() as u16).map(first).collect() }
    }
}

impl Prefetcher for Ahead {
    fn due(&self, mobile: u16) -> u32 {
        self.cursors[usize::from(mobile)].due
    }

    fn turn(&mut self, world: &StreamingWorld, second: u32, mobile: u16) -> Option<Plan> {
        let (config, itinerary) = (&world.config, world.itinerary(mobile));
        let cursor = &mut self.cursors[usize::from(mobile)];
        if cursor.due == second && itinerary.stay(cursor.stay).end == second {
            let ordered = if self.foresees { cursor.ordered } else { 0 };
            *cursor = Cursor { stay: cursor.stay + 1, due: itinerary.start_of(cursor.stay + 1), ordered };
        }
        if cursor.due != second {
            return None;
        }
        let (here, file_chunks) = (itinerary.stay(cursor.stay), u64::from(config.file_chunks));
        // What falls due in this very second is asked for, not fetched ahead.
        let next = itinerary.request_due(cursor.stay, second + 1 - here.start, config);
        let next_second = itinerary.due_microseconds(cursor.stay, next, config) / 1_000_000;
        cursor.due = here.end.min(u32::try_from(next_second).unwrap_or(NEVER));

        let mut end = next + config.read_ahead;
        if !self.foresees {
            // The next file is not known until its first chunk is asked for.
            end = end.min(next.next_multiple_of(file_chunks));
        }
        let reason = if self.foresees { Reason::Foresight } else { Reason::ReadAhead };
        let mut plan = Plan { ap: here.ap, orders: Default::default(), reason };
        let (mut first, mut stay) = (cursor.ordered.max(next), cursor.stay);
        while first < end && stay < itinerary.stays().len() {
            let mut last = end.min((first + 1).next_multiple_of(file_chunks));
            if self.foresees {
                last = last.min(itinerary.request_due(stay, itinerary.stay(stay).seconds(), config));
            }
            if first < last {
                plan.orders.push(itinerary.order(stay, itinerary.stay(stay).ap, 1.0, first..last, config));
                first = last;
            } else {
                stay += 1;
            }
        }
        cursor.ordered = first;
        (!plan.orders.is_empty()).then_some(plan)
    }

    fn duplicate(&self) -> Box<dyn Prefetcher> {
        Box::new(self.clone())
    }

    fn bytes(&self) -> usize {
        size_of_val(&*self.cursors)
    }
}
