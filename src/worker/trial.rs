//! One trial, for the page's pool.

use edgelab_sim::experiment::{Outcome, Trial, Workbench};
use edgelab_sim::{Data, Error};
use edgelab_web::TRIAL_STAGE;
use edgelab_web::working::Reporter;

pub fn run(trial: &Trial, workbench: &mut Workbench, data: &Data) -> Result<Vec<Outcome>, Error> {
    let mut reporter = Reporter::new(false);
    let (world, schemes) = (workbench.world_for(trial, data)?, trial.scenario.schemes());
    let of_scheme = |(at, scheme): (usize, &String)| {
        let mut report = |done: f64| reporter.report(TRIAL_STAGE, (at as f64 + done) / schemes.len() as f64);
        trial.measure(&world, scheme, &mut report)
    };
    schemes.iter().enumerate().map(of_scheme).collect()
}
