use std::path::Path;

use crate::samples::import;

const DAY: &str = "sf-cabs-2008-05-20.tar.gz";

#[test]
fn one_day_of_san_francisco_cabs() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/data").join(DAY);
    if !path.exists() {
        eprintln!("SKIPPED: the test on real cabs needs ../shared/data/{DAY} beside the repository");
        return;
    }
    let summary = import(DAY, std::fs::read(path).unwrap()).unwrap().trace.summary();
    assert_eq!((summary.mobiles, summary.fixes), (496, 436_714));
    let midnight = 1_211_241_600;
    assert!(midnight <= summary.start && summary.end < midnight + 86_400, "{summary:?}");
}
