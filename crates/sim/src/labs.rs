//! The list of labs.

use edgelab_kit::contract::lab::{BuildWorld, Lab};
use edgelab_kit::error::{Error, Result};
use edgelab_labs::{backbone, cells, handoff, opportunistic, ran, streaming};

pub static LABS: &[&Lab] =
    &[&streaming::LAB, &handoff::LAB, &opportunistic::LAB, &backbone::LAB, &ran::LAB, &cells::LAB];

/// One for each of `LABS`. They stand apart so that the page, which reads the labs' tables, does not link their
/// simulations.
static WORLDS: [BuildWorld; LABS.len()] =
    [streaming::build, handoff::build, opportunistic::build, backbone::build, ran::build, cells::build];

pub fn find_lab(key: &str) -> Result<&'static Lab> {
    let found = LABS.iter().copied().find(|lab| lab.key == key);
    found.ok_or_else(|| Error::unknown("model", key, LABS.iter().map(|lab| lab.key)))
}

pub(crate) fn world_builder(lab: &Lab) -> BuildWorld {
    WORLDS[LABS.iter().position(|listed| listed.key == lab.key).expect("every lab is in LABS")]
}
