//! Who asks for what, when, and how long they will wait.

use edgelab_kit::cache::ItemId;
use edgelab_kit::contract::Settings;
use edgelab_kit::math::random::Random;
use edgelab_kit::mobility::movement::Movement;

use super::catalogue::Catalogue;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    pub second: u32,
    /// In seconds, and at least 1.
    pub patience: u32,
    pub item: ItemId,
}

impl Request {
    pub fn deadline(&self) -> u32 {
        self.second + self.patience
    }
}

#[derive(Clone, Debug, Default)]
pub struct Owner {
    /// Has no 3G.
    pub is_tourist: bool,
    /// In time order.
    pub requests: Vec<Request>,
}

pub fn has_fares(movement: &Movement) -> bool {
    movement.tracks.iter().flat_map(|track| &track.waypoints).any(|waypoint| waypoint.occupied)
}

/// One for each mobile. Tourists ask for the same videos at the same times as they would as locals.
pub fn owners(
    settings: &Settings,
    movement: &Movement,
    catalogue: Catalogue,
    by_fares: bool,
    seed: u64,
) -> Vec<Owner> {
    let seconds = |key| libm::round(settings.number(key) * 60.0) as u32;
    let (mean_gap, patience) = (86_400.0 / settings.number("requests_per_day"), seconds("patience_minutes"));
    let owner = |mobile: usize| {
        let times: Vec<(u32, u32)> = if by_fares {
            let in_run = 0..movement.seconds as i32;
            let fares = movement.tracks[mobile].fares().filter(|(pickup, _)| in_run.contains(&pickup.second));
            fares.map(|(from, to)| (from.second as u32, (to.second - from.second) as u32)).collect()
        } else {
            let arrivals =
                poisson(Random::stream(seed, "arrivals", mobile as u32), mean_gap, movement.seconds);
            let online = arrivals.filter(|&second| movement.position(mobile, second.into()).is_some());
            online.map(|second| (second, patience)).collect()
        };
        let mut random = Random::stream(seed, "requests", mobile as u32);
        let request = |(second, patience)| Request { second, patience, item: catalogue.draw(&mut random) };
        Owner { is_tourist: false, requests: times.into_iter().map(request).collect() }
    };
    let mut owners: Vec<Owner> = (0..movement.tracks.len()).map(owner).collect();

    let tourists = libm::round(settings.number("tourist_share") * owners.len() as f64) as usize;
    let patience = seconds("tourist_patience_minutes");
    for mobile in Random::stream(seed, "tourists", 0).shuffled(owners.len() as u32).take(tourists) {
        let owner = &mut owners[mobile as usize];
        owner.is_tourist = true;
        owner.requests.iter_mut().for_each(|request| request.patience = patience);
    }
    owners
}

fn poisson(mut random: Random, mean_gap: f64, until: u32) -> impl Iterator<Item = u32> {
    let mut time = 0.0;
    std::iter::from_fn(move || {
        time += random.exponential(mean_gap);
        (time < f64::from(until)).then_some(time as u32)
    })
}
