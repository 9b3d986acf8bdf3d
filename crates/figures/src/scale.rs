//! Axes that start and end on round numbers.

/// The largest of 1, 2 and 5 times a power of ten that is not above `limit`.
pub fn round_down(limit: f64) -> f64 {
    let power = libm::pow(10.0, libm::log10(limit).floor());
    [5.0, 2.0].into_iter().map(|step| step * power).find(|&step| step <= limit).unwrap_or(power)
}

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    /// In multiples of `step`.
    first: f64,
    steps: u32,
    /// In powers of ten, on a log scale.
    step: f64,
    log: bool,
}

impl Scale {
    pub fn linear(low: f64, high: f64, most_steps: f64) -> Self {
        let span = if high - low > high.abs() * 1e-9 { high - low } else { high.abs().max(1.0) };
        // Consecutive round numbers are at most 2.5 times apart.
        Self::in_steps(low, high, round_down((span / most_steps.max(1.0) * 2.5).max(1e-12)), false)
    }

    /// Both ends are above 0.
    pub fn log(low: f64, high: f64, most_steps: f64) -> Self {
        let (low, high) = (libm::log10(low), libm::log10(high));
        Self::in_steps(low, high, ((high - low) / most_steps.max(1.0)).ceil().max(1.0), true)
    }

    fn in_steps(low: f64, high: f64, step: f64, log: bool) -> Self {
        let first = (low / step + 1e-6).floor();
        Self { first, steps: (high / step - 1e-6 - first).ceil().max(1.0) as u32, step, log }
    }

    /// How far along it a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let value = if self.log { libm::log10(value.max(f64::MIN_POSITIVE)) } else { value };
        ((value / self.step - self.first) / f64::from(self.steps)).clamp(0.0, 1.0)
    }

    /// Each tick's share and label. The labels show the values times `factor`.
    pub fn marks(&self, factor: f64) -> Vec<(f64, String)> {
        let at = |tick: u32| (self.first + f64::from(tick)) * self.step;
        if !self.log {
            let mark = |tick| {
                (f64::from(tick) / f64::from(self.steps), label(at(tick) * factor, self.step * factor))
            };
            return (0..=self.steps).map(mark).collect();
        }
        let multiples: &[f64] = if self.steps <= 2 && self.step == 1.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let values = (0..=self.steps)
            .flat_map(|tick| multiples.iter().map(move |times| times * libm::pow(10.0, at(tick))));
        let values = values.take(self.steps as usize * multiples.len() + 1);
        values.map(|value| (self.share(value), label(value * factor, value * factor))).collect()
    }
}

/// With as many decimals as `step` needs.
fn label(value: f64, step: f64) -> String {
    if value == step && !(1e-4..1e9).contains(&value) {
        return format!("{value:.0e}");
    }
    let (unit, symbol) = match step {
        5e5.. => (1e6, "M"),
        5e3.. => (1e3, "k"),
        _ => (1.0, ""),
    };
    let decimals = (-libm::log10(step / unit * 1.001).floor()).clamp(0.0, 12.0) as usize;
    let symbol = if value == 0.0 { "" } else { symbol };
    format!("{:.decimals$}{symbol}", value / unit + 0.0).replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(scale: Scale, factor: f64) -> String {
        scale.marks(factor).into_iter().map(|mark| mark.1).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        assert_eq!(labels(Scale::linear(0.0, 0.73, 5.0), 100.0), "0 20 40 60 80");
        assert_eq!(labels(Scale::linear(-0.03, 0.11, 5.0), 1.0), "−0.05 0.00 0.05 0.10 0.15");
        assert_eq!(labels(Scale::linear(0.0, 30_000.0, 4.0), 1.0), "0 10k 20k 30k");
        assert_eq!(labels(Scale::log(0.3, 8.0, 5.0), 1.0), "0.1 0.2 0.5 1 2 5 10");
        assert_eq!(labels(Scale::log(1.0, 1e6, 3.0), 1.0), "1 100 10k 1M");
        assert!((Scale::log(1.0, 100.0, 5.0).share(10.0) - 0.5).abs() < 1e-12);
    }
}
