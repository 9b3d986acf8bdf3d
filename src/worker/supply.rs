//! Reads the packed data sets that a scenario names.

use edgelab_import::read_pack;
use edgelab_sim::{Data, DataSet, Scenario};
use edgelab_web::PickedFile;
use edgelab_web::working::{Reporter, read_blocks};

/// Leaves in `data` what the scenario names and no more, reading what it lacks from the files of a `Load`.
pub fn supply(data: &mut Data, scenario: &Scenario, files: &[PickedFile]) -> Result<(), String> {
    data.retain(|held| scenario.data().any(|(_, set)| set.hash == held.hash() && set.name == held.name()));
    for (_, set) in scenario.data() {
        let file = files.iter().find(|file| file.path == set.hash).filter(|_| data.find(&set.hash).is_none());
        if let Some(file) = file {
            data.add(read_kept(file, &set.name)?);
        }
    }
    Ok(())
}

fn read_kept(PickedFile { file, .. }: &PickedFile, name: &str) -> Result<DataSet, String> {
    let (mut reporter, mut done) = (Reporter::new(false), 0.0);
    let mut on_read = |bytes| {
        done += bytes;
        reporter.report("Reading the data", done / file.size().max(1.0));
    };
    let set = read_pack(name, read_blocks(file, &mut on_read));
    set.map_err(|error| format!("{error} Remove it under Import, and import it again."))
}
