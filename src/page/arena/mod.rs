//! The Arena tab: the streaming lab's map and form, with a composer, tools for APs, and a leaderboard.

mod aps;
mod composer;
mod race;

pub use aps::{ApEditor, Placing};
pub use composer::Composer;
use edgelab_kit::contract::param::Param;
use edgelab_kit::view::Glyph;
use edgelab_sim::Scenario;
use edgelab_sim::scenario::link::LinkView;
use edgelab_web::MAX_PANES;
use leptos::prelude::*;
pub use race::Leaderboard;
use wasm_bindgen::UnwrapThrowExt;

use crate::app::{App, Screen};

/// Ends a link that opens in this tab.
const LINK_SUFFIX: &str = "&arena";
const PRESET: &str = "streaming-arena";
/// In place of the lab's main parameters.
const MAIN_PARAMS: [&str; 4] = ["backhaul_mbps", "prefetch_budget", "storage_gb", "gateway_gb"];

#[derive(Clone, Copy, Default)]
pub struct Arena {
    /// Whether the tab is chosen.
    chosen: RwSignal<bool>,
    shows_leaderboard: RwSignal<bool>,
    /// What the next click on the map puts there.
    pub placing: RwSignal<Option<Placing>>,
}

impl Arena {
    pub fn leave(self) {
        self.chosen.set(false);
        self.placing.set(None);
    }

    /// For a link or a scene, which may ask for this tab.
    pub fn follow(self, is_asked_for: bool, scenario: &Scenario) {
        let has_edits = scenario.get("ap_edits").is_some_and(|edits| edits != "none");
        self.leave();
        self.shows_leaderboard.set(false);
        self.chosen.set(is_asked_for || has_edits || scenario.composed().next().is_some());
    }
}

impl App {
    pub fn in_arena(self) -> bool {
        self.arena.chosen.get() && self.lab.get().params().any(|param| param.key == "composed")
    }

    pub fn shows_leaderboard(self) -> bool {
        self.in_arena() && self.arena.shows_leaderboard.get()
    }

    /// Makes a scenario's link open in the present tab.
    pub fn in_this_tab(self, link: String, scenario: &Scenario) -> String {
        if self.arena.chosen.get() && scenario.get("composed").is_some() { link + LINK_SUFFIX } else { link }
    }

    /// Whether the form shows it before "More" is opened.
    pub fn is_main(self, param: &Param) -> bool {
        if self.in_arena() { MAIN_PARAMS.contains(&param.key) } else { param.main }
    }

    /// What the legend shows beyond the lab's own.
    pub fn arena_legend(self) -> Option<&'static (Glyph, &'static str)> {
        self.in_arena().then_some(&(Glyph::PeerHit, "Phone hit"))
    }

    /// The schemes on the map with this one among them, in place of the last if there is no room.
    fn schemes_with(self, scheme: &str) -> String {
        let mut schemes = self.scenario.read_untracked().schemes().to_vec();
        if !schemes.iter().any(|compared| compared == scheme) {
            schemes.truncate(MAX_PANES - 1);
            schemes.push(scheme.to_owned());
        }
        schemes.join(",")
    }
}

#[component]
pub fn ArenaTab(app: App) -> impl IntoView {
    let is_current = move || app.in_arena() && app.screen.get() == Screen::Lab && !app.player.is_open();
    let open = move |_| {
        if !app.in_arena() || app.player.is_open() {
            let scenario = Scenario::preset(PRESET).expect_throw("the presets are valid");
            let moment = Some(scenario.lab().opening_moment);
            app.arena.chosen.set(true);
            app.arena.shows_leaderboard.set(false);
            app.open(scenario, LinkView { moment, ..LinkView::default() }, true);
            app.autoplay();
        } else if !is_current() {
            app.show(Screen::Lab);
            app.record_scenario();
        }
    };
    view! {
        <button aria-current=move || is_current().then_some("page") on:click=open>
            "Arena"
        </button>
    }
}

/// Above the map: the switch to the leaderboard, and the tools for APs.
#[component]
pub fn ArenaBar(app: App) -> impl IntoView {
    let side = move |board: bool, label: &'static str| {
        let choose = move |_| {
            app.pause();
            app.arena.placing.set(None);
            app.arena.shows_leaderboard.set(board);
        };
        let pressed = move || (app.shows_leaderboard() == board).to_string();
        view! {
            <button aria-pressed=pressed on:click=choose>
                {label}
            </button>
        }
    };
    view! {
        <Show when=move || app.in_arena() && (!app.player.is_open() || app.player.shows_settings.get())>
            <div class="arena-bar">
                <div class="switch">{side(false, "Map")}{side(true, "Leaderboard")}</div>
                {move || (!app.shows_leaderboard() && !app.locks("ap_edits")).then(|| aps::tools(app))}
            </div>
        </Show>
    }
}
