//! What EdgeBuffer's APs say about a followed mobile: to the name service as it arrives, and to the next APs.

use edgelab_kit::math::geometry::Point;
use edgelab_kit::view::{Figure, Story, Tone};

use super::ride::Ride;
use super::{Painter, seconds};

/// A message takes no time in the rules, so it is shown for this long.
const MESSAGE_SECONDS: f64 = 2.5;
const TEXT_PIXELS: f32 = 13.0;

impl Painter<'_> {
    pub(super) fn messages(&self, ride: &Ride, story: &mut Story) {
        let Some(sight) = self.sight().filter(|_| self.state.planner().is_some()) else { return };
        let service = Point::new(sight.max.x - self.pixels(62.0), sight.max.y - self.pixels(19.0));
        let (here, arrival) = (self.place(ride.ap), ride.arrival());
        let answered = arrival + MESSAGE_SECONDS;
        let mut send = |words: &str, [from, to]: [Point; 2], sent: f64, tone| {
            let progress = (self.seconds - sent) / MESSAGE_SECONDS;
            if (0.0..1.0).contains(&progress) {
                story.under.push(Figure::dashed(from, to, tone, 1.5));
                let at = from.toward(to, 0.2 + 0.6 * progress as f32);
                story.over.extend(self.plate(at, words, TEXT_PIXELS, tone));
            }
        };
        send("Where was it?", [here, service], arrival, Tone::Ink);
        match ride.previous_ap() {
            Some(left) => {
                send(&format!("At AP {}", left + 1), [service, here], answered, Tone::Ink);
                send(&format!("Now at AP {}", ride.ap + 1), [service, self.place(left)], answered, Tone::Ink);
            }
            None => send("Offline", [service, here], answered, Tone::Ink),
        }
        for (time, order) in ride.timed_orders_in(ride.stay).filter(|(_, order)| order.target != ride.ap) {
            send("Prefetch", [here, self.place(order.target)], seconds(*time), Tone::Ahead);
        }
        story.over.extend(self.plate(service, "Name service", TEXT_PIXELS, Tone::Ink));
    }
}
