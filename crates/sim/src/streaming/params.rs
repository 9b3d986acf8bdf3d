use crate::cache::POLICY_CHOICES;
use crate::lab::ParamGroup;
use crate::mobility::preview::SAN_FRANCISCO;
use crate::mobility::source;
use crate::scenario::param::{Kind, Param};

pub(super) const GROUPS: &[ParamGroup] = &[
    ParamGroup { title: "Storage", params: STORAGE },
    ParamGroup { title: "Prefetching", params: PREFETCHING },
    ParamGroup { title: "Content", params: CONTENT },
    ParamGroup { title: "Mobility", params: MOBILITY },
    ParamGroup { title: "Access points", params: APS },
];

const STORAGE: &[Param] = &[
    Param::new("storage_gb", "Storage per AP", Kind::real(0.001, 1000.0), "10")
        .unit("GB")
        .tuning()
        .help("Cache and prefetch buffer together.")
        .papers()
        .main(),
    Param::new("buffer_share", "Buffer share", Kind::real(0.0, 1.0), "0.2")
        .tuning()
        .help("The part kept for prefetching, in schemes that predict.")
        .papers()
        .main(),
    Param::new("ageing", "Ageing factor", Kind::real(0.01, 1.0), "1")
        .tuning()
        .help("Popularity counts are multiplied by this each period. 1 is no ageing."),
    Param::new("ageing_hours", "Ageing period", Kind::real(0.01, 1440.0), "24")
        .unit("h")
        .tuning()
        .help("The time from one ageing to the next."),
    Param::new("policy", "Cache policy", POLICY_CHOICES, "sieve")
        .tuning()
        .help("What the scheme “Chosen policy” evicts by."),
    Param::new("buffer_policy", "Buffer policy", POLICY_CHOICES, "lru")
        .tuning()
        .help("What the prefetch buffer evicts by."),
];

const PREFETCHING: &[Param] = &[
    Param::new("threshold", "Threshold", Kind::real(0.0, 1.0), "0.8")
        .tuning()
        .help("The likeliest next APs prefetch, until their probabilities add up to this.")
        .papers()
        .main(),
    Param::new("padding", "Padding", Kind::real(0.0, 10.0), "0")
        .tuning()
        .help("Widens a prefetch of N chunks by padding × N / 2 on each side.")
        .papers(),
    Param::new("history", "History size", Kind::whole(1, 1000), "50")
        .unit("stays")
        .tuning()
        .help("How many of the latest stays a prediction rests on.")
        .papers(),
];

const CONTENT: &[Param] = &[
    Param::new("zipf", "Zipf exponent", Kind::real(0.0, 3.0), "0.75")
        .help("The higher, the more the requests crowd onto a few files.")
        .papers()
        .main(),
    Param::new("files", "Files", Kind::whole(1, 10_000_000), "100000")
        .help("The size of the catalogue.")
        .papers(),
    Param::new("file_chunks", "File length", Kind::whole(1, 10_000), "100")
        .unit("chunks")
        .help("A mobile streams a file from its first chunk to its last.")
        .papers(),
    Param::new("chunk_mb", "Chunk size", Kind::real(0.01, 1000.0), "1")
        .unit("MB")
        .help("What one request asks for.")
        .papers(),
    Param::new("air_mbps", "Air rate", Kind::real(0.1, 1000.0), "4")
        .unit("Mbps")
        .help("A mobile asks for one chunk each chunk size ÷ air rate.")
        .papers(),
];

const MOBILITY: &[Param] =
    &source::params("Picked at random from a trace. Auto: all of a trace, or else 536.", &[SAN_FRANCISCO]);

const APS: &[Param] = &[
    Param::new("ap_count", "APs", Kind::whole(1, 20_000), "2589")
        .help("They stand at random places that the mobiles pass.")
        .papers(),
    Param::new("ap_spacing", "AP spacing", Kind::real(10.0, 10_000.0), "100")
        .unit("m")
        .help("The least distance between two APs.")
        .papers(),
];
