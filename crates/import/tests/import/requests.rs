//! Request traces, as people and programs write them.

use edgelab_import::{Error, Request, RequestSummary, read_requests};
use proptest::prelude::*;

use crate::samples::{assert_mentions, cab, gzip, tar};

fn read(bytes: impl AsRef<[u8]>) -> Result<(Vec<Request>, RequestSummary), Error> {
    let mut requests = Vec::new();
    let summary = read_requests("trace", bytes.as_ref(), &Default::default(), |batch| {
        requests.extend_from_slice(batch)
    })?;
    assert_eq!(summary.requests, requests.len() as u64);
    Ok((requests, summary))
}

/// For each request, the index of the first one for its object.
fn pattern(bytes: impl AsRef<[u8]>) -> Vec<usize> {
    let requests = read(bytes).unwrap().0;
    let first = |request: &Request| requests.iter().position(|first| first.object == request.object);
    requests.iter().filter_map(first).collect()
}

pub fn records(requests: &[(u64, u32)]) -> Vec<u8> {
    // The time starts as a gzip file does.
    let record = |&(id, size): &(u64, u32)| {
        [&0x8b1f_u32.to_le_bytes()[..], &id.to_le_bytes(), &size.to_le_bytes(), &(-1i64).to_le_bytes()]
            .concat()
    };
    requests.iter().flat_map(record).collect()
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, parts: &[&str]) {
    assert_mentions(&read(bytes).unwrap_err().to_string(), parts);
}

#[test]
fn ids_read_the_same_however_they_are_saved() {
    let utf16: Vec<u8> = "\u{feff}7\r\n8\r\n7\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        &b"7\n8\n7"[..],
        b"# made by hand\n\n 7 \r8\r\"7\",,\r,,\r",
        b"My trace\nblock\n7\n8\n007\n",
        b"4294967296\n0\n4294967296\n",
        b"18446744073709551615\n2147483648\n18446744073709551615\n",
        b"url\n/a\n\"/b, c\"\n/a\n",
        b"9f\n12\n9f\n",
        &utf16,
        &gzip("7\n8\n7\n"),
        &gzip(tar(&[("README", b"hello"), ("ids.txt", b"7\n8\n7\n")])),
    ] {
        assert_eq!(pattern(bytes), [0, 1, 0], "{}", String::from_utf8_lossy(bytes));
    }
    assert_mentions(&read("id\n7\n8\n").unwrap().1.warnings[0], &["line 1", "heading"]);
}

#[test]
fn oracle_general_is_told_from_its_content_and_has_sizes() {
    let bytes = records(&[(1 << 40, 512), (3, 100), (1 << 40, 512)].repeat(2000));
    let (requests, summary) = read(gzip(&bytes)).unwrap();
    assert_eq!((summary.format, summary.requests, requests[5998].size), ("oracleGeneral", 6000, Some(100)));
    assert_eq!(pattern(&bytes[..72]), [0, 1, 0]);
    assert_refused(&bytes[..bytes.len() - 4], &["cut off", "record 6000"]);
    assert_refused([&bytes[..], &[b'x'; 24]].concat(), &["corrupt", "record 6001"]);
}

#[test]
fn what_is_not_a_list_of_ids_is_refused_with_its_line() {
    let ids = "7\n".repeat(100);
    assert_refused("", &["no requests"]);
    assert_refused(format!("{ids}oops\n"), &["line 101", "`oops`", "whole number"]);
    assert_refused("7\n8\n1.2E+11\n", &["line 3", "spreadsheet"]);
    assert_refused("/a\n/b\n/c\n/d 12\n", &["line 4", "one id a line"]);
    assert_refused("1,7,512\n2,8,512\n", &["table", "`1,7,512`", "Map the columns"]);
    assert_refused(&gzip(&ids)[..20], &["cut off"]);
    assert_refused(tar(&[("a.txt", b"7\n"), ("b.txt", b"8\n")]), &["b.txt", "second file"]);
    assert_refused(cab(3), &["looks like a trace"]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn any_text_is_read_or_refused(text in "[0-9a\" ,#+.E\n\r\0]{0,80}") {
        if let Ok((requests, _)) = read(&text) {
            prop_assert!(requests.len() <= text.split(['\n', '\r']).count());
        }
    }
}
