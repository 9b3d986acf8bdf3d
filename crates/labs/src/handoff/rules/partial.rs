//! Partial caching: how much of an object is worth holding at a price.
//!
//! A part x of an object has the utility U(x) = ℛ(M − m) · S((x − m) / (M − m)) / q, where the curve S rises
//! from 0 to 1. At price p a mobile asks for the x at which U(x) = 1 / p.

use crate::handoff::schemes::Claim;

#[derive(Clone, Copy)]
pub enum Curve {
    Linear,
    /// A logistic curve, stretched to pass through (0, 0) and (1, 1). `foot` is its value at 0 before that.
    Sigmoid {
        steepness: f64,
        foot: f64,
    },
}

impl Curve {
    pub fn sigmoid(steepness: f64) -> Self {
        Self::Sigmoid { steepness, foot: logistic(-steepness / 2.0) }
    }

    fn at(self, along: f64) -> f64 {
        match self {
            Self::Linear => along,
            Self::Sigmoid { steepness, foot } => {
                (logistic(steepness * (along - 0.5)) - foot) / (1.0 - 2.0 * foot)
            }
        }
    }

    fn inverse(self, level: f64) -> f64 {
        match self {
            Self::Linear => level,
            Self::Sigmoid { steepness, foot } => {
                let height = foot + level * (1.0 - 2.0 * foot);
                (0.5 + libm::log(height / (1.0 - height)) / steepness).clamp(0.0, 1.0)
            }
        }
    }
}

fn logistic(x: f64) -> f64 {
    1.0 / (1.0 + libm::exp(-x))
}

#[derive(Clone, Copy)]
pub struct Utility {
    pub curve: Curve,
    /// m and M, as shares of the object.
    pub least: f64,
    pub most: f64,
}

impl Utility {
    /// From 0 to 1, for a mobile that finds this share of its object at the leaf.
    pub fn satisfaction(&self, share: f64) -> f64 {
        self.curve.at(((share - self.least) / (self.most - self.least)).clamp(0.0, 1.0)).clamp(0.0, 1.0)
    }

    /// The slots that a claim gets at any price.
    pub fn floor(&self, claim: &Claim) -> f64 {
        if claim.value() > 0.0 { self.least * claim.size } else { 0.0 }
    }

    /// The slots that a claim asks for at this price: the paper's equation 6.
    pub fn part(&self, claim: &Claim, price: f64) -> f64 {
        if claim.value() <= 0.0 {
            return 0.0;
        }
        let span = (self.most - self.least) * claim.size;
        let cost = price * claim.saving * span;
        let along = if cost <= claim.weight { 1.0 } else { self.curve.inverse(claim.weight / cost) };
        self.floor(claim) + span * along
    }

    /// The lowest price at which all the parts fit.
    pub fn clearing_price(&self, claims: &[Claim], capacity: f64) -> f64 {
        // Mobiles of one class mostly claim alike, and the search asks each kind only once a round.
        let mut sorted = claims.to_vec();
        sorted.sort_unstable_by_key(|claim| [claim.weight, claim.saving, claim.size].map(f64::to_bits));
        let kinds: Vec<&[Claim]> = sorted.chunk_by(|a, b| a == b).collect();
        let demand =
            |price| kinds.iter().map(|alike| alike.len() as f64 * self.part(&alike[0], price)).sum::<f64>();
        if demand(0.0) <= capacity {
            return 0.0;
        }
        let (mut low, mut high) = (1e-12f64, 1e12);
        for _ in 0..32 {
            let middle = (low * high).sqrt();
            if demand(middle) > capacity { low = middle } else { high = middle }
        }
        high
    }
}
