//! What the parts that the other labs lend do here.

use edgelab_kit::contract::lab::SchemeInfo;

pub(crate) const BENEFIT: SchemeInfo = SchemeInfo {
    key: "ica",
    label: "ICA's benefit",
    summary: "The AP keeps the chunks that are popular and costly to fetch.",
    rule: "A chunk's benefit is its count of requests × the delay to its first copy, at the gateway or the \
           origin. A miss reads 64 slots, in rotation, and replaces the lowest benefit among them if its \
           own is higher.",
    citation: "Ming, Xu and Wang (2013), Section 3, applied to streams by EdgeLab.",
};

pub(crate) const SPLIT: SchemeInfo = SchemeInfo {
    key: "split",
    label: "RAN's split",
    summary: "The APs of a gateway pool part of their caches.",
    rule: "Every AP is filled beforehand by true popularity: its local part with the most popular chunks, \
           and the share η with the next, dealt round the gateway's APs. The group's smallest cache sets \
           the size. A chunk from a neighbour is a miss that spares the origin.",
    citation: "Li et al. (2013), Section 5.2, applied to streams by EdgeLab.",
};

pub(crate) const FILTRATION: SchemeInfo = SchemeInfo {
    key: "filtration",
    label: "Pending tables",
    summary: "Requests for the same chunk travel as one.",
    rule: "A request joins a fetch of its chunk that is under way at the AP or the gateway.",
    citation: "Li et al. (2013), Section 4.1.",
};

pub(crate) const SHARE: SchemeInfo = SchemeInfo {
    key: "share",
    label: "Share",
    summary: "Phones keep what they have played, and serve those in range.",
    rule: "A phone keeps its played chunks by LRU. What the AP lacks may come at once from the phone itself \
           or from one in range, and counts as a hit.",
    citation: "Mashhadi and Hui, Section 3.1, applied to streams by EdgeLab.",
};

pub(crate) const PUSH: SchemeInfo = SchemeInfo {
    key: "push",
    label: "Share, with pushes",
    summary: "Phones serve each other, and APs fill them with cached chunks.",
    rule: "A phone keeps its played chunks by LRU, and what the AP lacks may come at once from the phone \
           itself or from one in range. With each request, the AP also offers up to 8 of its cached chunks \
           in turn, and hands over the first that the phone lacks.",
    citation: "Mashhadi and Hui, Section 4.3.1, applied to streams by EdgeLab.",
};
