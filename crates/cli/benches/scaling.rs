//! How each lab's time grows with ten times the mobiles, APs or duration: world and schemes, on one thread.

mod figures;

use edgelab_sim::{Data, Error, Scenario, run};
use figures::{report, timed};

const TARGET: f64 = 13.0;

type Settings = &'static [(&'static str, &'static str)];

struct Case {
    preset: &'static str,
    base: Settings,
    /// Each multiplies one thing by ten.
    tenfold: &'static [(&'static str, Settings)],
}

/// Laying out the built-in city takes a fixed half second, which would flatter the ratios.
const GRID: (&str, &str) = ("mobility", "manhattan");

const CASES: &[Case] = &[
    Case {
        preset: "streaming",
        base: &[GRID, ("mobiles", "100"), ("ap_count", "250"), ("hours", "3")],
        tenfold: &[
            ("mobiles", &[("mobiles", "1000")]),
            ("APs", &[("ap_count", "2500")]),
            ("duration", &[("hours", "30")]),
        ],
    },
    Case {
        preset: "handoff",
        base: &[("mobiles", "100"), ("handoffs", "20000"), ("runs", "10")],
        tenfold: &[("mobiles", &[("mobiles", "1000")]), ("duration", &[("handoffs", "200000")])],
    },
    Case {
        preset: "opportunistic",
        base: &[GRID, ("mobiles", "100"), ("ap_count", "80"), ("hours", "24")],
        tenfold: &[
            ("mobiles", &[("mobiles", "1000")]),
            ("mobiles and area", &[("mobiles", "1000"), ("area_km", "38")]),
            ("APs", &[("ap_count", "800")]),
            ("duration", &[("hours", "240")]),
        ],
    },
    Case {
        preset: "backbone",
        // In a shorter run the caches would hardly fill, and ICA would have nothing to decide.
        base: &[("phones", "5"), ("router_aps", "1"), ("requests", "2000")],
        tenfold: &[
            ("mobiles", &[("phones", "50")]),
            ("APs", &[("router_aps", "10")]),
            ("duration", &[("requests", "20000")]),
        ],
    },
    Case {
        preset: "ran",
        base: &[("cell_phones", "5"), ("stations", "10"), ("requests", "200000")],
        tenfold: &[
            ("mobiles", &[("cell_phones", "50")]),
            ("APs", &[("stations", "100")]),
            ("duration", &[("requests", "2000000")]),
        ],
    },
];

/// The best of up to five runs: as many as begin within a second and a half.
fn seconds(scenario: &Scenario) -> Result<f64, Error> {
    let mut times = Vec::new();
    while times.len() < 5 && times.iter().sum::<f64>() < 1.5 {
        let (seconds, results) = timed(|| run(scenario, &Data::default()));
        times.push(results.map(|_| seconds)?);
    }
    Ok(times.into_iter().fold(f64::INFINITY, f64::min))
}

fn main() -> Result<(), Error> {
    for Case { preset, base, tenfold } in CASES {
        let scenario = Scenario::preset(preset)?.with([("runs", "1")])?.with(base.iter().copied())?;
        let before = seconds(&scenario)?;
        let (mut figures, mut worst) = (Vec::new(), 0.0f64);
        for (what, settings) in *tenfold {
            let ratio = seconds(&scenario.with(settings.iter().copied())?)? / before;
            figures.push(format!("{what} {ratio:.1}×"));
            worst = worst.max(ratio);
        }
        let work = format!("Tenfold in {preset}, from {before:.2} s");
        report(&work, &figures.join(", "), &format!("{TARGET}× at most"), worst <= TARGET);
    }
    Ok(())
}
