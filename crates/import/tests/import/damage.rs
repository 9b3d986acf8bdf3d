use std::io::{self, Read};

use edgelab_import::Importer;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use crate::samples::*;

#[test]
fn an_archive_cut_anywhere_is_refused() {
    let (plain, packed) = (two_cabs(), gzip(two_cabs()));
    for length in 2..packed.len() {
        assert_refused("cabs.tar.gz", &packed[..length], &["cut off"]);
    }
    // From the end of the first header's signature to the first closing block.
    for length in 263..plain.len() - 512 {
        assert_refused("cabs.tar", &plain[..length], &["cut off"]);
    }
}

#[test]
fn checksums_are_verified() {
    let mut packed = gzip(two_cabs());
    let checksum = packed.len() - 8;
    packed[checksum] ^= 1;
    assert_refused("cabs.tar.gz", packed, &["corrupt", "gzip"]);

    let mut plain = two_cabs();
    plain[3] ^= 1;
    assert_refused("cabs.tar", plain, &["corrupt", "tar data"]);
}

#[test]
fn a_failing_reader_is_not_blamed_on_the_archive() {
    struct Unplugged;
    impl Read for Unplugged {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("unplugged"))
        }
    }
    let packed = gzip(cab(2000));
    let error = Importer::new().add("new_a.txt.gz", packed[..1000].chain(Unplugged)).unwrap_err();
    assert_mentions(&error.to_string(), &["new_a.txt.gz could not be read: unplugged"]);
}

fn mutated(mut bytes: Vec<u8>, changes: &[(Index, u8)]) -> Vec<u8> {
    for (index, byte) in changes {
        *index.get_mut(&mut bytes) = *byte;
    }
    bytes
}

fn changes() -> impl Strategy<Value = Vec<(Index, u8)>> {
    let byte = any::<u8>().prop_filter("a comment is skipped by design", |&byte| byte != b'#');
    prop::collection::vec((any::<Index>(), byte), 1..6)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn a_mutated_gzip_is_refused_or_unharmed(changes in changes()) {
        if let Ok(import) = import("cabs.tar.gz", mutated(gzip(two_cabs()), &changes)) {
            prop_assert_eq!(import.trace.hash(), clean_hash("cabs.tar", two_cabs()));
        }
    }

    #[test]
    fn a_mutated_tar_loses_no_fix_silently(changes in changes()) {
        if let Ok(import) = import("cabs.tar", mutated(two_cabs(), &changes)) {
            prop_assert!(import.trace.summary().fixes == 50 || !import.warnings.is_empty());
        }
    }

    #[test]
    fn cut_and_mutated_text_gives_fixes_or_a_message(changes in changes(), cut: Index, is_utf16: bool) {
        let text = cab(20);
        let bytes = if is_utf16 { text.encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.into() };
        let bytes = mutated(bytes, &changes);
        match import("new_a.txt", &bytes[..cut.index(bytes.len())]) {
            Ok(import) => prop_assert!(import.trace.summary().start > 473_385_600 || !import.warnings.is_empty()),
            Err(error) => prop_assert!(error.to_string().starts_with("new_a.txt")),
        }
    }
}
