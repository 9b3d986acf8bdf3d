use edgelab_import::pack;

use crate::samples::*;

#[test]
fn every_kind_comes_back_with_its_hash() {
    for text in texts().into_iter().chain([cab(5000), cab(4).replacen(" 0 ", " 1 ", 1)]) {
        let set = import("sample", &text).unwrap().data;
        assert_eq!(repacked(&set), set.hash(), "{text}");
    }
}

/// Hosted files and links outlive a release. These were packed from the samples, and never change.
#[test]
fn version_1_still_opens_with_the_same_hashes() {
    let frozen: [(&[u8], &str, &str); 6] = [
        (include_bytes!("../frozen/trace-v1.edgelab"), &cab(5), "c848731bf69f3d19e6ed0cc6f049842b"),
        (include_bytes!("../frozen/metres-v1.edgelab"), SUMO, "b52c0de34f06fa4cd25ca5944198a0c5"),
        (include_bytes!("../frozen/aps-v1.edgelab"), APS, "bf5f3a7ebf2f84cdd5a8df8f28baacfe"),
        (include_bytes!("../frozen/topology-v1.edgelab"), GRAPHML, "716a075929d5d6bc2bce9197c1cb4569"),
        (include_bytes!("../frozen/requests-v1.edgelab"), REQUESTS, "afd818dd577e9f216f6de18ceae0e5ed"),
        (include_bytes!("../frozen/backdrop-v1.edgelab"), OUTLINES, "9629f05c2cfb0a7a98b58cb5ae1401d5"),
    ];
    for (packed, text, hash) in frozen {
        assert_eq!(import("packed", packed).unwrap().data.hash(), hash);
        assert_eq!(import("new_a.txt", text).unwrap().data.hash(), hash);
    }
}

#[test]
fn a_cut_or_newer_pack_is_refused() {
    let mut packed = pack(&import("sample", CSV).unwrap().data);
    for length in 8..packed.len() {
        assert_refused("a.edgelab", &packed[..length], &["cut off"]);
    }
    packed[8] = 2;
    assert_refused("a.edgelab", packed, &["version 2", "Update EdgeLab"]);
}
