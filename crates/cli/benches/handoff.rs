//! The time that the handoff lab's whole reference table takes, beside its target.

mod figures;

use std::time::Instant;

use edgelab_sim::{Data, Error, Scenario, run};

const SHARES: [&str; 5] = ["0", "0.25", "0.5", "0.75", "1"];

/// Every scheme at every skew and share that it allows, on one thread. Gives the number of cells.
fn table() -> Result<usize, Error> {
    let mut cells = 0;
    for skew in ["skd50", "skd70", "skd90"] {
        for share in SHARES {
            let schemes = if share == "0" { "epc,naive,oracle,optimal" } else { "epc,naive,oracle" };
            let settings = [("skew", skew), ("mid_share", share), ("schemes", schemes)];
            let scenario = Scenario::preset("handoff")?.with(settings)?;
            cells += run(&scenario, &Data::default())?.scenario().schemes().len();
        }
    }
    Ok(cells)
}

fn main() -> Result<(), Error> {
    let (mut times, mut cells) = (Vec::new(), 0);
    for _ in 0..3 {
        let start = Instant::now();
        cells = table()?;
        times.push(start.elapsed().as_secs_f64());
    }
    times.sort_by(f64::total_cmp);
    let work = format!("The reference table, {cells} cells of 10 runs, 1 thread");
    figures::report(&work, &format!("{:.1} s", times[1]), "3 s", times[1] <= 3.0);
    Ok(())
}
