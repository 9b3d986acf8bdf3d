//! One taxi's days: shifts of looking for a fare and driving it.

use super::demand::Demand;
use super::fitted::*;
use super::network::{Link, Network};
use super::routing::Router;
use crate::mobility::backdrop::ShapeKind;
use crate::mobility::fleet::Fleet;
use crate::mobility::movement::Track;
use crate::mobility::recorder::Recorder;
use crate::random::Random;

pub(super) const TOP_KMH: f64 = 120.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
/// Taxis set out this long before second 0, so that the run opens on a working city.
const WARM_UP_SECONDS: (f64, f64) = (600.0, 1800.0);

pub(super) fn drive(
    fleet: &Fleet,
    mobile: u32,
    network: &Network,
    demand: &Demand,
    router: &mut Router,
) -> Track {
    let mut random = Random::stream(fleet.seed, "taxi", mobile);
    let junction = demand.pickup(&mut random);
    let start = -random.between(WARM_UP_SECONDS.0, WARM_UP_SECONDS.1) as i32;
    let recorder = Recorder::new(start, network.position(junction).point(), fleet.seconds, TOP_KMH);
    let mut taxi = Taxi { network, demand, random, recorder, junction };
    for day in 0.. {
        let starts = f64::from(day) * DAY - taxi.random.unit() * SHIFT_LEAD_HOURS * HOUR;
        let ends = starts + taxi.random.between(SHIFT_HOURS.0, SHIFT_HOURS.1) * HOUR;
        if day > 0 {
            taxi.recorder.switch_off_until(starts as i32);
        }
        while taxi.recorder.second() < ends as i32 && !taxi.recorder.is_finished() {
            taxi.find_fare(router);
            taxi.carry_fare(router);
        }
        if taxi.recorder.is_finished() {
            break;
        }
    }
    taxi.recorder.into_track()
}

struct Taxi<'a> {
    network: &'a Network,
    demand: &'a Demand,
    random: Random,
    recorder: Recorder,
    junction: u32,
}

impl Taxi<'_> {
    fn find_fare(&mut self, router: &mut Router) {
        if self.junction == self.demand.airport && self.random.unit() < AIRPORT_RANK_SHARE {
            return self.wait(AIRPORT_RANK_SECONDS, self.demand.wait_scale);
        }
        if self.random.unit() < RANK_SHARE {
            let rank = self.demand.rank(&mut self.random);
            self.drive_to(rank, router);
            return self.wait(RANK_SECONDS, self.demand.wait_scale);
        }
        loop {
            let spot = self.demand.pickup(&mut self.random);
            self.drive_to(spot, router);
            if self.random.unit() < HAIL_CHANCE {
                return self.wait(BOARDING_SECONDS, self.demand.wait_scale.sqrt());
            }
        }
    }

    fn carry_fare(&mut self, router: &mut Router) {
        let destination = self.demand.drop_off(self.junction, &mut self.random);
        self.recorder.occupied = true;
        self.drive_to(destination, router);
        self.wait(BOARDING_SECONDS, self.demand.wait_scale.sqrt());
        self.recorder.occupied = false;
    }

    fn wait(&mut self, (median, sigma): Spread, scale: f64) {
        self.recorder.wait(self.random.log_normal(median * scale, sigma));
    }

    /// Writes a waypoint only at a bend or a red light.
    fn drive_to(&mut self, destination: u32, router: &mut Router) {
        if self.recorder.is_finished() {
            return;
        }
        let speed = self.random.between(TRIP_SPEED.0, TRIP_SPEED.1);
        let mut metres_to_red = self.metres_to_red_light();
        let mut seconds = 0.0;
        // Roads that cross at one spot leave links of no length, which are no turn.
        let mut route = router.route(self.junction, destination).filter(|link| link.metres > 0.01).peekable();
        while let Some(link) = route.next() {
            seconds += f64::from(link.seconds) / speed;
            let has_lights = |link: &Link| link.kind != ShapeKind::Highway;
            if has_lights(link) {
                metres_to_red -= f64::from(link.metres);
            }
            let is_red = metres_to_red < 0.0 && route.peek().is_some();
            if is_red || route.peek().is_none_or(|next| next.straight != link.straight) {
                self.recorder.travel(self.network.position(link.to).point(), std::mem::take(&mut seconds));
            }
            if is_red {
                self.wait(RED_LIGHT_SECONDS, self.demand.wait_scale.sqrt());
                metres_to_red = self.metres_to_red_light();
            }
        }
        self.junction = destination;
    }

    fn metres_to_red_light(&mut self) -> f64 {
        self.random.between(0.0, 2.0 * METRES_BETWEEN_RED_LIGHTS)
    }
}
