use edgelab_import::Importer;

use crate::samples::*;

#[test]
fn packing_is_told_from_content_and_changes_nothing() {
    let (a, b) = (cab(30), cab(20));
    let long_path = format!("{}/new_a.txt", "folder".repeat(30));
    let members: [(&str, &[u8]); 4] = [
        ("cabs/", b""),
        ("cabs/new_a.txt", a.as_bytes()),
        ("__MACOSX/._a", b"\0"),
        ("new_b.txt", b.as_bytes()),
    ];
    let expected = clean_hash("cabs.tar", two_cabs());
    for packed in [
        gzip(two_cabs()),
        gzip(gzip(two_cabs())),
        zstd(two_cabs()),
        [&b"\x50\x2a\x4d\x18\x02\0\0\0hi"[..], &zstd(&two_cabs()[..700]), &zstd(&two_cabs()[700..])].concat(),
        zip(&[("cabs.tar.zst", &zstd(two_cabs()))], true, false),
        zip(&members, false, false),
        zip(&members, false, true),
        zip(&members, true, false),
        gzip(zip(&members, true, true)),
        tar(&[("new_b.txt.gz", &gzip(&b)), (&long_path, a.as_bytes())]),
        [gzip(tar(&[("new_a.txt", a.as_bytes())])), gzip(tar(&[("new_b.txt", b.as_bytes())]))].concat(),
    ] {
        assert_eq!(clean_hash("download", packed), expected);
    }
    assert_eq!(clean_hash("new_a.txt.gz", gzip(&a)), clean_hash("new_a.txt", &a));
}

#[test]
fn folders_and_archives_skip_the_same_files() {
    let trace = cab(4);
    let files: [(&str, &[u8]); 9] = [
        (".cache/cabs/new_a.txt", trace.as_bytes()),
        ("cabs/_cabs.txt", b"<cab id=\"a\" updates=\"4\"/>"),
        ("cabs/README", b"About"),
        ("cabs/LICENSE.txt", b"Terms"),
        ("cabs/._new_a.txt", b"\0\x05\x16\x07"),
        ("cabs/.git/config", b"[core]"),
        ("__MACOSX/cabs/new_a.txt", b"\0\x05\x16\x07"),
        ("cabs/map.png", b"\x89PNG"),
        ("cabs/new_b.txt", b""),
    ];
    let mut folder = Importer::new();
    for (path, bytes) in files {
        folder.add_from_folder(path, bytes).unwrap();
    }
    for import in [folder.finish("cabs").unwrap(), import("cabs.tar", tar(&files)).unwrap()] {
        assert_eq!((import.data.trace().unwrap().summary().fixes, import.warnings.len()), (4, 2));
        assert_mentions(&import.warnings[0], &["1 file", "map.png", "PNG"]);
        assert_mentions(&import.warnings[1], &["1 empty file", "new_b.txt"]);
    }
}

#[test]
fn a_damaged_member_is_an_error_that_stays() {
    for damaged in [&[0; 2000][..], b"not a trace\n"] {
        let archive = tar(&[("new_a.txt", cab(3).as_bytes()), ("new_b.txt", damaged)]);
        assert_refused("cabs.tar", archive, &["new_b.txt in cabs.tar"]);

        let mut importer = Importer::new();
        importer.add_from_folder("new_a.txt", cab(3).as_bytes()).unwrap();
        let error = importer.add_from_folder("new_b.txt", damaged).unwrap_err();
        assert_eq!(importer.finish("cabs").unwrap_err(), error);
    }
}

#[test]
fn archives_without_fixes_are_refused() {
    assert_refused("cabs.tar.gz", gzip(tar(&[])), &["empty"]);
    assert_refused("sample", gzip(""), &["empty"]);
    assert_refused("sample", tar(&[("README", b"About")]), &["no data"]);
    assert_refused("cabs.tar", tar(&[("walk.gpx", b"<gpx></gpx>")]), &["no data", "walk.gpx", "GPX"]);
    assert_mentions(&Importer::new().finish("cabs").unwrap_err().to_string(), &["cabs is empty"]);
}

#[test]
fn an_archive_given_twice_is_noticed() {
    let mut importer = Importer::new();
    importer.add("cabs.tar", &two_cabs()[..]).unwrap();
    importer.add("copy.tar", &two_cabs()[..]).unwrap();
    let import = importer.finish("cabs").unwrap();
    assert_eq!(
        (import.data.trace().unwrap().summary().mobiles, import.data.trace().unwrap().summary().fixes),
        (2, 100)
    );
    assert_mentions(&import.warnings[0], &["2 files", "given twice", "new_a.txt in copy.tar"]);
    assert_mentions(&import.warnings[1], &["50 fixes repeat"]);
}

#[test]
fn limits_are_refused_by_name() {
    assert_refused("deep.gz", gzip(gzip(gzip(gzip(two_cabs())))), &["4 archive layers"]);

    let mut header = tar::Header::new_gnu();
    header.set_path("new_a.txt").unwrap();
    header.set_size(3_000_000_000);
    header.set_cksum();
    assert_refused("huge.tar", header.as_bytes(), &["2 GB unpacked"]);

    let (mut importer, trace) = (Importer::new(), cab(1));
    let refusal = (0..=20_000).find_map(|n| importer.add(&format!("new_{n}.txt"), trace.as_bytes()).err());
    assert_mentions(&refusal.unwrap().to_string(), &["new_20000.txt", "20000 mobiles"]);
}
