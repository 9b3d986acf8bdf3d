//! Follows one mobile and its object: where it may go, where copies wait, and what it finds.

use edgelab_kit::math::geometry::{Point, Rect};
use edgelab_kit::view::{Align, Figure, Frame, NodeId, Story, Tone, percent};

use super::narration::{arrival, names};
use super::nodes::Presence;
use super::picture::{Painter, heading, layout};
use crate::handoff::rules::neighbourhood::Mobile;
use crate::handoff::rules::{CACHES, LEAVES};

/// A lesser chance is not drawn, unless a copy waits there.
const NOTABLE_CHANCE: f64 = 0.05;

/// `frame` is the rest of the picture.
pub fn follow(painter: &Painter, id: NodeId, frame: &Frame) -> Story {
    let Painter { state, neighbourhood, .. } = *painter;
    let absent = |caption| Story {
        at: layout::CAPTION,
        caption,
        caption_above: true,
        clear: vec![layout::BOUNDS],
        ..Story::default()
    };
    let at = frame.nodes.iter().find(|node| node.id == id).map_or(layout::CAPTION, |node| node.at);
    let present = |mobile: &Mobile, caption| {
        let holders = (0..CACHES).filter(|&cache| mobile.held[cache] > 0.0);
        // The bids above the slots may be another mobile's.
        let clear = holders.map(|cache| layout::panel(cache, false).grown(2.0)).collect();
        // Above the APs, the caption hides nothing that it speaks of.
        let above = Point::new(at.x, layout::PRICE + 20.0);
        Story {
            at: above,
            caption,
            caption_above: true,
            clear,
            over: painter.arrow(mobile, at, 11.0).into(),
            ..Story::default()
        }
    };
    let story = match state.presence(neighbourhood, state.world.locate(id).1) {
        Presence::Due { handoff } => absent(format!("{id} arrives only at handoff {handoff}.")),
        Presence::Gone { handoff, to, .. } => absent(format!("{id} left for {to} at handoff {handoff}.")),
        Presence::Leaving(mobile) => {
            let mut story = present(mobile, arrival(state, neighbourhood, mobile));
            let x = layout::column(mobile.destination(), 0.0).x;
            let mut column = layout::panel(mobile.destination(), state.scheme.keeps_prices()).grown(2.0);
            (column.min.y, column.max.x) = (layout::VERDICT - 14.0, x + layout::PITCH / 2.0 + 2.0);
            story.clear.retain(|rect| !column.contains(rect.centre()));
            story.clear.push(column);
            story
        }
        Presence::Waiting(mobile) => {
            let (chances, likeliest) = (neighbourhood.estimates(mobile), neighbourhood.likeliest(mobile));
            let holders: Vec<usize> = (0..CACHES).filter(|&cache| mobile.held[cache] > 0.0).collect();
            let stored = match holders.is_empty() {
                true => "Its object is stored nowhere.".to_owned(),
                false => format!("Its object waits at {}.", names(neighbourhood, &holders)),
            };
            let mut story =
                present(mobile, format!("Likely next: {}. {stored}", neighbourhood.cache_id(likeliest)));
            for leaf in (0..LEAVES).filter(|leaf| chances[*leaf] >= NOTABLE_CHANCE || holders.contains(leaf))
            {
                let rect = Rect::centred(layout::column(leaf, layout::VERDICT), 33.0, 12.0);
                let way = Figure::line([at, rect.centre()], Tone::Accent, 3.0);
                story.under.extend((leaf == likeliest).then_some(way));
                story.over.push(Figure::Panel { rect, edge: Tone::Accent });
                story.over.push(heading(rect.centre(), Align::Centre, Tone::Accent, percent(chances[leaf])));
            }
            story
        }
    };
    Story { title: id.to_string(), cast: vec![id], ..story }
}
