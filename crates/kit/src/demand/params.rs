//! The demand parameters, and the pattern that they choose.

use crate::contract::Settings;
use crate::contract::param::{Kind, Param};

const PATTERNS: &[(&str, &str)] =
    &[("zipf", "Steady"), ("shifting", "Shifting ranks"), ("shot-noise", "Short-lived files")];
const REQUESTS: Kind = Kind::whole(1, 20_000_000);

/// A lab declares its catalogue's size and Zipf exponent itself.
pub const fn params() -> [Param; 5] {
    [
        Param::new("demand", "Demand", Kind::Choice(PATTERNS), "zipf").help(
            "Whether popularity stays as it is, files swap ranks, or files are born and die (shot noise).",
        ),
        Param::new("shift_requests", "Shift period", REQUESTS, "100000")
            .unit("requests")
            .help("The time from one shift to the next, in requests of all users together.")
            .when("demand", &["shifting"]),
        Param::new("shift_share", "Shifted share", Kind::real(0.0, 1.0), "0.2")
            .help("The share of the files that swap ranks at each shift.")
            .when("demand", &["shifting"]),
        Param::new("life_requests", "Life of a file", REQUESTS, "50000")
            .unit("requests")
            .help("How long a file is in demand, in requests of all users together.")
            .when("demand", &["shot-noise"]),
        Param::new("file_requests", "Requests per file", Kind::real(1.0, 1_000_000.0), "500")
            .help("How many requests a file draws in its life, on average.")
            .when("demand", &["shot-noise"]),
    ]
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    /// Independent draws.
    Zipf,
    /// After every `period` requests, a `share` of the files swap ranks.
    Shifting { period: u32, share: f64 },
    /// A file draws `volume` requests on average, evenly over a `life` of so many requests for any file.
    ShotNoise { life: f64, volume: f64 },
}

impl Pattern {
    /// For a lab that has the [`params`].
    pub fn of(settings: &Settings) -> Self {
        let number = |key| settings.number(key);
        match settings.text("demand") {
            "shifting" => {
                Self::Shifting { period: number("shift_requests") as u32, share: number("shift_share") }
            }
            "shot-noise" => {
                Self::ShotNoise { life: number("life_requests"), volume: number("file_requests") }
            }
            _ => Self::Zipf,
        }
    }
}
