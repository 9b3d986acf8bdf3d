//! Each prefetcher's reasons, for the log, and its bids and prices, for the inspector.

use edgelab_kit::math::sorting::Sorting;
use edgelab_kit::view::{NodeId, NodeKind, Row, Section, plural};

use super::adaptive::adaptive_sections;
use super::narration::chunk_label;
use crate::streaming::rules::prefetch::adaptive::WinningBid;
use crate::streaming::rules::prefetch::market::Market;
use crate::streaming::rules::prefetch::own::Own;
use crate::streaming::rules::prefetch::planner::{Forecast, Picked, Planner};
use crate::streaming::rules::prefetch::priced::{Priced, StandingBid};
use crate::streaming::rules::prefetch::{Order, Plan, Reason};
use crate::streaming::rules::state::State;

pub(super) const BIDS_SHOWN: usize = 12;

/// Why this plan has just been made, with the numbers that decided it.
pub(super) fn explain(state: &State, mobile: u16, plan: &Plan) -> String {
    let window = || plural(state.world.config.read_ahead as usize, "chunk");
    let node = NodeId::mobile(mobile);
    match plan.reason {
        Reason::Forecast(forecast, picked) => explain_forecast(state, mobile, plan, forecast, picked),
        Reason::Auction { elapsed, price } => {
            let bid = |order: &Order| format!("{:.2} at {}", order.probability, NodeId::ap(order.target));
            format!(
                "After {elapsed} s at {}, mobile {}'s chunks bid at least {} ≥ price {price:.2}.",
                NodeId::ap(plan.ap),
                mobile + 1,
                plan.orders.iter().map(bid).collect::<Vec<_>>().join(" and "),
            )
        }
        Reason::Stall(WinningBid { ap, chance, saving, price, hurdle, .. }) => format!(
            "{node}'s best chunk at {} is expected to save {:.2} s of stall ({chance:.2} × {saving:.2} s) > price {price:.2} s + {:.2} s for waste.",
            NodeId::ap(ap),
            chance * saving,
            hurdle - price,
        ),
        Reason::Own => format!("Your scheme fetches ahead for {node}."),
        Reason::ReadAhead => format!("{node} is read up to {} ahead, at its present AP.", window()),
        Reason::Rehearsal => format!("The oracle knows {node}'s route, and has played it through."),
        Reason::Foresight => format!("The oracle knows where {node} will ask for its next {}.", window()),
    }
}

fn explain_forecast(state: &State, mobile: u16, plan: &Plan, forecast: Forecast, picked: Picked) -> String {
    let Forecast { seconds, samples, .. } = forecast;
    let target = |&Order { target, probability, .. }: &Order| match (picked, market(state)) {
        (Picked::Affordable, Some(market)) => {
            let price = market.stalls[usize::from(target)].price;
            format!("{} ({probability:.2} ≥ price {price:.2})", NodeId::ap(target))
        }
        _ => format!("{} ({probability:.2})", NodeId::ap(target)),
    };
    let mut text = format!(
        "{} expects mobile {} to stay {seconds} s (median of {samples}), then go to {}",
        NodeId::ap(plan.ap),
        mobile + 1,
        plan.orders.iter().map(target).collect::<Vec<_>>().join(" or "),
    );
    if picked == Picked::Likeliest {
        let covered: f64 = plan.orders.iter().map(|order| order.probability).sum();
        text += &format!(": {covered:.2} ≥ threshold {}", state.world.config.threshold);
    }
    text + "."
}

/// What the scheme's prefetchers add to the inspector.
pub(super) fn sections(state: &State, node: NodeId) -> Vec<Section> {
    let storage = storage_price(state, node);
    let bids = state.prefetchers_of().map(|priced| priced_bids(state, priced, node));
    let stall_bids = state.prefetchers_of().flat_map(|adaptive| adaptive_sections(state, adaptive, node));
    let own = state.prefetchers_of().filter_map(|own: &Own| own.code.memory());
    storage.into_iter().chain(bids).chain(stall_bids).chain(own).collect()
}

fn market(state: &State) -> Option<&Market> {
    state.prefetchers_of().find_map(Planner::market)
}

fn storage_price(state: &State, node: NodeId) -> Option<Section> {
    let market = market(state).filter(|_| node.kind == NodeKind::Ap)?;
    let (stall, room) = (market.stalls[node.index as usize], state.world.buffer_capacity(node.index as u16));
    let note = format!("The demand is {} chunks, for a buffer of {room}.", stall.demand);
    Some(Section::Items { title: format!("Storage price: {:.2}", stall.price), note, items: Vec::new() })
}

fn priced_bids(state: &State, priced: &Priced, node: NodeId) -> Section {
    let (world, index, is_ap) = (&state.world, node.index as u16, node.kind == NodeKind::Ap);
    let mut bids = priced.standing_bids(world, |mobile, ap| index == if is_ap { ap } else { mobile });
    bids.retain(|bid| bid.chance >= 0.005);
    bids.order_by(|a, b| b.chance.total_cmp(&a.chance));
    let row = |bid: &StandingBid| {
        let other = if is_ap { NodeId::mobile(bid.mobile) } else { NodeId::ap(bid.ap) };
        let verdict = if bid.is_ordered {
            "ordered"
        } else if f64::from(bid.chance) >= priced.price {
            "waits"
        } else {
            "too low"
        };
        let chunk = chunk_label(bid.chunk, &world.config);
        Row {
            cells: vec![other.to_string(), chunk, format!("{:.2}", bid.chance), verdict.into()],
            node: Some(other),
        }
    };
    let lead = match bids.len() {
        0 => "No bids now.",
        _ => "The highest bids: the chance of a request there. One waits while a later renewal will do.",
    };
    let (spent, budget) = (priced.ordered_per_request(), world.config.prefetch_budget);
    Section::Table {
        title: format!("Bids, against a price of {:.2}", priced.price),
        note: format!("{lead} Ordered per request: {spent:.2} of {budget}."),
        head: [if is_ap { "For" } else { "At" }, "Chunk", "Bid", "Status"].map(String::from).into(),
        rows: bids.iter().take(BIDS_SHOWN).map(row).collect(),
    }
}
