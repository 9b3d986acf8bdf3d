//! The Arena tab: the streaming lab's map and form, with a composer, tools for APs, and a leaderboard.

mod aps;
mod composer;
mod race;

pub use aps::{ApEditor, ap_mover};
pub use composer::Composer;
use edgelab_web::MAX_PANES;
use leptos::prelude::*;
pub use race::Leaderboard;

use crate::state::{App, Side};

#[derive(Clone, Copy)]
pub struct Arena {
    app: App,
    wants_leaderboard: RwSignal<bool>,
}

impl Arena {
    pub fn new(app: App) -> Self {
        let wants_leaderboard = RwSignal::new(false);
        // A link and a scene open on the map.
        let place = Memo::new(move |_| (app.in_arena(), app.in_lesson.get(), app.cue.get().pointer));
        Effect::new(move || place.with(|_| wants_leaderboard.set(false)));
        Self { app, wants_leaderboard }
    }

    pub fn shows_leaderboard(self) -> bool {
        self.app.in_arena() && self.wants_leaderboard.get()
    }
}

/// The schemes on the map with this one among them, in place of the last if there is no room.
fn schemes_with(app: App, scheme: &str) -> String {
    let mut schemes = app.scenario.read_untracked().schemes().to_vec();
    if !schemes.iter().any(|compared| compared == scheme) {
        schemes.truncate(MAX_PANES - 1);
        schemes.push(scheme.to_owned());
    }
    schemes.join(",")
}

/// Above the map: the switch to the leaderboard, and the tools for APs.
#[component]
pub fn ArenaBar(arena: Arena) -> impl IntoView {
    let app = arena.app;
    let side = move |board: bool, label: &'static str| {
        let choose = move |_| {
            app.pause();
            app.placing.set(None);
            arena.wants_leaderboard.set(board);
        };
        let pressed = move || (arena.shows_leaderboard() == board).to_string();
        view! {
            <button aria-pressed=pressed on:click=choose>
                {label}
            </button>
        }
    };
    view! {
        <Show when=move || app.in_arena() && (!app.in_lesson.get() || app.shows_side(Side::Settings))>
            <div class="arena-bar">
                <div class="switch">{side(false, "Map")}{side(true, "Leaderboard")}</div>
                {move || (!arena.shows_leaderboard() && !app.locks("ap_edits")).then(|| aps::tools(app))}
            </div>
        </Show>
    }
}
