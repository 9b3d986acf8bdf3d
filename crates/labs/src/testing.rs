//! What the labs' tests share.

use edgelab_kit::contract::Settings;
use edgelab_kit::contract::lab::{BuildWorld, Lab};
use edgelab_kit::contract::model::{Measurements, measure};
use edgelab_kit::error::Error;
use edgelab_kit::math::statistics::Estimate;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{backbone, cells, handoff, opportunistic, ran, streaming};

static LABS: [(&Lab, BuildWorld); 6] = [
    (&streaming::LAB, streaming::build),
    (&handoff::LAB, handoff::build),
    (&opportunistic::LAB, opportunistic::build),
    (&backbone::LAB, backbone::build),
    (&ran::LAB, ran::build),
    (&cells::LAB, cells::build),
];

pub fn preset(key: &str) -> Result<Settings, Error> {
    let mut presets = LABS.iter().flat_map(|&(lab, _)| lab.presets.iter().map(move |preset| (lab, preset)));
    let (lab, preset) = presets.find(|(_, preset)| preset.key == key).unwrap();
    Settings::defaults(lab)?.with(preset.settings.iter().copied())
}

pub struct Results {
    settings: Settings,
    /// By run, then by scheme.
    pub runs: Vec<Vec<Measurements>>,
}

pub fn run(settings: &Settings, data: &edgelab_kit::data::Data) -> Result<Results, Error> {
    let (_, build) = LABS.iter().find(|(lab, _)| lab.key == settings.lab().key).unwrap();
    let runs = (0..settings.runs()).map(|run| {
        let world = build(settings, settings.seed() + u64::from(run), data, &mut |_, _| ())?;
        settings.schemes().iter().map(|scheme| measure(&world, scheme, &mut |_| ())).collect()
    });
    Ok(Results { settings: settings.clone(), runs: runs.collect::<Result<_, Error>>()? })
}

impl Results {
    pub fn metric(&self, scheme: &str, metric: &str) -> Option<Estimate> {
        let scheme = self.settings.schemes().iter().position(|key| key == scheme)?;
        let metric = self.settings.lab().metrics.iter().position(|known| known.key == metric)?;
        Estimate::of(&self.runs.iter().filter_map(|run| run[scheme][metric]).collect::<Vec<_>>())
    }
}

/// A preset, changed by `key=value` words.
pub fn scenario(key: &str, settings: &str) -> Result<Settings, Error> {
    preset(key)?.with(settings.split_whitespace().map(|word| word.split_once('=').unwrap()))
}

/// A preset, with one of the given values for each key.
pub fn variants(
    preset: &'static str,
    choices: &[(&'static str, &[&'static str])],
) -> impl Strategy<Value = Settings> + use<> {
    let settings: Vec<_> =
        choices.iter().map(|&(key, values)| (Just(key), select(values.to_vec()))).collect();
    settings.prop_map(move |settings| self::preset(preset).unwrap().with(settings).unwrap())
}

pub fn mean(results: &Results, scheme: &str, metric: &str) -> f64 {
    results.metric(scheme, metric).unwrap().mean
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

#[track_caller]
pub fn assert_near(measured: f64, expected: f64, tolerance: f64) {
    assert!((measured - expected).abs() <= tolerance, "{measured} is not within {tolerance} of {expected}");
}
