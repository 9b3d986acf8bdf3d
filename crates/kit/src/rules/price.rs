//! A congestion price: it rises while demand exceeds capacity, and falls toward 0 while it does not.

#[derive(Clone, Copy, Debug)]
pub struct PriceRule {
    /// γ.
    pub step: f64,
    /// Whether the excess counts as a share of the capacity, so that one γ suits caches of any size.
    pub relative: bool,
}

impl PriceRule {
    /// What the excess is divided by. A capacity under one unit counts as one, so that 0 has a price too.
    pub fn divisor(self, capacity: f64) -> f64 {
        if self.relative { capacity.max(1.0) } else { 1.0 }
    }

    pub fn next(self, price: f64, demand: f64, capacity: f64) -> f64 {
        (price + self.step * (demand - capacity) / self.divisor(capacity)).max(0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steps_match_hand_worked_ones() {
        let rule = PriceRule { step: 0.5, relative: true };
        assert_eq!(rule.next(2.0, 45.0, 30.0), 2.25);
        assert_eq!(rule.next(2.0, 15.0, 30.0), 1.75);
        assert_eq!(rule.next(0.1, 0.0, 30.0), 0.0);
        assert_eq!(rule.next(0.0, 2.0, 0.0), 1.0);
        assert_eq!(PriceRule { relative: false, ..rule }.next(2.0, 45.0, 30.0), 9.5);
    }
}
