//! One AP's queue, under the network: a box for each object, with its benefit below it.

use edgelab_kit::cache::ItemId;
use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::rules::benefit::Verdict;
use edgelab_kit::view::{Align, Figure, Length, Tone, significant};

use super::picture::{TEXT_HEIGHT, held_glyph, text};
use crate::backbone::rules::event::{Place, Trip};
use crate::backbone::rules::outlook::Valued;
use crate::backbone::rules::state::State;

/// The last column is for the object that arrives or leaves. A longer queue shows its two ends.
const COLUMNS: usize = 7;

#[derive(Clone, Copy)]
struct Entry {
    object: ItemId,
    benefit: Option<f64>,
}

impl From<&Valued> for Entry {
    fn from(valued: &Valued) -> Self {
        Self { object: valued.object, benefit: Some(valued.benefit()) }
    }
}

/// A request at this AP shows the queue before or after it, with the benefits that decided it.
pub fn draw(state: &State, area: Rect, ap: u32, is_decided: bool) -> Vec<Figure> {
    let node = Place::Ap(ap);
    let trip = state.trip.as_ref().filter(|trip| trip.ap() == node);
    let mut strip = Strip { state, ap, area, figures: Vec::new() };
    let Some([before, after]) = queues(state, ap, trip) else {
        strip.title(format!("{node} has no cache"), Tone::Muted);
        return strip.figures;
    };
    let has_benefits = state.plain_cache(node).is_none();
    let order =
        if has_benefits { "queue, newest first, with benefits" } else { "cache; the rightmost leaves next" };
    strip.title(format!("{node}: {order}"), Tone::Ink);
    strip.queue(if is_decided { &after } else { &before }, trip.map(|trip| trip.request.object));
    if let Some((label, entry, tone)) = trip.and_then(|trip| passer_by(trip, &before, is_decided)) {
        strip.figures.push(text(strip.at(COLUMNS - 1, TITLE_ROW), label, Align::Centre, tone, true));
        strip.entry(COLUMNS - 1, entry, tone);
    }
    strip.figures
}

/// Before and after the trip, each from its tail. `None` if the AP has no cache.
fn queues(state: &State, ap: u32, trip: Option<&Trip>) -> Option<[Vec<Entry>; 2]> {
    let valued = |queue: &[Valued]| queue.iter().map(Entry::from).collect::<Vec<_>>();
    if let Some(decision) = trip.and_then(|trip| trip.decision.as_ref()) {
        return Some([valued(&decision.before), valued(&decision.after)]);
    }
    let plain = |object| Entry { object, benefit: None };
    let now = match state.plain_cache(Place::Ap(ap)) {
        Some(cache) => cache.contents().map(|held| plain(held.item)).collect(),
        None => valued(&state.valued_queue(ap)?),
    };
    Some([
        trip.map(|trip| trip.order_before.iter().copied().map(plain).collect())
            .unwrap_or_else(|| now.clone()),
        now,
    ])
}

/// The object that is asking for a place, or the one that is left without.
fn passer_by(trip: &Trip, before: &[Entry], is_decided: bool) -> Option<(String, Entry, Tone)> {
    let find = |object| before.iter().copied().find(|entry| entry.object == object);
    let (object, decision) = (trip.request.object, trip.decision.as_ref());
    let newcomer = decision.map_or(Entry { object, benefit: None }, |decision| (&decision.newcomer).into());
    if decision.map_or(find(object).is_some(), |decision| decision.verdict == Verdict::Hit) {
        return None;
    }
    Some(match trip.change_at(trip.ap()).map(|change| &*change.evicted) {
        _ if !is_decided => ("new".to_owned(), newcomer, Tone::Accent),
        None => ("not kept".to_owned(), newcomer, Tone::Miss),
        Some([]) => return None,
        Some(&[evicted]) => ("evicted".to_owned(), find(evicted)?, Tone::Miss),
        Some(evicted) => (format!("{} leave", evicted.len()), find(evicted[0])?, Tone::Miss),
    })
}

/// Down from the top of the area.
const TITLE_ROW: f32 = 20.0;
const BOX_ROW: f32 = 45.0;
const BENEFIT_ROW: f32 = 69.0;
const BOX_HALF_HEIGHT: f32 = 13.0;
/// As a share of the text's height, in a wide bold font.
const DIGIT_WIDTH: f32 = 0.67;

struct Strip<'a> {
    state: &'a State,
    ap: u32,
    area: Rect,
    figures: Vec<Figure>,
}

impl Strip<'_> {
    fn pitch(&self) -> f32 {
        self.area.width() / (COLUMNS as f32 + 0.3)
    }

    fn at(&self, column: usize, row: f32) -> Point {
        let apart = if column == COLUMNS - 1 { 0.2 } else { 0.0 };
        Point::new(self.area.min.x + (column as f32 + 0.55 + apart) * self.pitch(), self.area.max.y - row)
    }

    fn title(&mut self, words: String, tone: Tone) {
        let Rect { min, max } = self.area;
        let points = vec![Point::new(min.x, max.y - 5.0), Point::new(max.x, max.y - 5.0)];
        self.figures.push(Figure::line(points, Tone::Faint, 1.0));
        self.figures.push(text(Point::new(min.x + 5.0, max.y - TITLE_ROW), words, Align::Left, tone, false));
    }

    fn queue(&mut self, from_tail: &[Entry], asked_for: Option<ItemId>) {
        let (room, length) = (COLUMNS - 1, from_tail.len());
        let gap = if length > room { room / 2 } else { room };
        for column in 0..length.min(room) {
            if column == gap {
                let hidden = format!("+{}", length + 1 - room);
                self.figures.push(text(self.at(column, BOX_ROW), hidden, Align::Centre, Tone::Muted, false));
                continue;
            }
            let entry = from_tail[if column < gap { length } else { room } - 1 - column];
            self.entry(
                column,
                entry,
                if Some(entry.object) == asked_for { Tone::Accent } else { Tone::Muted },
            );
        }
    }

    fn entry(&mut self, column: usize, Entry { object, benefit }: Entry, edge: Tone) {
        let (at, half_width) = (self.at(column, BOX_ROW), self.pitch() * 0.46);
        let glyph = held_glyph(self.state.is_unknown(self.ap, object));
        // Long numbers need the whole box, so the glyph then sits on its corner.
        let (mark, radius, indent) = match self.state.world.workload.objects() {
            ..10_000 => (at.shifted(9.0 - half_width, 0.0), 6.0, 14.0),
            _ => (at.shifted(4.0 - half_width, BOX_HALF_HEIGHT - 1.0), 5.0, 0.0),
        };
        let room = 2.0 * half_width - indent - 4.0;
        self.figures.extend([
            Figure::Panel { rect: Rect::centred(at, half_width, BOX_HALF_HEIGHT), edge },
            Figure::Glyph { at: mark, radius: Length::Map(radius), glyph },
            fitted(at.shifted(indent / 2.0, 0.0), (object + 1).to_string(), room, true),
        ]);
        let (below, room) = (self.at(column, BENEFIT_ROW), 2.0 * half_width);
        self.figures.extend(benefit.map(|benefit| fitted(below, significant(benefit, 2), room, false)));
    }
}

/// Set smaller if it would be wider than `room`.
fn fitted(at: Point, number: String, room: f32, bold: bool) -> Figure {
    let height = TEXT_HEIGHT.min(room / (DIGIT_WIDTH * number.chars().count() as f32));
    Figure::text(at, number, height, Align::Centre, Tone::Ink, bold)
}
