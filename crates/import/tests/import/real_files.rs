//! Real files, with the counts that their sources state. They do not ship with the project.

use std::path::Path;

use crate::samples::*;

fn real(file: &str) -> Option<Vec<u8>> {
    let bytes = std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data").join(file));
    bytes
        .inspect_err(|_| eprintln!("SKIPPED: this test needs ../shared/data/{file} beside the repository"))
        .ok()
}

#[test]
fn each_is_read_with_its_counts() {
    let requests = [("requests", 113_872), ("objects", 48_974)];
    let files: [(_, _, &[_]); 7] = [
        ("sf-cabs-2008-05-20.tar.gz", "Cabspotting", &[("mobiles", 496), ("fixes", 436_714)]),
        ("sf-cell-towers.csv", "OpenCelliD", &[("aps", 1999)]),
        ("sf-neighbourhoods.geojson", "GeoJSON", &[("outlines", 37)]),
        ("sumo-fcd-friction.xml", "SUMO FCD", &[("mobiles", 26), ("fixes", 943)]),
        ("sumo-fcd-trento.xml", "SUMO FCD", &[("mobiles", 7), ("fixes", 21)]),
        ("cloudPhysicsIO.txt", "ids", &requests),
        ("cloudPhysicsIO.oracleGeneral.bin", "oracleGeneral", &requests),
    ];
    for (file, format, counts) in files {
        let Some(bytes) = real(file) else { continue };
        let import = import(file, bytes).unwrap();
        assert_eq!(
            (&*import.format, &import.data.content().counts()[..counts.len()]),
            (format, counts),
            "{file}"
        );
    }
}

#[test]
fn a_planned_route_is_refused_for_its_lack_of_times() {
    if let Some(bytes) = real("gpx-planned-route-no-times.gpx") {
        assert_refused("route.gpx", bytes, &["9 points have no times"]);
    }
}
