//! This command line beside the first release's, on the same links.

mod figures;

use figures::released::{NO_SLOWER, compare, output, program};

const REPEATS: usize = 3;

/// A preset, its settings, and the most that it may take as a multiple of the release's time.
const WORK: [(&str, &[&str], f64); 7] = [
    ("streaming", &["hours=3"], NO_SLOWER),
    ("streaming-arena-fast", &["runs=1", "hours=3", "schemes=lru,priced"], NO_SLOWER),
    ("handoff", &["runs=5", "handoffs=100000"], NO_SLOWER),
    ("opportunistic", &["runs=1", "hours=48"], NO_SLOWER),
    ("backbone", &["runs=1", "requests=2000"], NO_SLOWER),
    ("backbone", &["runs=1", "requests=20000", "schemes=lru"], 1.0 / 3.0),
    ("ran", &["runs=2", "requests=1000000"], NO_SLOWER),
];

fn main() {
    let Some(released) = program("Beside the first release") else { return };
    for (preset, settings, most) in WORK {
        // A link holds every value, so a preset that has changed since does not change the work.
        let options = settings.iter().flat_map(|&setting| ["--set", setting]);
        let link = output(&released, &["link", preset].into_iter().chain(options).collect::<Vec<_>>());
        compare(&format!("{preset} {}", settings.join(" ")), &["run", &link, "--jobs", "1"], REPEATS, most);
    }
}
