//! What the inspector shows of an AP or a mobile.

use edgelab_kit::view::{Glyph, Inspection, Item, NodeId, NodeKind, Row, Section, plural};

use super::narration::{chunk_label, chunk_name, count_text};
use super::prefetchers;
use crate::streaming::rules::network::Network;
use crate::streaming::rules::prefetch::planner::Planner;
use crate::streaming::rules::prefetch::prediction::Situation;
use crate::streaming::rules::state::{BUFFER, CACHE, State, Whereabouts};

const SHELF_GLYPHS: [Glyph; 2] = [Glyph::Cached, Glyph::Prefetched];
const ITEMS_SHOWN: usize = 120;
const ROWS_SHOWN: usize = 12;
const STRIP_CHUNKS: u32 = 200;
const HISTOGRAM_BARS: u32 = 10;

pub(crate) fn describe(state: &State, node: NodeId) -> Inspection {
    match node.kind {
        NodeKind::Ap => describe_ap(state, node.index as u16),
        _ => describe_mobile(state, node.index as u16),
    }
}

fn describe_ap(state: &State, ap: u16) -> Inspection {
    let is_here = |&mobile: &u16| {
        state.stay_of(mobile).is_some_and(|stay| state.world.itinerary(mobile).stay(stay).ap == ap)
    };
    let visitors = (0..state.world.itineraries.len() as u16).filter(is_here).count();
    let mut sections = vec![shelf(state, ap, CACHE)];
    if state.parts.prefetches() {
        sections.push(shelf(state, ap, BUFFER));
        sections.extend(prefetchers::sections(state, NodeId::ap(ap)));
    }
    sections.extend(state.shelves(ap).iter().flat_map(|shelf| shelf.own_sections()));
    if let Some(planner) = state.planner() {
        sections.extend([transition_table(planner, ap), stay_histogram(planner, ap)]);
    }
    sections.extend(state.network.as_ref().map(|network| backhaul(state, network, ap)));
    Inspection {
        title: NodeId::ap(ap).to_string(),
        summary: format!("{} here now.", plural(visitors, "mobile")),
        sections,
    }
}

fn backhaul(state: &State, network: &Network, ap: u16) -> Section {
    let (world, link) = (&state.world, &network.links[usize::from(ap)]);
    let (gateway, _) = world.gateways.place_of(ap);
    let (cache, members) = (&network.gateways[gateway].cache, world.gateways.members[gateway].len());
    let sending = link.crossings(state.now).next().map_or("Nothing".to_owned(), |crossing| {
        let (name, mobile) = (chunk_name(crossing.chunk, &world.config), NodeId::mobile(crossing.mobile));
        let purpose = if crossing.is_prefetch { "ahead, for" } else { "asked by" };
        format!("{:.0}% of {name}, {purpose} {mobile}", crossing.progress * 100.0)
    });
    let seconds = |microseconds: u64| format!("{:.2} s", microseconds as f64 / 1e6);
    let rows = [
        ("Time for a chunk", seconds(link.chunk_time)),
        ("Sending", sending),
        ("Queue of requests", seconds(link.demand_backlog(state.now))),
        ("Prefetches waiting", link.queued.len().to_string()),
        ("Chunks on their way", link.inbound.0.entries().len().to_string()),
        ("Gateway's cache", format!("{} of {} chunks", cache.len(), cache.capacity())),
    ];
    let note = format!("To gateway {}, which serves {}.", gateway + 1, plural(members, "AP"));
    Section::table(
        "Backhaul",
        &note,
        &["State", "Now"],
        rows.map(|(name, value)| vec![name.into(), value].into()),
    )
}

fn shelf(state: &State, ap: u16, shelf: usize) -> Section {
    let (contents, config) = (state.shelves(ap)[shelf], &state.world.config);
    let item = |&id: &u32| {
        let (file, _) = config.locate(id);
        let detail = contents.count(id).map(|count| format!("×{}", count_text(count))).unwrap_or_default();
        Item {
            content: (shelf == CACHE).then_some(file),
            id,
            label: chunk_label(id, config),
            detail,
            glyph: SHELF_GLYPHS[shelf],
        }
    };
    let order = contents.eviction_order();
    let has_counts = order.first().is_some_and(|&id| contents.count(id).is_some());
    let note =
        format!("File:chunk{}, the next to be evicted first.", if has_counts { " ×requests" } else { "" });
    let (name, capacity) =
        (["Cache", "Prefetch buffer"][shelf], state.parts.capacities(&state.world, ap)[shelf]);
    let title = format!("{name}: {} of {capacity} chunks", order.len());
    Section::items(title, &note, ITEMS_SHOWN, order.len(), order.iter().map(item))
}

fn transition_table(planner: &Planner, ap: u16) -> Section {
    let all = planner.tables.rows_at(ap);
    let by_mobile = all.iter().any(|(key, _)| key.mobile.is_some());
    let rows = all.iter().take(ROWS_SHOWN).map(|(key, row)| {
        let next =
            row.probabilities().take(3).map(|(ap, share)| format!("AP\u{a0}{}\u{a0}({share:.2})", ap + 1));
        let from = key.previous.map_or("any".to_owned(), |previous| NodeId::ap(previous).to_string());
        let mut cells: Vec<String> = key.mobile.map(|mobile| (mobile + 1).to_string()).into_iter().collect();
        cells.extend([from, next.collect::<Vec<_>>().join(", "), row.total().to_string()]);
        Row { cells, node: key.mobile.map(NodeId::mobile).or(key.previous.map(NodeId::ap)) }
    });
    let note = match all.len() {
        0 => "No mobile has left this AP yet.".to_owned(),
        1..=ROWS_SHOWN => String::new(),
        count => format!("The {ROWS_SHOWN} most used of {count} rows."),
    };
    Section::table(
        "Transitions",
        &note,
        &["Mobile", "From", "Likeliest next", "Seen"][usize::from(!by_mobile)..],
        rows,
    )
}

fn stay_histogram(planner: &Planner, ap: u16) -> Section {
    let (stays, title) = (planner.tables.stays_at(ap), "Stays, in seconds".to_owned());
    if stays.is_empty() {
        return Section::Histogram { title, note: "No stay has ended here yet.".into(), bars: Vec::new() };
    }
    // The last bar takes the long tail.
    let usual = stays[stays.len() * 9 / 10];
    let widths = [1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 1800];
    let width = widths.into_iter().find(|width| width * HISTOGRAM_BARS > usual).unwrap_or(3600);
    let bar = |index: u32| {
        let count = stays.iter().filter(|&&stay| (stay / width).min(HISTOGRAM_BARS - 1) == index).count();
        (format!("{}{}", index * width, if index + 1 == HISTOGRAM_BARS { "+" } else { "" }), count as u32)
    };
    let note = format!("The last {}; median {} s.", plural(stays.len(), "stay"), stays[stays.len() / 2]);
    Section::Histogram { title, note, bars: (0..HISTOGRAM_BARS).map(bar).collect() }
}

fn describe_mobile(state: &State, mobile: u16) -> Inspection {
    let name = &state.world.movement.tracks[usize::from(mobile)].name;
    let title = format!(
        "{}{}",
        NodeId::mobile(mobile),
        if name.is_empty() { String::new() } else { format!(" ({name})") }
    );
    let Some(stay) = state.stay_of(mobile) else {
        return Inspection { title, summary: "Offline.".into(), sections: Vec::new() };
    };
    let itinerary = state.world.itinerary(mobile);
    let here = Situation::of(mobile, itinerary, stay);
    let elapsed = state.last_turn(mobile).map_or(0, |second| second + 1 - itinerary.stay(stay).start);
    let from = here.previous.map(|previous| format!(", from {}", NodeId::ap(previous))).unwrap_or_default();
    let mut summary = format!("At {} for {elapsed} s{from}.", NodeId::ap(here.ap));
    if let Some(phones) = &state.phones {
        summary +=
            &format!(" Its phone holds {}.", plural(phones.phones[usize::from(mobile)].cache.len(), "chunk"));
    }
    let node = NodeId::mobile(mobile);
    let mut sections = prefetchers::sections(state, node);
    if let Some(planner) = state.planner() {
        if let Some(forecast) = planner.forecast(mobile) {
            let (seconds, after) = (forecast.seconds, forecast.prefetch_after);
            summary += &format!(" Expected to stay {seconds} s; the prefetch goes out after {after} s.");
        }
        sections.push(next_aps(state, planner, here));
    }
    sections.extend([file_strip(state, here, stay), player(state, mobile)]);
    Inspection { title, summary, sections }
}

fn next_aps(state: &State, planner: &Planner, here: Situation) -> Section {
    let transitions = planner.tables.transitions(here);
    let is_chosen =
        |rank| transitions.is_some_and(|row| planner.would_target(row, rank, &state.world.config));
    let row = |(rank, (ap, probability)): (usize, (u16, f64))| Row {
        cells: vec![
            NodeId::ap(ap).to_string(),
            format!("{probability:.2}"),
            if is_chosen(rank) { "yes" } else { "no" }.into(),
        ],
        node: Some(NodeId::ap(ap)),
    };
    let note = transitions.map_or("Nothing to go by yet.".into(), |row| {
        format!("From {}.", plural(row.total() as usize, "handoff"))
    });
    let next = transitions.into_iter().flat_map(|row| row.probabilities()).enumerate();
    Section::table(
        "Predicted next AP",
        &note,
        &["AP", "Probability", "Prefetches"],
        next.take(ROWS_SHOWN).map(row),
    )
}

fn player(state: &State, mobile: u16) -> Section {
    let (config, (player, now)) = (&state.world.config, state.player(mobile));
    let name = |request| chunk_name(state.world.itinerary(mobile).chunk(request, config), config);
    let seconds = |microseconds: u64| format!("{:.1} s", microseconds as f64 / 1e6);
    let note = match (player.position(now), player.present_pause(now)) {
        (None, _) => "Waiting to start.".to_owned(),
        (_, Some(pause)) => format!("Paused for {}, at {}.", seconds(now - pause.from), name(pause.request)),
        (Some(position), None) => format!("Playing {}.", name(position as u64)),
    };
    let viewing = player.viewing(now);
    let rows = [
        ("Video in hand", format!("{:.1} s", player.in_hand(now) * config.pace.chunk_seconds())),
        ("Wait at the start", seconds(viewing.waiting)),
        ("Played", seconds(viewing.playing)),
        ("Paused", format!("{}, in {}", seconds(viewing.paused), plural(viewing.stalls as usize, "stall"))),
        (
            "Latest pauses",
            player
                .pauses(now)
                .rev()
                .take(4)
                .map(|pause| seconds(pause.to.min(now) - pause.from))
                .collect::<Vec<_>>()
                .join(", "),
        ),
    ];
    Section::table(
        "Player",
        &note,
        &["State", "So far"],
        rows.map(|(name, value)| vec![name.into(), value].into()),
    )
}

fn file_strip(state: &State, here: Situation, stay: usize) -> Section {
    let config = &state.world.config;
    let playhead = state.world.itinerary(here.mobile).playhead(state.player(here.mobile).0.next, config);
    let likeliest = state.next_aps(here.mobile, stay).first().copied();
    let aps: Vec<u16> = [here.ap].into_iter().chain(likeliest.map(|(ap, _)| ap)).collect();
    let item = |offset| {
        let id = config.chunk(playhead.file, offset);
        let mut places = aps.iter().filter_map(|&ap| {
            let (glyph, how) = match state.whereabouts(ap, id) {
                Whereabouts::Absent => return None,
                Whereabouts::Queued => (Glyph::Reserved, "on order at"),
                Whereabouts::OnItsWay { .. } => (Glyph::Reserved, "on its way to"),
                Whereabouts::Prefetched { .. } => (Glyph::Prefetched, "prefetched at"),
                Whereabouts::Cached => (Glyph::Cached, "cached at"),
            };
            Some((glyph, format!("{how} {}", NodeId::ap(ap))))
        });
        let (glyph, detail) = places.next().unwrap_or((Glyph::Empty, String::new()));
        Item { content: None, id, label: chunk_name(id, config), detail, glyph }
    };
    let first = playhead.offset / STRIP_CHUNKS * STRIP_CHUNKS;
    let places = aps
        .iter()
        .map(|&ap| NodeId::ap(ap).to_string())
        .collect::<Vec<_>>()
        .join(" or, the likeliest next, ");
    Section::Strip {
        title: format!(
            "File {}: chunk {} of {} is next",
            playhead.file + 1,
            playhead.offset + 1,
            config.file_chunks
        ),
        note: format!("Filled chunks are held by {places}."),
        items: (first..config.file_chunks.min(first + STRIP_CHUNKS)).map(item).collect(),
        marked: Some(playhead.offset - first),
    }
}
