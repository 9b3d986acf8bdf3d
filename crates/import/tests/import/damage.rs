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
fn a_zip_or_zstd_that_is_cut_or_altered_is_refused() {
    let trace = cab(30);
    let zips = [(true, true), (true, false), (false, true), (false, false)];
    let zips = zips.map(|(deflated, streamed)| zip(&[("new_a.txt", trace.as_bytes())], deflated, streamed));
    for mut packed in zips.into_iter().chain([zstd(&trace)]) {
        for length in 4..packed.len() {
            assert_refused("cabs", &packed[..length], &["cut off"]);
        }
        let middle = packed.len() / 2;
        packed[middle] ^= 1;
        assert!(import("cabs", packed).is_err());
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
            prop_assert_eq!(import.data.hash(), clean_hash("cabs.tar", two_cabs()));
        }
    }

    #[test]
    fn every_reader_gives_a_result_or_a_message(format: Index, changes in changes(), cut: Index, packing in 0..7) {
        let text = format.get(&texts()).clone();
        let bytes = match packing {
            0 => zip(&[("a", text.as_bytes())], false, true),
            1 => zstd(&text),
            2 => edgelab_import::pack(&import("a", &text).unwrap().data),
            3 => crate::requests::records(&[(1 << 40, 512), (3, 100)].repeat(20)),
            _ => text.into(),
        };
        let bytes = mutated(bytes, &changes);
        for bytes in [&bytes[..], &bytes[..cut.index(bytes.len())]] {
            match import("sample", bytes) {
                Ok(import) => prop_assert_eq!(repacked(&import.data), import.data.hash()),
                Err(error) => prop_assert!(error.to_string().contains("sample"), "{}", error),
            }
        }
    }

    /// The checksum stops the mutations above before they reach the reader of the content.
    #[test]
    fn a_pack_with_mutated_content_gives_a_result_or_a_message(format: Index, changes in changes()) {
        let packed = edgelab_import::pack(&import("a", format.get(&texts())).unwrap().data);
        let mut content = Vec::new();
        flate2::read::GzDecoder::new(&packed[9..]).read_to_end(&mut content).unwrap();
        match import("sample", [&packed[..9], &gzip(mutated(content, &changes))].concat()) {
            Ok(import) => prop_assert_eq!(repacked(&import.data), import.data.hash()),
            Err(error) => prop_assert!(error.to_string().contains("sample"), "{}", error),
        }
    }

    #[test]
    fn a_mutated_tar_loses_no_fix_silently(changes in changes()) {
        if let Ok(import) = import("cabs.tar", mutated(two_cabs(), &changes)) {
            prop_assert!(fixes(&import).len() == 50 || !import.warnings.is_empty());
        }
    }

    #[test]
    fn cut_and_mutated_text_gives_fixes_or_a_message(changes in changes(), cut: Index, is_utf16: bool) {
        let text = cab(20);
        let bytes = if is_utf16 { text.encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.into() };
        let bytes = mutated(bytes, &changes);
        match import("new_a.txt", &bytes[..cut.index(bytes.len())]) {
            Ok(import) => prop_assert!(import.data.trace().is_none_or(|trace| trace.summary().start > 473_385_600) || !import.warnings.is_empty()),
            Err(error) => prop_assert!(error.to_string().contains("new_a.txt") || error.to_string().starts_with("sample is empty")),
        }
    }
}
