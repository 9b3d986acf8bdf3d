//! What is followed: its player, and a strip for each holder that matters.

use edgelab_kit::view::{Holding, Strip, Tile};
use leptos::prelude::*;

use super::inspector::scheme_tabs;
use super::player::player;
use crate::state::App;
use crate::widgets::map::tile_colour;

#[component]
pub fn Following(app: App) -> impl IntoView {
    let title = Memo::new(move |_| app.read_story(|story| story.title.clone()));
    let strips = Memo::new(move |_| app.read_story(|story| story.strips.clone()).unwrap_or_default());
    let playhead = Memo::new(move |_| app.read_story(|story| story.playhead.clone()).flatten());
    let own_player = Memo::new(move |_| app.picture.read().frames.get(app.pane.get())?.player.clone());
    let columns = move || strips.read().iter().map(|strip| strip.tiles.len()).fold(8, usize::max).to_string();
    let key = Memo::new(move |_| {
        let has = |class| {
            strips.read().iter().flat_map(|strip| &strip.tiles).any(|tile| look(tile.holding).0 == class)
        };
        let all = [Holding::Ahead, Holding::Arriving { share: 0.5, ahead: true }, Holding::Unused];
        all.into_iter().filter(|&holding| has(look(holding).0)).collect::<Vec<_>>()
    });
    let entry = |holding| view! { <li>{tile(Tile { holding, ..Tile::FREE })}{look(holding).1}</li> };
    view! {
        <section class="following" aria-label="Following" hidden=move || title.read().is_none()>
            <div class="heading">
                <h2>{title}</h2>
                <button class="link" on:click=move |_| app.clear_selection()>"Stop following"</button>
            </div>
            {scheme_tabs(app, "Scheme to follow")}
            {player(own_player)}
            <div
                class="strips"
                class:playing=move || playhead.read().is_some()
                title=move || playhead.get().map(|playhead| playhead.1)
                style:--tiles=columns
                style:--at=move || playhead.read().as_ref().map(|playhead| format!("{:.2}", playhead.0))
            >
                {move || strips.get().into_iter().map(strip).collect_view()}
            </div>
            <ul class="key">{move || key.get().into_iter().map(entry).collect_view()}</ul>
        </section>
    }
}

/// Its class, and its name.
fn look(holding: Holding) -> (&'static str, &'static str) {
    match holding {
        Holding::Absent => ("absent", "Not here"),
        Holding::Held => ("held", "Held"),
        Holding::Ahead => ("ahead", "Fetched ahead"),
        Holding::Arriving { .. } => ("arriving", "On its way"),
        Holding::Unused => ("unused", "Never used"),
    }
}

fn tile(tile: Tile) -> impl IntoView {
    let (class, name) = look(tile.holding);
    let share = if let Holding::Arriving { share, .. } = tile.holding { share } else { 1.0 };
    view! {
        <span
            class=format!("tile {class}")
            class:lit=tile.lit
            class:coloured=tile.content.is_some()
            title=name
            style=format!("--tile: var({}); --share: {:.0}%", tile_colour(&tile), share * 100.0)
        >
            {tile.number}
        </span>
    }
}

fn strip(Strip { label, note, tiles }: Strip) -> impl IntoView {
    view! {
        <div class="holder" role="group" aria-label=label.clone()>
            <b>{label.clone()}</b>
            <span class="muted">{note}</span>
            <div>{tiles.into_iter().map(tile).collect_view()}</div>
        </div>
    }
}
