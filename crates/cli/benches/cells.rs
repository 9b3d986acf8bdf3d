//! The speed of the cells lab, beside its targets. Each time includes making the world.

mod figures;

use edgelab_sim::{Data, Error, Scenario, run};

/// The median of three.
fn seconds(settings: &[(&str, &str)]) -> Result<f64, Error> {
    let (scenario, mut times) = (Scenario::preset("cells")?.with(settings.iter().copied())?, Vec::new());
    for _ in 0..3 {
        let (seconds, results) = figures::timed(|| run(&scenario, &Data::default()));
        times.push(results.map(|_| seconds)?);
    }
    times.sort_by(f64::total_cmp);
    Ok(times[1])
}

fn main() -> Result<(), Error> {
    let millions = 2.0 / seconds(&[("schemes", "multi-lru-one"), ("requests", "2000000")])?;
    let measured = format!("{millions:.1} million requests/s");
    figures::report("`multi-lru-one` at the defaults, 1 thread", &measured, "5 million", millions >= 5.0);

    for layout in ["grid", "random"] {
        let size = [("stations", "1000"), ("files", "10000"), ("requests", "1"), ("layout", layout)];
        let seconds = seconds(&[&size[..], &[("schemes", "femto")]].concat())?;
        let work = format!("`femto` places 1,000 stations ({layout}) and 10,000 files");
        figures::report(&work, &format!("{seconds:.2} s"), "5 s", seconds < 5.0);
    }
    Ok(())
}
