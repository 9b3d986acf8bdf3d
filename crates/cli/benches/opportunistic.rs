//! The opportunistic lab's time after loading, and how finding contacts grows with the fleet.

mod figures;
#[path = "../tests/cli/support.rs"]
#[allow(dead_code, reason = "this times the library, and not the command line")]
mod support;

use std::fs::File;
use std::io::BufReader;
use std::time::Instant;

use anyhow::Result;
use edgelab_import::Importer;
use edgelab_sim::runner::{build_world, measure};
use edgelab_sim::{Data, Scenario};
use figures::{note, report, skipped};
use support::{WHOLE_TRACE, real_data};

fn main() -> Result<()> {
    let [small, large] = [contact_cost(1.0)?, contact_cost(10.0)?];
    note("The cost of a contact, at ten times the fleet and area", &format!("{:.2}×", large / small));
    whole_trace()
}

/// The seconds for each contact found, with `scale` times the mobiles, APs and area.
fn contact_cost(scale: f64) -> Result<f64> {
    let [mobiles, aps, side] =
        [200.0 * scale, 80.0 * scale, 3.0 * scale.sqrt()].map(|value| value.to_string());
    let sizes = [("mobiles", &*mobiles), ("ap_count", &*aps), ("area_km", &*side)];
    let scenario = Scenario::preset("opportunistic")?.with(sizes)?.with([("mobility", "waypoint")])?;
    let mut start = None;
    let world = build_world(&scenario, 0, &Data::default(), &mut |stage, _| {
        if stage == "Finding contacts" {
            start.get_or_insert_with(Instant::now);
        }
    })?;
    let seconds = start.expect("the stage is reported").elapsed().as_secs_f64();
    let mut measured = scenario.lab().metrics.iter().zip(measure(&world, "lru", &mut |_| ()).unwrap());
    let contacts = measured.find_map(|(metric, value)| value.filter(|_| metric.key == "contacts"));
    let contacts = contacts.expect("the lab counts contacts");
    println!("{mobiles} mobiles for a day: {contacts} contacts in {seconds:.2} s");
    Ok(seconds / contacts)
}

fn whole_trace() -> Result<()> {
    let work = "200 cabs over 24 days, the slowest scheme, 1 thread";
    let mut importer = Importer::new();
    for file in WHOLE_TRACE {
        let Some(path) = real_data(file) else {
            skipped(work, "needs the cab trace");
            return Ok(());
        };
        importer.add(file, BufReader::new(File::open(path)?))?;
    }
    let (trace, mut data) = (importer.finish("cabs")?.data, Data::default());
    let settings = [("region", "37.2,-122.8,38.2,-121.7"), ("cache_gb", "20")];
    let scenario = Scenario::preset("opportunistic")?.with_data(&trace)?.with(settings)?;
    data.add(trace);

    let start = Instant::now();
    let world = build_world(&scenario, 0, &data, &mut |_, _| ())?;
    let shared = start.elapsed().as_secs_f64();
    let mut slowest = 0.0f64;
    for scheme in scenario.schemes() {
        let (own, _) = figures::timed(|| measure(&world, scheme, &mut |_| ()));
        println!("{scheme}: {own:.2} s");
        slowest = slowest.max(own);
    }
    let seconds = shared + slowest;
    report(work, &format!("{seconds:.1} s, of which the world takes {shared:.1}"), "5 s", seconds <= 5.0);
    Ok(())
}
