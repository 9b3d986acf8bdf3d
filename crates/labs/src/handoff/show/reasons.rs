//! The numbers that decided each stage of a handoff.

use edgelab_kit::view::{NodeId, percent};

use super::numbers::{amount, figure, occupancy};
use crate::handoff::rules::neighbourhood::{Mobile, Neighbourhood};
use crate::handoff::rules::state::State;
use crate::handoff::rules::{LEAF_DELAY, LEAVES, MID};
use crate::handoff::schemes::{Claim, Problem};

pub struct Reasons<'a> {
    pub state: &'a State,
    pub neighbourhood: &'a Neighbourhood,
    pub mobile: &'a Mobile,
    /// The mobile's number.
    pub name: u32,
}

impl Reasons<'_> {
    fn id(&self, cache: usize) -> NodeId {
        self.neighbourhood.cache_id(cache)
    }

    /// Names each cache, with a remark in brackets. A remark that holds for all is made once.
    fn list(&self, caches: &[usize], remark: impl Fn(usize) -> String) -> String {
        let remarks: Vec<String> = caches.iter().map(|&cache| remark(cache)).collect();
        let census = self.state.world.census();
        let names = caches.iter().map(|&cache| self.id(cache).name(&census));
        if caches.len() > 2 && remarks.iter().all(|remark| *remark == remarks[0]) {
            return format!("{} (each {})", names.collect::<Vec<_>>().join(", "), remarks[0]);
        }
        names.zip(remarks).map(|(name, remark)| format!("{name} ({remark})")).collect::<Vec<_>>().join(", ")
    }

    /// A sentence about these caches, or nothing if there are none.
    fn sentence(&self, opening: &str, caches: &[usize], remark: impl Fn(usize) -> String) -> String {
        if caches.is_empty() { String::new() } else { format!(" {opening} {}.", self.list(caches, remark)) }
    }

    pub fn departure(&self) -> String {
        let (world, mobile, leaf) = (&self.state.world, self.mobile, self.mobile.destination());
        let (delay, remote) = self.neighbourhood.delays(world, mobile, leaf);
        let saved = if delay < remote { format!(" instead of {}", amount(remote)) } else { String::new() };
        let hops = world.hops(self.neighbourhood.index, mobile.request, leaf);
        let hops = hops.map(|hops| format!(" Hops from its source: {hops}.")).unwrap_or_default();
        format!("Delay {}{saved}.{hops} Slots freed: {}.", amount(delay), amount(mobile.held.iter().sum()))
    }

    /// Works one step out in full, and gives the rest.
    pub fn prices(&self) -> String {
        let (config, caches) = (&self.state.world.config, &self.neighbourhood.caches);
        let likeliest = self.neighbourhood.likeliest(self.mobile);
        let ((before, demand), cache) = (self.neighbourhood.last_step[likeliest], &caches[likeliest]);
        let rule = config.price_rule;
        let divided =
            if rule.relative { format!(" ÷ {}", rule.divisor(cache.capacity)) } else { String::new() };
        let mut others = leaves(|leaf| leaf != likeliest);
        others.extend(config.has_mid().then_some(MID));
        format!(
            "It is likeliest bound for {}, whose price steps to {} + {} × (demand {} − size {}){divided} \
             {} {}.{}",
            self.id(likeliest),
            figure(before),
            rule.step,
            amount(demand),
            cache.capacity,
            if cache.price > 0.0 { "=" } else { "≤ 0, so" },
            figure(cache.price),
            self.sentence("Other prices:", &others, |cache| figure(caches[cache].price)),
        )
    }

    /// What the whole object costs at a cache.
    fn cost(&self, cache: usize) -> String {
        let price = figure(self.neighbourhood.caches[cache].price);
        match self.mobile.request.size {
            1 => format!("price {price}"),
            size => format!("size {size} × price {price}"),
        }
    }

    fn passed(&self, claim: &Claim, leaf: usize) -> String {
        format!("{} ≥ {}", product(claim), self.cost(leaf))
    }

    pub fn problem(&self, which: &str, problem: &Problem) -> String {
        let (storing, bid) =
            (leaves(|leaf| problem.stores[leaf]), |leaf| self.passed(&problem.claims[leaf], leaf));
        let rest = leaves(|leaf| !problem.stores[leaf]);
        let weight =
            |leaves: &[usize]| leaves.iter().fold(0.0, |sum, &leaf| sum + problem.claims[leaf].weight);
        let (near, far) = (weight(&storing), weight(&rest));
        let far_delay = (far > 0.0).then(|| (problem.delay - near * LEAF_DELAY) / far);
        format!(
            "Problem {which} mobile {}'s object in the mid cache:{}{} Expected delay: {} × {LEAF_DELAY}{} = {}.",
            self.name,
            if storing.is_empty() { " no AP would store it." } else { "" },
            self.sentence("it would go to", &storing, bid)
                + &self.full(|leaf| problem.passes[leaf] && !problem.stores[leaf], bid),
            figure(near),
            far_delay.map(|delay| format!(" + {} × {}", figure(far), amount(delay))).unwrap_or_default(),
            figure(problem.delay),
        )
    }

    fn full(&self, is_full: impl Fn(usize) -> bool, remark: impl Fn(usize) -> String) -> String {
        self.sentence("No room at", &leaves(is_full), remark)
    }

    pub fn mid_bid(&self, [without, with]: &[Problem; 2]) -> String {
        let (sign, verdict) = match (self.neighbourhood.decision.asks[MID], self.mobile.held[MID] > 0.0) {
            (true, true) => ("≥", "It stores the object, and the APs follow problem 2"),
            (true, false) => ("≥", "But it has no room, so the APs follow problem 1"),
            (false, _) => ("<", "It declines, and the APs follow problem 1"),
        };
        let [saving, without, with] = [without.delay - with.delay, without.delay, with.delay].map(figure);
        let (name, cost) = (self.name, self.cost(MID));
        format!(
            "For mobile {name}, the mid cache would save {without} − {with} = {saving} {sign} {cost}. {verdict}."
        )
    }

    pub fn bids(&self) -> String {
        let (decision, held) = (&self.neighbourhood.decision, &self.mobile.held);
        let passed = |leaf: usize| self.passed(&decision.claims[leaf], leaf);
        let failed = |leaf: usize| {
            let cost = self.mobile.size() * self.neighbourhood.caches[leaf].price;
            format!("{} < {}", figure(decision.claims[leaf].value()), figure(cost))
        };
        let chance =
            if self.state.world.config.popularity > 0.0 { "(chance + popularity)" } else { "chance" };
        format!(
            "Mobile {} bids {chance} × delay saved.{}{}{}",
            self.name,
            self.sentence("Stored at", &leaves(|leaf| held[leaf] > 0.0), passed),
            self.full(|leaf| decision.asks[leaf] && held[leaf] == 0.0, passed),
            self.sentence("Too low at", &leaves(|leaf| !decision.asks[leaf]), failed),
        )
    }

    pub fn asked(&self, caches: &[usize]) -> String {
        let (stored, full): (Vec<usize>, Vec<usize>) =
            caches.iter().partition(|&&cache| self.mobile.held[cache] > 0.0);
        let in_use = |cache: usize| occupancy(&self.neighbourhood.caches[cache]);
        let (stored, full) =
            (self.sentence("Stored at", &stored, in_use), self.sentence("No room at", &full, in_use));
        format!("{} for mobile {}.{stored}{full}", self.state.scheme.reason, self.name)
    }

    pub fn shared_anew(&self) -> String {
        let (state, mobile) = (self.state, self.mobile);
        let remark = |leaf: usize| {
            let claim = self.neighbourhood.claim(&state.world, mobile, leaf);
            let part = format!("{} for chance {}", percent(mobile.share(leaf)), figure(claim.weight));
            match state.world.config.utility {
                Some(_) if state.scheme.priced => {
                    format!("{part} at price {}", figure(self.neighbourhood.caches[leaf].price))
                }
                Some(_) => part,
                None => format!("worth {}", product(&claim)),
            }
        };
        let worth = |mobile, leaf| self.neighbourhood.claim(&state.world, mobile, leaf).value();
        let outdone = |leaf: usize| {
            let kept = self.neighbourhood.waiting().filter(|other| other.held[leaf] > 0.0);
            match kept.map(|other| worth(other, leaf)).reduce(f64::min) {
                Some(least) if state.world.config.max_size == 1 => {
                    format!("{} ≤ {}", figure(worth(mobile, leaf)), figure(least))
                }
                _ => format!("worth {}", figure(worth(mobile, leaf))),
            }
        };
        let kept = format!("Mobile {}'s object is at", self.name);
        let left_out = format!("Mobile {}'s object loses to what is kept at", self.name);
        format!(
            "{}.{}{}",
            state.scheme.reason,
            self.sentence(&kept, &leaves(|leaf| mobile.held[leaf] > 0.0), remark),
            self.sentence(&left_out, &leaves(|leaf| mobile.held[leaf] == 0.0), outdone),
        )
    }
}

pub fn leaves(which: impl Fn(usize) -> bool) -> Vec<usize> {
    (0..LEAVES).filter(|&leaf| which(leaf)).collect()
}

fn product(claim: &Claim) -> String {
    format!("{} × {} = {}", figure(claim.weight), amount(claim.saving), figure(claim.value()))
}
