//! One taxi's days: shifts of looking for a fare and driving it.

use super::demand::Demand;
use super::fitted::*;
use super::network::{Link, Network};
use super::routing::Router;
use crate::math::random::Random;
use crate::mobility::fleet::Fleet;
use crate::mobility::movement::Track;
use crate::mobility::recorder::Recorder;
use crate::view::backdrop::ShapeKind;

pub(super) const TOP_KMH: f64 = 120.0;
const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
/// Taxis set out this long before second 0, so that the run opens on a working city.
const WARM_UP_SECONDS: (f64, f64) = (600.0, 1800.0);

pub(super) fn drive<'a>(
    fleet: &Fleet,
    mobile: u32,
    network: &'a Network,
    demand: &'a Demand,
    router: &mut Router<'a>,
) -> Track {
    let mut random = Random::stream(fleet.seed, "taxi", mobile);
    let junction = demand.hot_spot(&mut random);
    let start = -random.between(WARM_UP_SECONDS.0, WARM_UP_SECONDS.1) as i32;
    let recorder = Recorder::new(start, network.position(junction).point(), fleet.seconds, TOP_KMH);
    let mut taxi = Taxi { network, demand, random, recorder, junction, route: Vec::new() };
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
    /// The links about to be driven.
    route: Vec<&'a Link>,
}

impl<'a> Taxi<'a> {
    fn find_fare(&mut self, router: &mut Router<'a>) {
        let at_airport = self.junction == self.demand.airport;
        if at_airport && self.random.unit() < AIRPORT_RANK_SHARE {
            return self.wait(AIRPORT_RANK_SECONDS, self.demand.town_scale);
        }
        if self.random.unit() < RANK_SHARE {
            let rank = self.demand.rank(&mut self.random);
            self.drive_to(rank, router);
            return self.wait(RANK_SECONDS, self.demand.town_scale);
        }
        if at_airport || self.random.unit() < HOT_SPOT_SHARE {
            let spot = self.demand.hot_spot(&mut self.random);
            self.drive_to(spot, router);
        }
        self.cruise();
        self.pause(BOARDING_SECONDS);
    }

    fn carry_fare(&mut self, router: &mut Router<'a>) {
        let destination = self.demand.drop_off(self.junction, self.network, &mut self.random);
        self.recorder.occupied = true;
        self.drive_to(destination, router);
        self.pause(BOARDING_SECONDS);
        self.recorder.occupied = false;
    }

    fn wait(&mut self, (median, sigma): Spread, scale: f64) {
        self.recorder.wait(self.random.log_normal(median * scale, sigma));
    }

    /// A brief stop, which a small town shortens less than it does a wait at a rank.
    fn pause(&mut self, seconds: Spread) {
        self.wait(seconds, self.demand.town_scale.sqrt());
    }

    fn drive_to(&mut self, destination: u32, router: &mut Router<'a>) {
        if !self.recorder.is_finished() {
            self.route.extend(router.route(self.junction, destination));
            self.follow_route();
        }
    }

    /// Roams the streets at random until hailed, turning back only at a dead end.
    fn cruise(&mut self) {
        let (median, sigma) = CRUISE_METRES;
        let mut metres = self.random.log_normal(median * self.demand.town_scale.sqrt(), sigma);
        let (mut at, mut behind) = (self.junction, self.junction);
        while metres > 0.0 {
            let exits = self.network.exits(at);
            let mut onward = exits.iter().filter(|link| link.to != behind && link.kind != ShapeKind::Highway);
            let choice = self.random.below(onward.clone().count() as u32);
            let back = || exits.iter().find(|link| link.to == behind);
            let link = onward.nth(choice as usize).or_else(back).unwrap_or(&exits[0]);
            self.route.push(link);
            // Never less than a metre, so that a knot of tiny links cannot hold a taxi for ever.
            metres -= f64::from(link.metres).max(1.0);
            (at, behind) = (link.to, at);
        }
        self.follow_route();
    }

    /// Writes a waypoint only at a bend or a hold-up.
    fn follow_route(&mut self) {
        let mut route = std::mem::take(&mut self.route);
        self.junction = route.last().map_or(self.junction, |link| link.to);
        // Roads that cross at one spot leave links of no length, which are no turn.
        route.retain(|link| link.metres > 0.01);
        let speed = self.random.between(TRIP_SPEED.0, TRIP_SPEED.1);
        let (mut clear_metres, mut seconds) = (self.metres_to_hold_up(), 0.0);
        for (index, link) in route.iter().enumerate() {
            let next = route.get(index + 1);
            if link.kind != ShapeKind::Highway {
                clear_metres -= f64::from(link.metres) * f64::from(link.busyness);
            }
            let is_held_up = clear_metres < 0.0 && next.is_some();
            if is_held_up && self.random.unit() < JAM_SHARE * self.demand.town_scale {
                self.crawl(link, std::mem::take(&mut seconds));
            } else {
                seconds += f64::from(link.seconds) / speed;
                if is_held_up || next.is_none_or(|next| next.straight != link.straight) {
                    self.reach(link.to, std::mem::take(&mut seconds));
                }
                if is_held_up {
                    self.pause(RED_LIGHT_SECONDS);
                }
            }
            if is_held_up {
                clear_metres = self.metres_to_hold_up();
            }
        }
        route.clear();
        self.route = route;
    }

    fn crawl(&mut self, link: &Link, seconds_to_start: f64) {
        if seconds_to_start > 0.0 {
            self.reach(link.from, seconds_to_start);
        }
        let kmh = self.random.between(JAM_KMH.0, JAM_KMH.1);
        self.reach(link.to, f64::from(link.metres) / (kmh / 3.6));
    }

    fn reach(&mut self, junction: u32, seconds: f64) {
        self.recorder.travel(self.network.position(junction).point(), seconds);
    }

    fn metres_to_hold_up(&mut self) -> f64 {
        self.random.between(0.0, 2.0 * METRES_BETWEEN_HOLD_UPS)
    }
}
