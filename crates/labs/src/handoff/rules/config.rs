//! A scenario's parameters as the rules use them, checked against one another.

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::own::OwnSchemes;
use edgelab_kit::error::{Error, Result};
use edgelab_kit::rules::price::PriceRule;

use super::partial::{Curve, Utility};
use super::row::{self, Row};
use super::topology::MEAN_HOPS;
use super::{CACHES, LEAF_DELAY, LEAVES, MID};
use crate::handoff::schemes;

/// Neighbourhoods × mobiles × a leaf's slots. Beyond it, the knapsacks of one handoff stall the page.
const MAX_KNAPSACK_CELLS: f64 = 250_000.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    Passed,
    Stored,
    All,
}

pub struct Config {
    /// In slots.
    pub capacities: [u32; CACHES],
    pub mobiles: usize,
    pub handoffs: u32,
    pub row: Row,
    /// The first handoff, from 1, whose newcomer follows the other row.
    pub change: Option<(u32, Row)>,
    pub noise: f64,
    pub oldest_first: bool,
    pub inherits_class: bool,
    pub price_rule: PriceRule,
    pub demand: Demand,
    pub is_internet: bool,
    pub neighbourhoods: usize,
    pub delay_mid: f64,
    pub delay_remote: f64,
    pub delay_per_hop: f64,
    pub max_size: u32,
    pub popularity: f64,
    pub zipf: f64,
    pub popularity_weight: f64,
    /// With one, objects are cached in part.
    pub utility: Option<Utility>,
    pub own: OwnSchemes,
}

impl Config {
    pub fn new(settings: &Settings) -> Result<Self> {
        let (number, text) = (|key| settings.number(key), |key| settings.text(key));
        let row = |key| row::parse(text(key)).map_err(|why| Error::at(key, why));
        let curve = match text("partial") {
            "linear" => Some(Curve::Linear),
            "sigmoid" => Some(Curve::sigmoid(number("steepness"))),
            _ => None,
        };
        let is_internet = text("topology") == "internet";
        let config = Self {
            capacities: capacities(settings)?,
            own: settings.own().clone(),
            mobiles: number("mobiles") as usize,
            handoffs: number("handoffs") as u32,
            row: row("skew")?,
            change: Some((number("change_at") as u32, row("skew_after")?)).filter(|change| change.0 > 0),
            noise: number("noise"),
            oldest_first: text("handoff_order") == "oldest",
            inherits_class: text("newcomer_class") == "inherited",
            price_rule: PriceRule {
                step: number(if curve.is_some() { "partial_gamma" } else { "gamma" }),
                relative: text("price_step") == "relative",
            },
            demand: match text("demand") {
                "stored" if curve.is_none() => Demand::Stored,
                "all" if curve.is_none() => Demand::All,
                _ => Demand::Passed,
            },
            is_internet,
            neighbourhoods: if is_internet { number("neighbourhoods") as usize } else { 1 },
            delay_mid: number("delay_mid"),
            delay_remote: number("delay_remote"),
            delay_per_hop: number("delay_per_hop"),
            max_size: number("max_size") as u32,
            popularity: number("popularity"),
            zipf: number("zipf"),
            popularity_weight: number("popularity_weight"),
            utility: curve.map(|curve| Utility {
                curve,
                least: number("min_part"),
                most: number("max_part"),
            }),
        };
        config.check_mid_cache()?;
        config.check_parts()?;
        settings.schemes().iter().try_for_each(|key| config.check_scheme(key))?;
        Ok(config)
    }

    /// The row that a mobile follows, by its place in the order of arrival.
    pub fn row_of(&self, serial: usize) -> Row {
        let handoff = (serial + 1).saturating_sub(self.mobiles) as u32;
        self.change.filter(|change| handoff >= change.0).map_or(self.row, |change| change.1)
    }

    pub fn has_mid(&self) -> bool {
        self.capacities[MID] > 0
    }

    /// With the defaults, the paper's 1.8 × (hops − 1) + 1.
    pub fn delay_over(&self, hops: u8) -> f64 {
        (self.delay_remote + self.delay_per_hop * (f64::from(hops) - MEAN_HOPS)).max(LEAF_DELAY)
    }

    fn check_mid_cache(&self) -> Result<()> {
        let Self { delay_mid, delay_remote, .. } = self;
        if self.has_mid() && delay_mid > delay_remote {
            let message = format!(
                "`delay_mid` ({delay_mid}) must not exceed `delay_remote` ({delay_remote}): \
                 the mid cache lies on the way to the origin."
            );
            return Err(Error::at("delay_mid", message));
        }
        if self.has_mid() && self.utility.is_some() {
            return Err(self.needs_flat("partial", "partial caching", "set `partial` to off"));
        }
        Ok(())
    }

    fn needs_flat(&self, key: &str, what: &str, mend: &str) -> Error {
        let message = format!(
            "{what} is defined only for a flat structure, but there is a mid-level cache of size {}. \
             Set `mid_share` to 0 and `mid_cache` to auto, or {mend}.",
            self.capacities[MID]
        );
        Error::at(key, message)
    }

    fn check_parts(&self) -> Result<()> {
        let Some(Utility { least, most, .. }) = self.utility else { return Ok(()) };
        if least >= most {
            let message = format!("`min_part` ({least}) must be less than `max_part` ({most}).");
            return Err(Error::at("min_part", message));
        }
        let needed = least * f64::from(self.max_size) * self.mobiles as f64;
        let smallest = self.capacities[LEAVES - 1];
        if needed > f64::from(smallest) {
            let message = format!(
                "the least useful parts of {} objects may need {needed:.2} slots in a leaf that has {smallest}. \
                 Lower `min_part`, or raise `total_cache`.",
                self.mobiles
            );
            return Err(Error::at("min_part", message));
        }
        Ok(())
    }

    fn check_scheme(&self, key: &str) -> Result<()> {
        if schemes::find(key, self).rule(self).is_on_request() {
            return Ok(());
        }
        if self.has_mid() {
            return Err(self.needs_flat("schemes", &format!("`{key}`"), "leave that scheme out"));
        }
        let cells = (self.neighbourhoods * self.mobiles) as f64 * f64::from(self.capacities[0]);
        if self.max_size > 1 && self.utility.is_none() && cells > MAX_KNAPSACK_CELLS {
            let message = format!(
                "`{key}` solves a knapsack at every handoff, and neighbourhoods × mobiles × a leaf's slots is \
                 {cells}, above the limit of {MAX_KNAPSACK_CELLS}. Lower `mobiles` or `total_cache`."
            );
            return Err(Error::at("schemes", message));
        }
        Ok(())
    }
}

/// Slots that do not divide evenly go to the first leaves.
fn capacities(settings: &Settings) -> Result<[u32; CACHES]> {
    let total = settings.number("total_cache");
    let mid = settings.optional_number("mid_cache").unwrap_or((total * settings.number("mid_share")).round());
    if mid > total {
        let message =
            format!("`mid_cache` ({mid}) is part of `total_cache` ({total}), and cannot exceed it.");
        return Err(Error::at("mid_cache", message));
    }
    let rest = (total - mid) as usize;
    Ok(std::array::from_fn(|cache| match cache {
        MID => mid as u32,
        leaf => (rest / LEAVES + usize::from(leaf < rest % LEAVES)) as u32,
    }))
}
