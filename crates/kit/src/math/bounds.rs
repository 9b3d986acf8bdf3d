//! `max` and `min` for hot loops. The standard ones look for NaN on both sides, which takes several instructions
//! natively, and a call in WebAssembly.

/// Each gives the bound if the number is NaN, as `max` and `min` do. The bound must not be NaN.
pub trait Bounds {
    fn at_least(self, bound: Self) -> Self;

    fn at_most(self, bound: Self) -> Self;
}

macro_rules! bounds {
    ($($float:ty),*) => {$(
        impl Bounds for $float {
            #[inline(always)]
            fn at_least(self, bound: Self) -> Self {
                if self > bound { self } else { bound }
            }

            #[inline(always)]
            fn at_most(self, bound: Self) -> Self {
                if self < bound { self } else { bound }
            }
        }
    )*};
}

bounds!(f32, f64);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_equal_max_and_min() {
        let bounds = [f32::NEG_INFINITY, -1.5, 0.0, f32::MIN_POSITIVE, 7.0, f32::INFINITY];
        for (number, bound) in bounds.into_iter().chain([f32::NAN]).flat_map(|it| bounds.map(|to| (it, to))) {
            assert_eq!(
                (number.at_least(bound), number.at_most(bound)),
                (number.max(bound), number.min(bound))
            );
        }
    }
}
