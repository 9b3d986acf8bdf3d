//! The sizes past which input is refused (docs/traces.md).

use crate::error::Error;
use crate::source::Source;

pub(crate) const MAX_LINE_BYTES: usize = 4096;

pub(crate) struct Limits {
    pub(crate) fixes: usize,
    pub(crate) mobiles: usize,
    pub(crate) unpacked_bytes: u64,
    /// A .tar.gz is two layers.
    pub(crate) archive_layers: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self { fixes: 20_000_000, mobiles: 20_000, unpacked_bytes: 2_000_000_000, archive_layers: 4 }
    }
}

impl Limits {
    pub(crate) fn too_many_fixes(&self, source: &Source) -> Error {
        exceeded(source, &format!("{} million fixes", self.fixes as f64 / 1e6))
    }

    pub(crate) fn too_many_mobiles(&self, source: &Source) -> Error {
        exceeded(source, &format!("{} mobiles", self.mobiles))
    }

    pub(crate) fn too_many_bytes(&self, source: &Source) -> Error {
        exceeded(source, &format!("{} GB unpacked", self.unpacked_bytes as f64 / 1e9))
    }

    pub(crate) fn too_deep(&self, source: &Source) -> Error {
        let finding = format!("{source} is nested past the limit of {} archive layers", self.archive_layers);
        Error::over_limit(finding, "Unpack the outer archives first")
    }
}

fn exceeded(source: &Source, limit: &str) -> Error {
    let finding = format!("{source} takes the import past the limit of {limit}");
    Error::over_limit(finding, "Import fewer mobiles or a shorter period")
}

#[cfg(test)]
mod tests {
    use std::io::{Read, repeat};

    use super::*;
    use crate::Importer;

    const FIX: &str = "37.75 -122.39 0 1211242756\n";

    #[test]
    fn fixes_are_counted_across_files() {
        let mut importer = Importer { limits: Limits { fixes: 5, ..Limits::default() }, ..Importer::new() };
        importer.add("new_a.txt", FIX.repeat(3).as_bytes()).unwrap();
        importer.add("new_b.txt", FIX.repeat(2).as_bytes()).unwrap();
        let error = importer.add("new_c.txt", FIX.as_bytes()).unwrap_err().to_string();
        assert!(error.contains("new_c.txt takes the import past the limit") && error.contains("fixes"));
    }

    #[test]
    fn an_endless_file_stops_at_the_byte_limit() {
        let limits = Limits { unpacked_bytes: 100_000, ..Limits::default() };
        let mut importer = Importer { limits, ..Importer::new() };
        let error = importer.add("new_a.txt", FIX.as_bytes().chain(repeat(b'\n'))).unwrap_err();
        assert!(error.to_string().contains("GB unpacked"), "{error}");
    }
}
