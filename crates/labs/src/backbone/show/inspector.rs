//! What the inspector shows of an AP, a router or a phone.

use edgelab_kit::cache::{Cache, Held, ItemId};
use edgelab_kit::rules::benefit::Delay;
use edgelab_kit::view::{Glyph, Inspection, Item, NodeId, NodeKind, Row, Section, percent, significant};

use super::contents::lowest_first;
use super::narration::figure;
use super::optimum::{Choices, choose, value_of};
use crate::backbone::rules::edge::Edge;
use crate::backbone::rules::event::Place;
use crate::backbone::rules::outlook::Valued;
use crate::backbone::rules::routers::kept_by_adversary;
use crate::backbone::rules::state::State;

const ITEMS_SHOWN: usize = 32;
const ROWS_SHOWN: usize = 6;
/// With unequal sizes, the knapsack's work grows with the square of the capacity.
const MAX_KNAPSACK_UNITS: u32 = 2000;

pub fn describe(state: &State, node: NodeId) -> Inspection {
    let (world, index) = (&*state.world, node.index);
    let mut sections = Vec::from_iter(state.plain_cache(node.into()).map(|cache| plain(state, cache)));
    sections.extend(state.plain_cache(node.into()).into_iter().flat_map(Cache::own_sections));
    let summary = match node.kind {
        NodeKind::Router if world.config.is_adversarial => {
            format!("Adversarial: it holds the first {} objects for good.", kept_by_adversary(world))
        }
        NodeKind::Router => {
            let origins = world.origins.iter().filter(|origin| origin.router == index).count();
            format!("Objects whose origin hangs off it: {origins}.")
        }
        NodeKind::Phone => format!("At {}.", NodeId::ap((index / world.config.phones) as u16)),
        _ => {
            sections.extend(state.valued_queue(index).into_iter().flat_map(|queue| by_benefit(state, queue)));
            if matches!(state.edges[index as usize], Edge::Plain(_) | Edge::ByBenefit { .. }) {
                sections.extend(optimum(state, index));
            }
            let known = world.known_to(index).count();
            let knowledge =
                format!(" It can see the routers' copies of {known} of {} objects.", world.origins.len());
            let knowledge = if state.scheme.partly_knows() { &knowledge } else { "" };
            format!("On {}.{knowledge}", Place::Router(world.router_of(index)))
        }
    };
    let name = world.topology.names.get(index as usize).filter(|_| node.kind == NodeKind::Router);
    let summary =
        name.map(|name| format!("{name}, in the imported network. ")).unwrap_or_default() + &summary;
    let is_bare = sections.is_empty() && node.kind != NodeKind::Router;
    let summary = summary + if is_bare { " It has no cache in this scheme." } else { "" };
    Inspection { title: node.to_string(), summary, sections }
}

fn item(state: &State, object: ItemId, detail: String, glyph: Glyph) -> Item {
    let label = match state.world.config.max_size {
        1 => (object + 1).to_string(),
        _ => format!("{}/{}", object + 1, state.world.size(object)),
    };
    Item { content: (glyph != Glyph::Empty).then_some(object), id: object, label, detail, glyph }
}

/// An item's button has room for a benefit only beside a short name.
fn brief(state: &State, benefit: f64) -> String {
    let config = &state.world.config;
    if config.objects < 100 && config.max_size == 1 { significant(benefit, 2) } else { String::new() }
}

fn objects_word(state: &State) -> &'static str {
    if state.world.config.max_size == 1 { "Objects" } else { "Object/size" }
}

fn plain(state: &State, cache: &Cache) -> Section {
    let held = |Held { item: object, count, .. }| {
        item(state, object, count.map(|count| format!("×{count}")).unwrap_or_default(), Glyph::Cached)
    };
    let title =
        format!("{} cache: {} of {} units", cache.policy().info.label, cache.used(), cache.capacity());
    Section::items(
        title,
        &format!("{}, the next to be evicted first.", objects_word(state)),
        ITEMS_SHOWN,
        cache.len(),
        cache.contents().map(held),
    )
}

fn by_benefit(state: &State, queue: Vec<Valued>) -> Vec<Section> {
    let queue = lowest_first(&queue);
    let used: u32 = queue.iter().map(|valued| valued.size).sum();
    let held = |valued: &Valued| {
        item(
            state,
            valued.object,
            brief(state, valued.benefit()),
            if valued.is_unknown() { Glyph::Star } else { Glyph::Cached },
        )
    };
    let title = format!("Queue: {used} of {} units", state.world.config.ap_cache);
    let listing = Section::items(
        title,
        &format!("{}, the lowest benefit first.", objects_word(state)),
        ITEMS_SHOWN,
        queue.len(),
        queue.iter().map(held),
    );

    let row = |valued: &Valued| {
        let delay = match valued.delay {
            Delay::Present(ms) => format!("{} ms", figure(ms)),
            Delay::Assumed(ms) => format!("{} ms, assumed", figure(ms)),
            Delay::Unknown => "unknown".to_owned(),
            Delay::Ignored => "ignored".to_owned(),
        };
        vec![(valued.object + 1).to_string(), figure(valued.popularity), delay, figure(valued.benefit())]
    };
    let lowest = Section::table(
        "Lowest benefits now",
        "Popularity × delay ÷ size. The first is the one to beat.",
        &["Object", "Popularity", "Delay", "Benefit"],
        queue.iter().take(ROWS_SHOWN).map(row).map(Row::from),
    );
    if queue.is_empty() { vec![listing] } else { vec![listing, lowest] }
}

fn optimum(state: &State, ap: u32) -> Vec<Section> {
    let (world, title) = (&*state.world, "Against the optimum");
    let capacity = world.config.ap_cache;
    if world.config.max_size > 1 && capacity > MAX_KNAPSACK_UNITS {
        let note =
            format!("With unequal sizes, it is worked out for caches of up to {MAX_KNAPSACK_UNITS} units.");
        return vec![Section::table(title, &note, &[], std::iter::empty())];
    }
    let delay = |object| state.routers.first_copy_ms(world, world.router_of(ap), object);
    let chances = world.workload.chances(state.last_tick());
    let values = (0..world.workload.objects()).map(|object| chances.of(object) * delay(object));
    let objects: Vec<(u32, f64)> = world.workload.sizes.iter().copied().zip(values).collect();
    let mut held: Vec<usize> =
        state.edges[ap as usize].held().into_iter().map(|object| object as usize).collect();
    held.sort_unstable();

    let Choices { greedy, repaired, exact } = choose(&objects, capacity);
    let best = value_of(&objects, &exact);
    let row = |(name, set): (&str, &Vec<usize>)| {
        let value = value_of(&objects, set);
        let share = if best > 0.0 { percent(value / best) } else { "–".to_owned() };
        vec![name.to_owned(), format!("{} ms", figure(value)), share]
    };
    let mut sets = vec![("Held now", &held), ("Exact knapsack", &exact)];
    if world.config.max_size > 1 {
        sets.splice(1..1, [("Greedy set", &greedy), ("Greedy, or best single", &repaired)]);
    }
    let note =
        "The delay that each set would save a request, by true popularity and the routers' copies now.";
    let chosen = |&object: &usize| {
        let glyph = if held.binary_search(&object).is_ok() { Glyph::Cached } else { Glyph::Empty };
        item(state, object as ItemId, brief(state, objects[object].1), glyph)
    };
    vec![
        Section::table(
            title,
            note,
            &["Set", "Saves", "Of the best"],
            sets.into_iter().map(row).map(Row::from),
        ),
        Section::items(
            "The exact optimum",
            &format!("{}. Filled ones are held now.", objects_word(state)),
            ITEMS_SHOWN,
            exact.len(),
            exact.iter().map(chosen),
        ),
    ]
}
