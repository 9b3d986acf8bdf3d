use std::io::Write;

use edgelab_import::{Error, Import, Importer};

pub const START: i64 = 1_211_000_000;

/// A cab that drives north-west, with a fix a minute.
pub fn cab(fixes: i64) -> String {
    (0..fixes)
        .map(|n| format!("37.{:05} -122.{:05} {} {}\n", 70_000 + n, 40_000 + n, n % 2, START + 60 * n))
        .collect()
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn tar(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    for (path, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        builder.append_data(&mut header, path, *bytes).unwrap();
    }
    builder.into_inner().unwrap()
}

pub fn two_cabs() -> Vec<u8> {
    tar(&[("cabs/new_a.txt", cab(30).as_bytes()), ("cabs/new_b.txt", cab(20).as_bytes())])
}

pub fn import(name: &str, bytes: impl AsRef<[u8]>) -> Result<Import, Error> {
    let mut importer = Importer::new();
    importer.add(name, bytes.as_ref())?;
    importer.finish("sample")
}

/// The hash of a file that imports without warnings.
#[track_caller]
pub fn clean_hash(name: &str, bytes: impl AsRef<[u8]>) -> String {
    let import = import(name, bytes).unwrap();
    assert_eq!(import.warnings, [""; 0]);
    import.trace.hash().to_owned()
}

#[track_caller]
pub fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "no `{part}` in: {message}");
    }
}

#[track_caller]
pub fn assert_refused(name: &str, bytes: impl AsRef<[u8]>, parts: &[&str]) {
    let message = import(name, bytes).unwrap_err().to_string();
    assert_mentions(&message, &[name]);
    assert_mentions(&message, parts);
}
