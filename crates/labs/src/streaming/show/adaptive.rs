//! The adaptive scheme's bids and prices, for the inspector.

use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{NodeId, NodeKind, Row, Section};

use super::narration::chunk_label;
use super::prefetchers::BIDS_SHOWN;
use crate::streaming::rules::prefetch::adaptive::Adaptive;
use crate::streaming::rules::prefetch::adaptive::lots::Lot;
use crate::streaming::rules::prefetch::sight::Sight;
use crate::streaming::rules::state::{State, Whereabouts};

/// So that the present AP's many chunks leave room for the others'.
const BIDS_OF_A_LOT: usize = 4;

pub(super) fn adaptive_sections(state: &State, adaptive: &Adaptive, node: NodeId) -> Vec<Section> {
    let Some(live) = state.as_live() else { return Vec::new() };
    let (index, is_ap) = (node.index as u16, node.kind == NodeKind::Ap);
    let (mut aps, mut bids) = (Vec::from_iter(is_ap.then_some(index)), Vec::new());
    let mobiles = if is_ap { 0..state.world.mobiles() as u16 } else { index..index + 1 };
    for sight in mobiles.filter_map(|mobile| state.sight(mobile)) {
        let picks = |ap| !is_ap || ap == index;
        let Some(stay) = adaptive.bids_at(&sight, picks) else { continue };
        for lot in adaptive.lots(&sight, &live, true).iter().filter(|lot| picks(lot.ap)) {
            let other = if is_ap { NodeId::mobile(sight.mobile) } else { NodeId::ap(lot.ap) };
            let rows = highest_bids(state, &sight, stay, lot, other);
            aps.extend((!is_ap && !rows.is_empty()).then_some(lot.ap));
            bids.extend(rows);
        }
    }
    bids.order_by(|a, b| b.0.total_cmp(&a.0));
    let note = match bids.len() {
        0 => "No bids now.",
        _ => {
            "The stall that a chunk is expected to save. It needs the price, and more the likelier it is to be wasted."
        }
    };
    let head = [if is_ap { "For" } else { "At" }, "Chunk", "Bid", "Needs", "Status"];
    let price = |&ap: &u16| {
        let tariff = adaptive.tariff(&state.world, &live, ap);
        let cells = vec![
            NodeId::ap(ap).to_string(),
            format!("{:.2} s", tariff.price()),
            format!("{:.1} s", tariff.backlog as f64 / 1e6),
            format!("{:.0}%", tariff.fill * 100.0),
        ];
        Row { cells, node: Some(NodeId::ap(ap)) }
    };
    vec![
        Section::table(
            "Bids, in seconds of stall",
            note,
            &head,
            bids.into_iter().take(BIDS_SHOWN).map(|(_, row)| row),
        ),
        Section::table(
            "Backhaul price",
            "It is 0 while the backhaul is idle, and rises with its queue and with the buffer's share that is claimed.",
            &["AP", "Price", "Queue", "Claimed"],
            aps.iter().map(price),
        ),
    ]
}

/// For the chunks that have yet to arrive.
fn highest_bids(state: &State, sight: &Sight<'_>, stay: usize, lot: &Lot, other: NodeId) -> Vec<(f32, Row)> {
    let (config, next) = (&state.world.config, sight.pacing(stay).next);
    let mut chances: Vec<(f32, u64)> =
        lot.chances.iter().copied().zip(next..).filter(|it| it.0 >= 0.005).collect();
    chances.order_by(|a, b| b.0.total_cmp(&a.0));
    let row = |(chance, request): (f32, u64)| {
        let chunk = sight.itinerary().chunk(request, config);
        let status = match state.whereabouts(lot.ap, chunk) {
            Whereabouts::Cached | Whereabouts::Prefetched { .. } => return None,
            Whereabouts::OnItsWay { .. } => "on its way",
            Whereabouts::Queued => "ordered",
            Whereabouts::Absent if lot.tariff.accepts(chance, lot.saving) => "wins next",
            Whereabouts::Absent => "too low",
        };
        let bid = chance * lot.saving;
        let cells = vec![
            other.to_string(),
            chunk_label(chunk, config),
            format!("{bid:.2}"),
            format!("{:.2}", lot.tariff.hurdle(chance)),
            status.into(),
        ];
        Some((bid, Row { cells, node: Some(other) }))
    };
    chances.into_iter().filter_map(row).take(BIDS_OF_A_LOT).collect()
}
