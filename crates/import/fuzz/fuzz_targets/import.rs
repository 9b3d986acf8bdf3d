//! Any bytes give an error, or a data set that keeps its hash when it is packed.

#![no_main]

use edgelab_import::{Error, Import, Importer, pack};

fn import(bytes: &[u8]) -> Result<Import, Error> {
    let mut importer = Importer::new();
    importer.add("sample", bytes)?;
    importer.finish("sample")
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(Import { data, .. }) = import(bytes) {
        assert_eq!(import(&pack(&data)).unwrap().data.hash(), data.hash());
    }
});
