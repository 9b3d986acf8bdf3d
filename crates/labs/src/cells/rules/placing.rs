//! Placing files ahead of the requests: once under steady demand, and otherwise after every period.

use std::ops::Range;

use edgelab_kit::cache::ItemId;
use edgelab_kit::demand::Shares;

use super::config::Config;
use super::store::Store;
use super::world::World;
use super::zones::Zones;

/// All that a plan is told. It holds no request that is still to come.
pub struct Outlook<'a> {
    /// The true chances under steady demand, and otherwise the shares of the last period.
    pub popularity: Shares,
    pub zones: &'a Zones,
    pub config: &'a Config,
    pub seed: u64,
}

/// By station, the files to hold.
pub type Placement = Vec<Vec<ItemId>>;

pub type Plan = fn(&Outlook) -> Placement;

pub fn is_due(world: &World, moment: u32) -> bool {
    world.demand.steady().is_none() && ends_period(world, moment)
}

pub fn ends_period(world: &World, moment: u32) -> bool {
    moment.is_multiple_of(world.config.period) && moment < world.config.requests
}

/// Its requests.
pub fn last_period(world: &World, moment: u32) -> Range<usize> {
    moment.saturating_sub(world.config.period) as usize..moment as usize
}

/// As [`Outlook::popularity`].
pub fn popularity(world: &World, moment: u32) -> Shares {
    match world.demand.steady() {
        Some(chances) => (0..).zip(chances.iter().copied()).collect(),
        None => world.demand.counted(last_period(world, moment)),
    }
}

/// Carries out the plan, as far as the files exist and fit. Returns the copies written.
pub fn place(plan: Plan, world: &World, moment: u32, stores: &mut [Store]) -> u32 {
    let (config, popularity) = (&world.config, popularity(world, moment));
    let placement = plan(&Outlook { popularity, zones: world.zones(), config, seed: world.seed });
    let mut writes = 0;
    for (store, mut files) in stores.iter_mut().zip(placement) {
        files.retain(|&file| file < config.files);
        files.truncate(config.room());
        files.sort_unstable();
        files.dedup();
        writes += refill(store, files, moment);
    }
    writes
}

/// `files` are in rising order. Returns the copies written.
pub fn refill(store: &mut Store, files: Vec<ItemId>, moment: u32) -> u32 {
    let fresh: Vec<ItemId> = files.iter().copied().filter(|&file| !store.holds(file)).collect();
    let writes = fresh.len() as u32;
    *store = Store::Placed { files, fresh: if moment > 0 { fresh } else { Vec::new() } };
    writes
}
