use edgelab_kit::contract::lab::ParamGroup;
use edgelab_kit::contract::param::{AUTO, Kind, Param};

use super::rules::row;
use super::rules::topology::NEIGHBOURHOODS;

pub(super) const GROUPS: &[ParamGroup] = &[
    ParamGroup { title: "Storage", params: STORAGE },
    ParamGroup { title: "Mobility", params: MOBILITY },
    ParamGroup { title: "Prices", params: PRICES },
    ParamGroup { title: "Network", params: NETWORK },
    ParamGroup { title: "Objects", params: OBJECTS },
    ParamGroup { title: "Partial caching", params: PARTIAL },
];

const SKEWS: &[(&str, &str)] = &[
    ("skd50", "50% to the likeliest"),
    ("skd70", "70% to the likeliest"),
    ("skd90", "90% to the likeliest"),
];
const UTILITIES: &[&str] = &["linear", "sigmoid"];

const STORAGE: &[Param] = &[
    Param::new("total_cache", "Total storage", Kind::whole(0, 10_000), "240")
        .unit("slots")
        .help("The caches of the 8 APs, called leaves, and any mid cache above them.")
        .papers()
        .main(),
    Param::new("mid_share", "Mid cache's share", Kind::real(0.0, 1.0), "0")
        .help("A mid cache serves all the APs, more slowly. They share the rest. With 0 there is none.")
        .main(),
    Param::new("mid_cache", "Mid cache's size", Kind::whole(0, 10_000), AUTO)
        .unit("slots")
        .help("Holds the mid cache at one size whatever the total. With auto, its share decides."),
];

const MOBILITY: &[Param] = &[
    Param::new("skew", "Skew", row::KIND, "skd70")
        .help("How surely a mobile goes to its likeliest AP. Or type the chances of up to 8 APs.")
        .worded(SKEWS)
        .papers()
        .main(),
    Param::new("mobiles", "Mobiles", Kind::whole(1, 1000), "160")
        .help("How many wait in a neighbourhood at any time.")
        .papers(),
    Param::new("handoffs", "Handoffs", Kind::whole(1, 200_000), "10000")
        .help("The length of a run, in each neighbourhood.")
        .papers(),
    Param::new("noise", "Noise", Kind::real(0.0, 1.0), "0.05")
        .help("The standard deviation of a mobile's own probabilities, as a share of its class's.")
        .papers(),
    Param::new("change_at", "Change at", Kind::whole(0, 200_000), "0")
        .unit("handoffs")
        .help("From this handoff on, newcomers follow the later skew. 0 is never."),
    Param::new("skew_after", "Later skew", row::KIND, "skd90")
        .help("The chances after the change.")
        .worded(SKEWS)
        .papers(),
    Param::new(
        "handoff_order",
        "Who hands off",
        Kind::Choice(&[("random", "Any mobile"), ("oldest", "The oldest")]),
        "random",
    )
    .help("The paper does not say."),
    Param::new(
        "newcomer_class",
        "Newcomer's class",
        Kind::Choice(&[("random", "Drawn afresh"), ("inherited", "That of the leaver")]),
        "random",
    )
    .help("A class has one likeliest AP. Inheriting keeps the classes equal in size."),
];

const PRICES: &[Param] = &[
    Param::new("gamma", "Price step γ", Kind::real(0.0, 100.0), "0.5")
        .help("How fast a price follows the excess of demand over storage.")
        .papers()
        .when("partial", &["off"]),
    Param::new(
        "price_step",
        "Excess demand",
        Kind::Choice(&[("relative", "As a share of the cache"), ("absolute", "In slots")]),
        "relative",
    )
    .help("What γ multiplies. The paper's equation has slots, but a share comes closer to its figures."),
    Param::new(
        "demand",
        "Demand counts",
        Kind::Choice(&[
            ("passed", "Bids that passed"),
            ("stored", "Stored objects"),
            ("all", "All requests"),
        ]),
        "passed",
    )
    .help("Stored objects never exceed the cache, so their price stays 0. All requests drive it ever higher.")
    .when("partial", &["off"]),
];

const NETWORK: &[Param] = &[
    Param::new(
        "topology",
        "Topology",
        Kind::Choice(&[("fixed", "Fixed delays"), ("internet", "Internet")]),
        "fixed",
    )
    .help("In the generated Internet of 400 nodes, an object's delay depends on where its source is."),
    Param::new("delay_mid", "Delay from the mid cache", Kind::real(1.0, 100.0), "5")
        .help("As a multiple of the delay from a leaf.")
        .papers(),
    Param::new("delay_remote", "Delay from the origin", Kind::real(1.0, 100.0), "10")
        .help("As a multiple of the delay from a leaf. In the Internet, that of a source 6 hops away.")
        .papers(),
    Param::new("delay_per_hop", "Delay per hop", Kind::real(0.0, 10.0), "1.8")
        .help("What each hop more or less than 6 adds or takes away.")
        .papers()
        .when("topology", &["internet"]),
    Param::new("neighbourhoods", "Neighbourhoods", Kind::whole(1, NEIGHBOURHOODS as u64), "10")
        .help("Each has its own 8 APs, mid cache and mobiles.")
        .papers()
        .when("topology", &["internet"]),
];

const OBJECTS: &[Param] = &[
    Param::new("max_size", "Largest object", Kind::whole(1, 16), "1")
        .unit("slots")
        .help("Sizes are drawn evenly from 1 to this.")
        .papers(),
    Param::new("popularity", "Popularity", Kind::real(0.0, 10.0), "0").help(
        "The paper's r for the most popular object: the requests for it that other users make at each AP.",
    ),
    Param::new("zipf", "Zipf exponent", Kind::real(0.0, 3.0), "0.8")
        .help("How fast popularity falls with an object's rank, which is drawn evenly from 1 to 100."),
    Param::new("popularity_weight", "Popularity in bids", Kind::real(0.0, 1.0), "1")
        .help("Bids rest on q + this × r. 0 ignores the other users."),
];

const PARTIAL: &[Param] = &[
    Param::new(
        "partial",
        "Partial caching",
        Kind::Choice(&[
            ("off", "Off: whole objects"),
            ("linear", "Linear utility"),
            ("sigmoid", "Sigmoid utility"),
        ]),
        "off",
    )
    .help("A leaf may hold part of an object, and delay grows with the part that is missing."),
    Param::new("partial_gamma", "Price step for parts", Kind::real(0.0, 100.0), "0.01")
        .help("Takes the place of γ. These prices are far lower, and swing if the step exceeds them.")
        .when("partial", UTILITIES),
    Param::new("min_part", "Least useful part", Kind::real(0.0, 1.0), "0")
        .help("The paper's m, as a share of the object: up to here the utility is 0.")
        .when("partial", UTILITIES),
    Param::new("max_part", "Most useful part", Kind::real(0.01, 1.0), "1")
        .help("The paper's M: beyond here the utility grows no more.")
        .when("partial", UTILITIES),
    Param::new("steepness", "Steepness", Kind::real(1.0, 30.0), "10")
        .help("The higher, the more the sigmoid is a step halfway between those two parts.")
        .when("partial", &["sigmoid"]),
];
