//! What one AP can see when it values an object.

use edgelab_kit::cache::ItemId;
use edgelab_kit::demand::Chances;
use edgelab_kit::rules::benefit::{BenefitQueue, Delay, Verdict, benefit};

use super::routers::Routers;
use super::world::{BackboneWorld, Known};

/// What a scheme's AP takes an object's delay to be.
pub trait Estimate {
    fn delay(outlook: &Outlook, object: ItemId) -> Delay;
}

/// An [`Estimate`] as a value. A miss values all that is held, so each has a loop of its own for that.
#[derive(Clone, Copy)]
pub struct DelayRule {
    delay: fn(&Outlook, ItemId) -> Delay,
    request: fn(&Outlook, &[f64], &mut BenefitQueue, ItemId) -> Verdict,
}

impl DelayRule {
    pub const fn of<E: Estimate>() -> Self {
        Self {
            delay: E::delay,
            request: |outlook, popularity, queue, object| {
                let sizes = &outlook.world.workload.sizes[..];
                queue.request(
                    object,
                    sizes[object as usize],
                    #[inline(always)]
                    move |object| {
                        benefit(
                            popularity[object as usize],
                            E::delay(outlook, object),
                            sizes[object as usize],
                        )
                    },
                )
            },
        }
    }
}

/// An AP's requests so far.
#[derive(Clone)]
pub struct Counts {
    by_object: Vec<u32>,
    total: u32,
}

impl Counts {
    pub fn new(objects: u32) -> Self {
        Self { by_object: vec![0; objects as usize], total: 0 }
    }

    pub fn add(&mut self, object: ItemId) {
        self.by_object[object as usize] += 1;
        self.total += 1;
    }
}

pub struct Outlook<'a> {
    world: &'a BackboneWorld,
    router: u32,
    known: Known<'a>,
    present_ms: &'a [f64],
    /// Without them, the AP is told the true popularity.
    counts: Option<&'a Counts>,
    chances: Chances<'a>,
}

/// An object with the figures behind its benefit.
#[derive(Clone, Copy)]
pub struct Valued {
    pub object: ItemId,
    pub popularity: f64,
    pub delay: Delay,
    pub size: u32,
}

impl Valued {
    #[inline]
    pub fn benefit(self) -> f64 {
        benefit(self.popularity, self.delay, self.size)
    }

    pub fn is_unknown(self) -> bool {
        matches!(self.delay, Delay::Unknown | Delay::Assumed(_))
    }
}

impl<'a> Outlook<'a> {
    pub fn new(
        world: &'a BackboneWorld,
        routers: &'a Routers,
        ap: u32,
        counts: Option<&'a Counts>,
        tick: usize,
    ) -> Self {
        let router = world.router_of(ap);
        Self {
            world,
            router,
            known: world.known_to(ap),
            present_ms: routers.present_ms(world, router),
            counts,
            chances: world.workload.chances(tick),
        }
    }

    pub fn knows(&self, object: ItemId) -> bool {
        self.known.has(object)
    }

    /// To the first copy on the object's path.
    pub fn present_ms(&self, object: ItemId) -> f64 {
        self.present_ms[object as usize]
    }

    pub fn origin_ms(&self, object: ItemId) -> f64 {
        self.world.origin_ms(self.router, object)
    }

    #[inline]
    pub fn value(&self, object: ItemId, rule: DelayRule) -> Valued {
        let popularity = match self.counts {
            Some(counts) => f64::from(counts.by_object[object as usize]) / f64::from(counts.total.max(1)),
            None => self.chances.of(object),
        };
        Valued { object, popularity, delay: (rule.delay)(self, object), size: self.world.size(object) }
    }

    /// Puts a request for the object to the AP's queue.
    pub fn request(&self, queue: &mut BenefitQueue, object: ItemId, rule: DelayRule) -> Verdict {
        match (self.counts, &self.chances) {
            (None, Chances::Steady(popularity)) => (rule.request)(self, popularity, queue, object),
            _ => queue.request(object, self.world.size(object), |object| self.value(object, rule).benefit()),
        }
    }
}
