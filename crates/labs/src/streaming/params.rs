use edgelab_kit::cache::POLICY_CHOICES;
use edgelab_kit::contract::lab::ParamGroup;
use edgelab_kit::contract::param::{Kind, Param};
use edgelab_kit::mobility::preview::SAN_FRANCISCO;
use edgelab_kit::mobility::source;

use super::composing::recipe::read_composed;
use super::rules::edits::read_edits;

pub(super) const GROUPS: &[ParamGroup] = &[
    ParamGroup { title: "Storage", params: STORAGE },
    ParamGroup { title: "Prefetching", params: PREFETCHING },
    ParamGroup { title: "Content", params: CONTENT },
    ParamGroup { title: "Player", params: PLAYER },
    ParamGroup { title: "Mobility", params: MOBILITY },
    ParamGroup { title: "Access points", params: APS },
    ParamGroup { title: "Backhaul and gateways", params: BACKHAUL },
    ParamGroup { title: "Arena", params: ARENA },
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
    Param::new("prefetch_budget", "Prefetch budget", Kind::real(0.0, 20.0), "1")
        .tuning()
        .help("The chunks that “Priced” may fetch ahead for each request."),
    Param::new("waste_cost", "Cost of waste", Kind::real(0.0, 100.0), "0.25")
        .tuning()
        .help("The stall, in chunk times, that “Adaptive” would bear to spare one wasted chunk."),
    Param::new("read_ahead", "Read-ahead", Kind::whole(1, 1000), "10")
        .tuning()
        .unit("chunks")
        .help("How far “Read-ahead” and the oracle fetch ahead of the stream."),
];

const BACKHAUL: &[Param] = &[
    Param::new("backhaul_mbps", "Backhaul rate", Kind::real(0.0, 100_000.0), "0")
        .tuning()
        .unit("Mbps")
        .help("From its gateway to each AP. 0 is unlimited."),
    Param::new("backhaul_ms", "Backhaul latency", Kind::real(0.0, 10_000.0), "0")
        .tuning()
        .unit("ms")
        .help("The round trip from an AP to its gateway."),
    Param::new("origin_ms", "Origin latency", Kind::real(0.0, 10_000.0), "0")
        .tuning()
        .unit("ms")
        .help("The round trip from a gateway to the origin."),
    Param::new("timeout_seconds", "Timeout", Kind::real(0.0, 600.0), "10")
        .tuning()
        .unit("s")
        .help("A request that would queue for longer is dropped."),
    Param::new("gateway_gb", "Gateway cache", Kind::real(0.0, 10_000.0), "0")
        .tuning()
        .unit("GB")
        .help("An LRU cache of all that passes through a gateway."),
    Param::new("gateway_span", "Gateway span", Kind::real(10.0, 100_000.0), "1000")
        .unit("m")
        .help("The APs in one square of this side share a gateway."),
];

const COMPOSED: Kind = Kind::Text {
    values: "none, or entries such as `Mine = lfu+priced+filtration+push` with semicolons between them",
    suggestions: &["none"],
    read: read_composed,
};

const AP_EDITS: Kind = Kind::Text {
    values: "none, or any of `add X Y`, `move AP X Y`, `remove AP`, `storage AP GB` and `backhaul AP MBPS` \
             with semicolons between them",
    suggestions: &["none"],
    read: read_edits,
};

const ARENA: &[Param] = &[
    Param::new("eta", "Shared part", Kind::real(0.0, 1.0), "0.5")
        .tuning()
        .help("The share of a cache that the store `split` holds for its gateway's group."),
    Param::new("phone_gb", "Phone cache", Kind::real(0.0, 1000.0), "1")
        .tuning()
        .unit("GB")
        .help("What a phone keeps, in schemes whose phones share."),
    Param::new("phone_range", "Phone range", Kind::real(10.0, 1000.0), "100")
        .unit("m")
        .help("Phones this close can serve each other."),
    Param::new("composed", "Composed schemes", COMPOSED, "none")
        .help("Your own schemes, which `schemes` may then name."),
    Param::new("ap_edits", "AP edits", AP_EDITS, "none")
        .help("Changes to single APs, applied in order. X and Y are metres on the map."),
];

const CONTENT: &[Param] = &[
    Param::new("zipf", "Zipf exponent", Kind::real(0.0, 3.0), "0.75")
        .help("The higher, the more the requests crowd onto a few files.")
        .papers(),
    Param::new("files", "Files", Kind::whole(1, 10_000_000), "100000")
        .help("The size of the catalogue.")
        .papers(),
    Param::new(
        "demand",
        "Demand",
        Kind::Choice(&[("zipf", "Steady"), ("shifting", "Shifting ranks")]),
        "zipf",
    )
    .help("Whether popularity stays as it is, or files swap ranks."),
    Param::new("shift_hours", "Shift period", Kind::real(0.01, 1440.0), "6")
        .unit("h")
        .help("The time from one shift to the next.")
        .when("demand", &["shifting"]),
    Param::new("shift_share", "Shifted share", Kind::real(0.0, 1.0), "0.2")
        .help("The share of the files that swap ranks at each shift.")
        .when("demand", &["shifting"]),
    Param::new("file_chunks", "File length", Kind::whole(1, 10_000), "100")
        .unit("chunks")
        .help("A mobile streams a file from its first chunk to its last.")
        .papers(),
    Param::new("chunk_mb", "Chunk size", Kind::real(0.01, 1000.0), "1")
        .unit("MB")
        .help("What one request asks for.")
        .papers(),
    Param::new("air_mbps", "Stream rate", Kind::real(0.1, 1000.0), "4")
        .unit("Mbps")
        .help("A chunk plays for one chunk time: its size ÷ this rate.")
        .papers(),
];

const PLAYER: &[Param] = &[
    Param::new("player", "Player", Kind::Choice(&[("paced", "Paced"), ("buffered", "Buffered")]), "paced")
        .help("Paced asks for a chunk each chunk time, whatever happens. Buffered asks once the last has arrived.")
        .papers(),
    Param::new("player_seconds", "Player's buffer", Kind::real(0.1, 600.0), "10")
        .unit("s")
        .help("A buffered player asks while it has less video than this in hand.")
        .when("player", &["buffered"]),
    Param::new("radio_mbps", "Radio rate", Kind::real(0.0, 100_000.0), "0")
        .tuning()
        .unit("Mbps")
        .help("What the air can carry for one mobile. 0 is unlimited."),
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
