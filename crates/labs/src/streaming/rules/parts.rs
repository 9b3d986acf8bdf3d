//! A scheme is four choices: its store, up to two prefetchers, filtration, and what the phones do.

use edgelab_kit::cache::{Cache, Policy, Popularity, Replacement};

use super::ap_cache::ApCache;
use super::config::Config;
use super::lent_stores::{Benefit, Placed};
use super::prefetch::Prefetcher;
use super::prefetch::own::Own;
use super::world::StreamingWorld;

#[derive(Clone, Copy)]
pub(crate) enum Storage {
    Popularity,
    /// The policy `lru` without indirect calls.
    Lru,
    /// `None` is the one that the parameter `policy` names.
    Policy(Option<&'static Policy>),
    /// A program's own policy, by its place among the scenario's own schemes.
    Own(usize),
    Benefit,
    Split,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    Off,
    Share,
    Push,
}

#[derive(Clone, Copy)]
pub(crate) struct Prefetching {
    pub start: fn(&StreamingWorld) -> Box<dyn Prefetcher>,
    /// Roughly the memory that its orders take in a batch run, for each second that a mobile is online.
    pub bytes_per_second: f64,
    /// Whether it needs [`Sight::live`](super::prefetch::sight::Sight::live).
    pub looks_at_network: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Parts {
    pub storage: Storage,
    /// With any, part of the storage is a prefetch buffer. The second is `None` if the first is.
    pub prefetching: [Option<Prefetching>; 2],
    /// A program's own prefetcher, by its place among the scenario's own schemes.
    pub own_prefetcher: Option<usize>,
    pub filtration: bool,
    pub sharing: Sharing,
}

impl Parts {
    pub const fn storing(storage: Storage) -> Self {
        Self {
            storage,
            prefetching: [None; 2],
            own_prefetcher: None,
            filtration: false,
            sharing: Sharing::Off,
        }
    }

    /// Beside a popularity cache.
    pub const fn prefetching(
        start: fn(&StreamingWorld) -> Box<dyn Prefetcher>,
        bytes_per_second: f64,
    ) -> Self {
        Self {
            prefetching: [Some(Prefetching { start, bytes_per_second, looks_at_network: false }), None],
            ..Self::storing(Storage::Popularity)
        }
    }

    /// As `prefetching`, for one that looks at the players, the backhauls or the stores.
    pub const fn watching(start: fn(&StreamingWorld) -> Box<dyn Prefetcher>) -> Self {
        let prefetching = Prefetching { start, bytes_per_second: 0.0, looks_at_network: true };
        Self { prefetching: [Some(prefetching), None], ..Self::storing(Storage::Popularity) }
    }

    pub fn prefetchers(&self) -> impl Iterator<Item = Prefetching> + use<> {
        self.prefetching.into_iter().flatten()
    }

    pub fn start_prefetchers(&self, world: &StreamingWorld) -> Vec<Box<dyn Prefetcher>> {
        let Config { own, seed, .. } = &world.config;
        let code = self.own_prefetcher.and_then(|place| own.prefetcher(own.all()[place].name(), *seed));
        let own = code.map(|code| Box::new(Own::new(world, code)) as _);
        self.prefetchers().map(|prefetching| (prefetching.start)(world)).chain(own).collect()
    }

    pub const fn prefetches(&self) -> bool {
        self.prefetching[0].is_some() || self.own_prefetcher.is_some()
    }

    /// Whether what one AP serves depends on anything but its own requests and orders.
    pub fn couples_aps(&self) -> bool {
        self.sharing != Sharing::Off
            || self.is_filled_beforehand()
            || self.prefetchers().any(|it| it.looks_at_network)
    }

    pub fn is_filled_beforehand(&self) -> bool {
        matches!(self.storage, Storage::Split)
    }

    /// Of an AP's cache and of its buffer, in chunks.
    pub fn capacities(&self, world: &StreamingWorld, ap: u16) -> [u32; 2] {
        let buffer = if self.prefetches() { world.buffer_capacity(ap) } else { 0 };
        [world.capacity(ap) - buffer, buffer]
    }

    pub fn cache(&self, world: &StreamingWorld, ap: u16) -> ApCache {
        let (config, [capacity, _]) = (&world.config, self.capacities(world, ap));
        let under = |policy: Replacement| {
            ApCache::Other(Box::new(policy.cache(capacity.into(), config.seed, ap.into())))
        };
        match self.storage {
            Storage::Popularity => {
                ApCache::Popularity(Popularity::new(capacity, config.ageing, config.usual_run()))
            }
            Storage::Lru => ApCache::Lru(Cache::lru(capacity.into())),
            Storage::Policy(policy) => under(policy.map_or_else(|| config.policy.clone(), Replacement::from)),
            Storage::Own(own) => {
                under(config.own.policy(config.own.all()[own].name()).expect("it is a policy"))
            }
            Storage::Benefit => ApCache::Other(Box::new(Benefit::new(capacity))),
            Storage::Split => {
                let (gateway, member) = world.gateways.place_of(ap);
                let split = world.gateways.split(gateway, world, self);
                ApCache::Other(Box::new(Placed::new(split, member, config.files * config.file_chunks)))
            }
        }
    }
}
